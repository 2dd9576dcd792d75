/** Small pieces of outline, and ways to join them so that a figure still closes. */
import { atan2, hypot } from '../../support/portable-math.js';
import { DIRECTION_X, DIRECTION_Y } from '../directions.js';
import { COLOUR_MODULUS, FULL_TURN, modulo, type Pen, PEN_DOWN, PEN_UP, type Rgb } from '../instructions.js';
import { type Action, append, type Change, NO_CHANGE, type Outline } from './outline.js';

export const HALF_TURN = FULL_TURN / 2;

/** The parts in a row, with neighbouring turns and moves merged. */
export function concat(...parts: Outline[]): Outline {
  const outline: Action[] = [];
  for (const part of parts) for (const action of part) append(outline, action);
  return outline;
}

export function loop(count: number, ...parts: Outline[]): Outline {
  return concat([{ type: 'loop', count, body: concat(...parts) }]);
}

export function line(distance: number): Outline {
  return [{ type: 'move', distance: Math.round(distance) }];
}

const TURNS: readonly Change[] = Array.from({ length: FULL_TURN }, (_, turn) => ({ ...NO_CHANGE, turn }));

/** A turn by whole degrees, as an action that is shared and must not be changed. */
export function turning(degrees: number): Change {
  return TURNS[modulo(degrees, FULL_TURN)];
}

export function turn(degrees: number): Outline {
  return [turning(Math.round(degrees))];
}

/** Adds one of `parts` equal parts of a colour change, rounded down so that their sum never wraps round. */
export function colourChange(change: Rgb, parts: number = 1): Outline {
  const [red, green, blue] = change.map((level) => modulo(Math.trunc(level / parts), COLOUR_MODULUS));
  return [{ ...NO_CHANGE, red, green, blue }];
}

function pen(state: Pen): Outline {
  return [{ ...NO_CHANGE, pen: state }];
}

/** Moves without drawing, at an angle to the heading, and faces as before. */
export function jump(distance: number, angle: number = 0): Outline {
  if (Math.round(distance) === 0) return [];
  const bearing = Math.round(angle) + (distance < 0 ? HALF_TURN : 0);
  return concat(pen(PEN_UP), turn(bearing), line(Math.abs(distance)), turn(-bearing), pen(PEN_DOWN));
}

/** Where an outline leaves the turtle, from where it found it. */
export interface Net {
  x: number;
  y: number;
  heading: number;
  colour: Rgb;
}

/** A branch is taken as if the pen were down. */
export function netOf(outline: Outline): Net {
  let x = 0;
  let y = 0;
  let heading = 0;
  const colour: Rgb = [0, 0, 0];
  for (const action of outline) {
    if (action.type === 'move') {
      x += action.distance * DIRECTION_X[heading];
      y += action.distance * DIRECTION_Y[heading];
    } else if (action.type === 'change') {
      heading = (heading + action.turn) % FULL_TURN;
      addLevels(colour, [action.red, action.green, action.blue], 1);
    } else {
      const once = netOf(action.type === 'loop' ? action.body : action.whenDown);
      const iterations = action.type === 'loop' ? action.count : 1;
      for (let iteration = 0; iteration < iterations; iteration++) {
        x += once.x * DIRECTION_X[heading] - once.y * DIRECTION_Y[heading];
        y += once.x * DIRECTION_Y[heading] + once.y * DIRECTION_X[heading];
        heading = (heading + once.heading) % FULL_TURN;
      }
      addLevels(colour, once.colour, iterations);
    }
  }
  return { x, y, heading, colour };
}

function addLevels(colour: Rgb, levels: Rgb, times: number): void {
  for (let channel = 0; channel < 3; channel++) {
    colour[channel] = (colour[channel] + times * levels[channel]) % COLOUR_MODULUS;
  }
}

/** Degrees from -179 to 180. */
export function signedTurn(degrees: number): number {
  return HALF_TURN - modulo(HALF_TURN - degrees, FULL_TURN);
}

export function difference(from: Rgb, to: Rgb): Rgb {
  return [to[0] - from[0], to[1] - from[1], to[2] - from[2]];
}

/** The outline, and then whatever leaves the heading and the colour as `model` does: by default, as they were. */
export function restoringHeadingAndColour(outline: Outline, model: Outline = []): Outline {
  const [net, wanted] = [netOf(outline), netOf(model)];
  return concat(outline, turn(wanted.heading - net.heading), colourChange(difference(net.colour, wanted.colour)));
}

/** The same, with a jump to the place where `model` ends, as nearly as whole numbers allow. */
export function restoringPlace(outline: Outline, model: Outline = []): Outline {
  const [net, wanted] = [netOf(outline), netOf(model)];
  const [x, y] = [wanted.x - net.x, wanted.y - net.y];
  const back = jump(hypot(x, y), (atan2(y, x) * HALF_TURN) / Math.PI - net.heading);
  return restoringHeadingAndColour(concat(outline, back), model);
}

/** The outline with every move and change in it, however deep, put through `alter`. */
export function mapped(outline: Outline, alter: (action: Action) => Outline): Outline {
  return concat(
    ...outline.map((action): Outline => {
      if (action.type === 'loop') return [{ ...action, body: mapped(action.body, alter) }];
      if (action.type !== 'branch') return alter(action);
      return [{ ...action, whenUp: mapped(action.whenUp, alter), whenDown: mapped(action.whenDown, alter) }];
    }),
  );
}

export function mirrored(outline: Outline): Outline {
  return mapped(outline, (action) => [
    action.type === 'change' ? { ...action, turn: modulo(-action.turn, FULL_TURN) } : action,
  ]);
}

export function scaled(outline: Outline, factor: number): Outline {
  return mapped(outline, (action) => (action.type === 'move' ? line(Math.max(1, action.distance * factor)) : [action]));
}
