/** The Ludus turtle-graphics protocol. Each stream in a file is one turtle, and they share the picture. */
import { FULL_TURN } from '../../language/instructions.js';
import { parseColour } from '../../turtle/colour.js';
import { type Json, parseJsonValues } from './json.js';
import type { ImportOptions, Source } from './options.js';
import { BLACK, colourOf, type Drawing, ORIGIN, RecordingPen, WHITE } from './recording-pen.js';
import { errorAt, excerpt, ScriptError, withPosition } from './script-error.js';

interface LudusTurtle {
  pen: RecordingPen;
  turns: number;
}

type Verb = readonly [numbers: number, act: (turtle: LudusTurtle, ...numbers: number[]) => unknown];

const MOST_VERBS_NAMED = 5;
const SET_WIDTH: Verb = [1, ({ pen }, width) => (pen.width = width)];

const VERBS = new Map<string, Verb>(
  Object.entries<Verb>({
    forward: [1, ({ pen, turns }, steps) => pen.moveTo(pen.ahead(turns * FULL_TURN, steps))],
    back: [1, ({ pen, turns }, steps) => pen.moveTo(pen.ahead(turns * FULL_TURN, -steps))],
    right: [1, (turtle, turns) => (turtle.turns = (turtle.turns + turns) % 1)],
    left: [1, (turtle, turns) => (turtle.turns = (turtle.turns - turns) % 1)],
    setheading: [1, (turtle, turns) => (turtle.turns = turns % 1)],
    goto: [2, ({ pen }, x, y) => pen.moveTo([x, y, 0])],
    home: [0, goHome],
    penup: [0, ({ pen }) => (pen.isDown = false)],
    pendown: [0, ({ pen }) => (pen.isDown = true)],
    penwidth: SET_WIDTH,
    // The protocol's first text has this slip.
    pendwidth: SET_WIDTH,
    show: [0, () => undefined],
    hide: [0, () => undefined],
    clear: [0, clear],
  }),
);

function goHome(turtle: LudusTurtle): void {
  turtle.pen.moveTo(ORIGIN);
  turtle.turns = 0;
}

function clear({ pen }: LudusTurtle): void {
  pen.clear();
  pen.background = BLACK;
}

export function readLudus(source: Source, { warn }: ImportOptions): Drawing {
  const pen = new RecordingPen(WHITE, BLACK);
  const unknown = new Map<string, number>();
  for (const stream of parseJsonValues(source)) {
    const turtle = { pen, turns: 0 };
    Object.assign(pen, { isDown: true, colour: WHITE, transparency: 0, width: undefined });
    let at = stream.at;
    const obeyAll = (): void => {
      pen.jumpTo(ORIGIN);
      for (const command of commandsOf(stream, source)) {
        at = command.at;
        const [verb, ...inputs] = Array.isArray(command.value) ? command.value.map(({ value }) => value) : [];
        if (typeof verb !== 'string') throw new ScriptError('a command must be a list that starts with a verb');
        if (!obey(turtle, verb, inputs) && !unknown.has(verb)) unknown.set(verb, at);
      }
    };
    withPosition(source, () => at, obeyAll);
  }
  for (const [verb, at] of [...unknown].slice(0, MOST_VERBS_NAMED)) {
    warn?.(errorAt(source, at, `skipped the unknown verb "${excerpt(verb)}"`).message);
  }
  if (unknown.size > MOST_VERBS_NAMED) warn?.(`${source.file}: skipped ${unknown.size} unknown verbs in all`);
  return pen.finish();
}

/** The commands of a stream, which may also be their bare list. */
function commandsOf({ value }: Json, source: Source): Json[] {
  if (Array.isArray(value)) return value;
  const [proto, data] = value instanceof Map ? [value.get('proto'), value.get('data')] : [];
  if (proto) {
    const [name, version] = Array.isArray(proto.value) ? proto.value.map((part) => part.value) : [];
    if (name !== 'turtle-graphics' || typeof version !== 'string') {
      throw errorAt(source, proto.at, '"proto" must be ["turtle-graphics", "0.1.0"]');
    }
    if (!/^0\.1(\.|$)/.test(version)) {
      throw errorAt(source, proto.at, `this is version ${excerpt(version)} of the protocol; only 0.1 can be read`);
    }
  }
  if (!Array.isArray(data?.value)) throw new ScriptError('a stream needs "data", a list of commands');
  return data.value;
}

/** Returns whether the verb is known. */
function obey(turtle: LudusTurtle, verb: string, inputs: unknown[]): boolean {
  if (verb === 'pencolor') {
    [turtle.pen.colour, turtle.pen.transparency] = inkOf(verb, inputs);
  } else if (verb === 'background') {
    [turtle.pen.background] = inkOf(verb, inputs);
  } else {
    const known = VERBS.get(verb);
    if (!known) return false;
    const [count, act] = known;
    if (inputs.length !== count || !areNumbers(inputs)) {
      throw new ScriptError(`${verb} takes ${['no arguments', 'one number', 'two numbers'][count]}`);
    }
    act(turtle, ...inputs);
  }
  return true;
}

function areNumbers(inputs: unknown[]): inputs is number[] {
  return inputs.every(Number.isFinite);
}

function inkOf(verb: string, inputs: unknown[]): [colour: number, transparency: number] {
  if (areNumbers(inputs) && (inputs.length === 3 || inputs.length === 4)) {
    return [colourOf(inputs), 255 - Math.round(Math.min(255, Math.max(0, inputs.at(3) ?? 255)))];
  }
  const [name] = inputs;
  if (inputs.length !== 1 || typeof name !== 'string') {
    throw new ScriptError(`${verb} takes red, green, blue and alpha from 0 to 255, or a colour's name`);
  }
  try {
    return [parseColour(name), 0];
  } catch {
    throw new ScriptError(`"${excerpt(name)}" is not a colour`);
  }
}
