/** VRMath and UCBLogo: one Logo, with two sets of turtle commands. */
import { JUMP } from '../../../language/numeric/path.js';
import { isSurelyUcbLogo } from '../detect.js';
import type { ImportOptions, Language, Source } from '../options.js';
import { BLACK, type Drawing, RecordingPen, WHITE } from '../recording-pen.js';
import { answererFor, randomFor } from '../script/outside-input.js';
import { action, byName, ignored, type Primitive, query, type Table } from '../script/primitives.js';
import { StackMachine } from '../script/stack-machine.js';
import { List, toNumber, toText, type Value } from '../script/values.js';
import { colourCommands } from './colours.js';
import { controlCommands } from './control.js';
import { dataCommands } from './data.js';
import { homeCommands, motionCommands, spaceCommands } from './motion.js';
import { splitProcedures } from './procedures.js';
import { Turtle3D } from './turtle-3d.js';
import { wordsOf } from './words.js';
import { Workspace } from './workspace.js';

export function readLogo(source: Source, options: ImportOptions, language: Language): Drawing {
  const isVrmath = language === 'vrmath';
  const pen = isVrmath ? new RecordingPen(BLACK, WHITE) : new RecordingPen(WHITE, BLACK);
  const turtle = new Turtle3D(pen);
  const { main, procedures } = splitProcedures(wordsOf(source), source);
  const workspace = new Workspace(new StackMachine(source), procedures, isVrmath ? 'VRMath' : 'Logo');
  let choosesColours = false;
  const doubts = new Set<string>();
  const onColour = (isList: boolean): void => {
    choosesColours = true;
    if (isList) doubts.add('colour levels run to 100');
  };
  workspace.primitives = byName({
    ...dataCommands(randomFor(options)),
    ...controlCommands(workspace),
    ...motionCommands(turtle),
    ...spaceCommands(turtle),
    ...homeCommands(turtle, isVrmath ? undefined : () => doubts.add('HOME turns the turtle north')),
    ...colourCommands(pen, isVrmath, onColour),
    ...penCommands(pen, isVrmath),
    ...textCommands(pen, options),
  });
  workspace.machine.run(workspace.codeOf(main));
  if (!isVrmath && doubts.size > 0 && options.language === undefined && !isSurelyUcbLogo(source)) {
    const advice = 'if it is VRMath, import it with --language vrmath';
    options.warn?.(`${source.file}: read as UCBLogo, where ${[...doubts].join(' and ')}; ${advice}`);
  }
  const drawing = pen.finish(options.plane);
  return isVrmath || choosesColours ? drawing : inverted(drawing);
}

/** A drawing that names no colour is made black on white, so that it shows on a plain canvas too. */
function inverted(drawing: Drawing): Drawing {
  for (const { colours } of [drawing.lines, drawing.route]) {
    colours.forEach((colour, index) => (colours[index] = colour === JUMP ? JUMP : WHITE - colour));
  }
  return { ...drawing, background: WHITE };
}

function penCommands(pen: RecordingPen, isVrmath: boolean): Table {
  const lost = (what: string, inputs: number = 0): Primitive => ({ ...action(() => pen.leaveOut(what)), inputs });
  const lower = (erases: boolean): Primitive => action(() => Object.assign(pen, { isDown: true, erases }));
  return {
    'penerase pe': isVrmath ? action(() => pen.isDown && pen.undoMove()) : lower(true),
    'penpaint ppt': lower(false),
    'setpensize setpenwidth': action(
      (size) => (pen.width = toNumber(size instanceof List ? (size.items.at(0) ?? size) : size)),
    ),
    'box cube ball sphere cone can cylinder': lost('solids'),
    label: lost('labels', 1),
    'fill face': lost('fills'),
    wrap: lost('wrapping at the window’s edge'),
    'window fence line fullscreen fs splitscreen ss textscreen ts cleartext ct': ignored(0),
    setlabelheight: ignored(1),
  };
}

function textCommands(pen: RecordingPen, options: ImportOptions): Table {
  const answer = answererFor(options);
  const writer = (textOf: (value: Value) => string): Primitive => ({
    ...action((...inputs) => pen.print(() => inputs.map(textOf).join(' '))),
    inputs: 1,
    range: [0, Infinity],
  });
  return {
    'print pr type': writer((value) => (value instanceof List ? value.items.map(toText).join(' ') : toText(value))),
    show: writer(toText),
    'readword rw': query(() => answer('READWORD')),
  };
}
