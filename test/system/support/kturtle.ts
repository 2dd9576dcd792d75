import { packRgb } from '../../../src/turtle/colour.js';
import { type Drawing, inFolder, runProgram } from './programs.js';

const LAST_WORD = 'the-script-has-ended';

/**
 * Runs a script of today's dialect, with its header, in KTurtle's test mode, and replays the commands that it traces.
 * The origin is the canvas's top left corner. Numbers have six digits, and the mode stops after some 6,000 commands.
 */
export async function runInKTurtle(script: string) {
  // KTurtle is silent about a script's errors.
  const files = { 'script.turtle': `${script}\nprint "${LAST_WORD}"\n` };
  const { stderr } = await inFolder(files, (folder) => runProgram(['kturtle', '--test', 'script.turtle'], folder));
  const trace = [...stderr.matchAll(/^SIG> +(\w+) \( ?(.*?) ?\)$/gm)].map(([, verb, input]) => ({ verb, input }));
  if (trace.pop()?.input !== LAST_WORD) throw new Error(`KTurtle did not finish the script:\n${stderr.slice(-500)}`);
  return replay(trace);
}

function replay(trace: { verb: string; input: string }[]) {
  const freshTurtle = () => ({ x: 200, y: 200, heading: 0, isDown: true, colour: 0 });
  const freshCanvas = () => ({ lines: [], background: 0xffffff, lineWidth: 1, width: 400, height: 400 });
  const turtle = freshTurtle();
  const drawing: Drawing & { width: number; height: number; printed: string[] } = { ...freshCanvas(), printed: [] };
  function forward(distance: number) {
    const { x, y, heading, colour } = turtle;
    turtle.x += distance * Math.sin((heading * Math.PI) / 180);
    turtle.y -= distance * Math.cos((heading * Math.PI) / 180);
    if (turtle.isDown && distance !== 0) drawing.lines.push({ x0: x, y0: y, x1: turtle.x, y1: turtle.y, colour });
  }
  const commands: Record<string, (...inputs: number[]) => unknown> = {
    reset: () => [Object.assign(turtle, freshTurtle()), Object.assign(drawing, freshCanvas())],
    clear: () => (drawing.lines = []),
    center: () => Object.assign(turtle, { x: drawing.width / 2, y: drawing.height / 2 }),
    go: (x, y) => Object.assign(turtle, { x, y }),
    goX: (x) => (turtle.x = x),
    goY: (y) => (turtle.y = y),
    forward,
    backward: (distance) => forward(-distance),
    direction: (degrees) => (turtle.heading = degrees),
    turnRight: (degrees) => (turtle.heading += degrees),
    turnLeft: (degrees) => (turtle.heading -= degrees),
    penUp: () => (turtle.isDown = false),
    penDown: () => (turtle.isDown = true),
    penWidth: (width) => (drawing.lineWidth = width),
    penColor: (red, green, blue) => (turtle.colour = packRgb(red, green, blue)),
    canvasColor: (red, green, blue) => (drawing.background = packRgb(red, green, blue)),
    canvasSize: (width, height) => Object.assign(drawing, { width, height }),
  };
  for (const { verb, input } of trace) {
    if (verb === 'print') drawing.printed.push(input);
    else if (verb in commands) commands[verb](...input.split(',').map(Number));
    else if (!/^(sprite|fontSize)/.test(verb)) throw new Error(`KTurtle traced the unknown command ${verb}`);
  }
  return drawing;
}
