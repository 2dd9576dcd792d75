/** A turtle as the few statements that every turtle language has, scaled to a destination's canvas. */
import { COLOUR_MODULUS, FULL_TURN, PEN_DOWN, START_COLOUR } from '../../language/instructions.js';
import type { Change, Outline } from '../../language/numeric/outline.js';
import { InputError } from '../../support/errors.js';
import { withCommas } from '../../support/text.js';
import { canvasFor, fitOf, sizeToFit } from '../../turtle/canvas.js';
import { parseColour, type Rgb, unpackRgb } from '../../turtle/colour.js';
import { drawProgram } from '../../turtle/interpreter.js';
import type { Turtle } from '../turtle.js';
import { outlineWithoutBranches } from './branches.js';

export type Statement =
  | { type: 'forward'; distance: number }
  /** Clockwise, from -179 to 180. */
  | { type: 'turn'; degrees: number }
  | { type: 'pen'; isDown: boolean }
  | { type: 'colour'; colour: Rgb }
  /** Adds levels to the colour, modulo 255. */
  | { type: 'shift'; levels: Rgb }
  | { type: 'repeat'; count: number; body: Statement[] };

export interface Destination {
  /** The longer side of its canvas, in its own units. */
  size: number;
  /** Without arithmetic, a loop whose iterations differ in colour is unrolled. */
  hasArithmetic: boolean;
}

export interface Script {
  width: number;
  height: number;
  lineWidth: number;
  background: Rgb;
  /** Where the turtle starts, facing right with its pen down: so far to the right of the centre, and so far above. */
  start: { x: number; y: number };
  /** With shifts, this holds no `colour` statement, and the colour starts as `FIRST_COLOUR`. */
  body: Statement[];
  hasShifts: boolean;
}

export const FIRST_COLOUR: Rgb = unpackRgb(START_COLOUR);

/** More digits fit the canvas more closely, and make every distance longer to read. */
const SCALE_DIGITS = 4;
/** Enough to keep any whole distance times the scale exact, and to drop the error of binary fractions. */
const DISTANCE_DIGITS = 14;
const PLACE_DECIMALS = 3;
/** A short program can unroll into gigabytes, which no destination would load. */
const MOST_UNROLLED_ACTIONS = 2_000_000;

export function scriptOf(turtle: Turtle, { size, hasArithmetic }: Destination): Script {
  const canvas = canvasFor(turtle.canvas);
  const zoom = size / Math.max(canvas.width, canvas.height);
  const bounds = drawProgram(turtle.program).bounds();
  const scale = Number((fitOf(bounds, canvas.frame).scale * zoom).toPrecision(SCALE_DIGITS));
  const { x, y, width, height } = canvas.frame;
  const outline = outlineWithoutBranches(turtle.program);
  const hasShifts = hasArithmetic && hasDriftingLoop(outline);
  if (!hasArithmetic && unrolledLength(outline) > Math.max(MOST_UNROLLED_ACTIONS, turtle.program.length)) {
    throw new InputError(
      `this format cannot change colour in a loop, and the limit on loops that are written out is ` +
        `${withCommas(MOST_UNROLLED_ACTIONS)} commands: try ludus-source, kturtle or logo`,
    );
  }
  const place = (value: number): number => Number(value.toFixed(PLACE_DECIMALS));
  return {
    ...sizeToFit(canvas, size),
    lineWidth: Number((canvas.lineWidth * zoom).toPrecision(2)),
    background: unpackRgb(parseColour(canvas.background)),
    start: {
      x: place((x + (width - canvas.width) / 2) * zoom - (bounds.x + bounds.width / 2) * scale),
      y: place((bounds.y + bounds.height / 2) * scale - (y + (height - canvas.height) / 2) * zoom),
    },
    body: new Translator(scale, hasShifts).translateWhole(outline),
    hasShifts,
  };
}

function shifted(colour: Rgb, levels: Rgb, times: number = 1): Rgb {
  return colour.map((level, channel) => (level + levels[channel] * times) % COLOUR_MODULUS) as Rgb;
}

/** The levels that one run of an outline adds to the colour. */
function driftOf(outline: Outline): Rgb {
  let drift: Rgb = [0, 0, 0];
  for (const action of outline) {
    if (action.type === 'change') drift = shifted(drift, [action.red, action.green, action.blue]);
    else if (action.type === 'loop') drift = shifted(drift, driftOf(action.body), action.count);
  }
  return drift;
}

function drifts(body: Outline): boolean {
  return driftOf(body).some(Boolean);
}

function hasDriftingLoop(outline: Outline): boolean {
  return outline.some((action) => action.type === 'loop' && (drifts(action.body) || hasDriftingLoop(action.body)));
}

/** The number of actions once every loop that changes the colour is written out. */
function unrolledLength(outline: Outline): number {
  let length = 0;
  for (const action of outline) {
    length += action.type === 'loop' ? unrolledLength(action.body) * (drifts(action.body) ? action.count : 1) : 1;
  }
  return length;
}

class Translator {
  private colour = FIRST_COLOUR;

  constructor(
    private readonly scale: number,
    private readonly hasShifts: boolean,
  ) {}

  translateWhole(outline: Outline): Statement[] {
    const statements = this.translate(outline, []);
    const setsColour = this.hasShifts || statements[0]?.type === 'colour';
    return setsColour ? statements : [{ type: 'colour', colour: FIRST_COLOUR }, ...statements];
  }

  private translate(outline: Outline, into: Statement[]): Statement[] {
    for (const action of outline) {
      if (action.type === 'move') {
        into.push({ type: 'forward', distance: Number((action.distance * this.scale).toPrecision(DISTANCE_DIGITS)) });
      } else if (action.type === 'change') {
        this.change(action, into);
      } else if (action.type === 'loop') {
        this.loop(action.count, action.body, into);
      }
    }
    return into;
  }

  private change({ red, green, blue, pen, turn }: Change, into: Statement[]): void {
    const levels: Rgb = [red, green, blue];
    if (levels.some(Boolean)) {
      this.colour = shifted(this.colour, levels);
      into.push(this.hasShifts ? { type: 'shift', levels } : { type: 'colour', colour: this.colour });
    }
    if (pen !== undefined) into.push({ type: 'pen', isDown: pen === PEN_DOWN });
    if (turn !== 0) into.push({ type: 'turn', degrees: turn > FULL_TURN / 2 ? turn - FULL_TURN : turn });
  }

  private loop(count: number, body: Outline, into: Statement[]): void {
    if (this.hasShifts || !drifts(body)) {
      into.push({ type: 'repeat', count, body: this.translate(body, []) });
    } else {
      for (let iteration = 0; iteration < count; iteration++) this.translate(body, into);
    }
  }
}
