/**
 * Solves for a shape's colours. Each move takes the colour of the target under it, and each loop the change per round
 * that the target shows along it: none for one ink, or a steady one for a rainbow.
 */
import { cellAt, type DistanceField } from '../../../image/distance-field.js';
import { contrast } from '../../../image/ink.js';
import { DIRECTION_X, DIRECTION_Y } from '../../../language/directions.js';
import { COLOUR_MODULUS, FULL_TURN, modulo, PEN_DOWN, START_COLOUR } from '../../../language/instructions.js';
import { type Action, NO_CHANGE, type Outline, toOutline } from '../../../language/numeric/outline.js';
import type { Program } from '../../../language/program.js';
import { type Fit, fitOf } from '../../../turtle/canvas.js';
import { packRgb, type Rgb, unpackRgb } from '../../../turtle/colour.js';
import { Interpreter } from '../../../turtle/interpreter.js';
import { levelChange, withoutColour } from '../colour-prefix.js';
import { listsIn } from './editable-outline.js';

/** The target's colour under one run of a move, and the round of each loop round it, outermost first. */
interface Sighting {
  colour: number;
  rounds: readonly number[];
}

/** Only a loop's first rounds are looked at. More would find gentler gradients, and take longer. */
const ROUNDS_SEEN = 12;
const MOST_SIGHTINGS = 48;
/** A pen this near the wanted colour is left alone. */
const NEAR_ENOUGH = 24;

export class Tinter {
  private readonly interpreter = new Interpreter(true, false);
  private readonly sightings = new Map<Action, Sighting[]>();
  private pen: Rgb = [0, 0, 0];

  constructor(private readonly field: DistanceField) {}

  /** The program's lines in the target's colours. */
  tint(program: Program): Outline {
    const outline = withoutColour(toOutline(program));
    const { width, height } = this.field.sketch;
    this.sightings.clear();
    this.look(outline, fitOf(this.interpreter.run(program).bounds(), { x: 0, y: 0, width, height }));
    this.pen = unpackRgb(START_COLOUR);
    return this.paint(outline, []);
  }

  private look(whole: Outline, { scale, offsetX, offsetY }: Fit): void {
    const { nearest, sketch } = this.field;
    let [x, y, heading, isDown] = [offsetX, offsetY, 0, true];
    const walk = (outline: Outline, rounds: readonly number[] | undefined): void => {
      for (const action of outline) {
        if (action.type === 'change') {
          heading = (heading + action.turn) % FULL_TURN;
          isDown = action.pen === undefined ? isDown : action.pen === PEN_DOWN;
        } else if (action.type === 'branch') {
          walk(isDown ? action.whenDown : action.whenUp, rounds);
        } else if (action.type === 'loop') {
          for (let round = 0; round < action.count; round++) {
            walk(action.body, rounds && round < ROUNDS_SEEN ? [...rounds, round] : undefined);
          }
        } else {
          const dx = action.distance * scale * DIRECTION_X[heading];
          const dy = action.distance * scale * DIRECTION_Y[heading];
          // Off the middle, which is where another line is likeliest to cross.
          const cell = rounds && isDown ? cellAt(x + 0.42 * dx, y + 0.42 * dy) : -1;
          if (rounds && cell >= 0) this.note(action, { colour: sketch.colours[nearest[cell]], rounds });
          x += dx;
          y += dy;
        }
      }
    };
    walk(whole, []);
  }

  private note(move: Action, sighting: Sighting): void {
    const seen = this.sightings.get(move) ?? [];
    this.sightings.set(move, seen);
    // The runs that a loop's own change is read from are those in the first round of every other loop.
    if (seen.length < MOST_SIGHTINGS || sighting.rounds.filter(Boolean).length < 2) seen.push(sighting);
  }

  private firstSeen(action: Action): Sighting[] | undefined {
    for (const inner of listsIn(action).flat()) {
      const seen = this.firstSeen(inner);
      if (seen) return seen;
    }
    return this.sightings.get(action);
  }

  /** `steps` holds the change per round of each loop round this outline. */
  private paint(outline: Outline, steps: readonly Rgb[]): Outline {
    return outline.flatMap((action): Action[] => {
      const seen = this.firstSeen(action);
      if (!seen) return [action];
      const step = action.type === 'loop' ? stepOf(seen, steps.length) : undefined;
      const dip = this.dip(firstColour(seen, step ? [...steps, step] : steps));
      if (action.type !== 'loop' || !step) return [dip, action];
      const entry = this.pen;
      const body = this.paint(action.body, [...steps, step]);
      const closing = this.change(step.map((level, at) => entry[at] + level - this.pen[at]));
      this.pen = added(entry, step, action.count);
      return [dip, { ...action, body: [...body, closing] }];
    });
  }

  private dip(wanted: number): Action {
    if (contrast(packRgb(...this.pen), wanted) <= NEAR_ENOUGH) return NO_CHANGE;
    return this.change(unpackRgb(wanted).map((level, at) => levelChange(this.pen[at], level)));
  }

  private change(levels: readonly number[]): Action {
    const [red, green, blue] = added([0, 0, 0], levels, 1);
    this.pen = added(this.pen, levels, 1);
    return { ...NO_CHANGE, red, green, blue };
  }
}

function added(colour: Rgb, levels: readonly number[], times: number): Rgb {
  return colour.map((level, at) => modulo(level + times * levels[at], COLOUR_MODULUS)) as Rgb;
}

/** The change per round of the loop at this depth, for each channel. */
function stepOf(seen: readonly Sighting[], depth: number): Rgb {
  const [first] = seen;
  const series = seen.filter(({ rounds }) => rounds.every((round, at) => at === depth || round === first.rounds[at]));
  return [16, 8, 0].map((shift): number => {
    const levelOf = ({ colour }: Sighting): number => Math.min(COLOUR_MODULUS - 1, (colour >> shift) & 0xff);
    const missOf = (step: number): number =>
      series.reduce((sum, each) => {
        const level = (levelOf(first) + step * (each.rounds[depth] - first.rounds[depth])) % COLOUR_MODULUS;
        return sum + Math.abs(level - levelOf(each));
      }, 0);
    // A change must halve the miss, or it is only fitting the target's noise.
    let [best, least] = [0, missOf(0) / 2 - series.length];
    for (let step = 1; step < COLOUR_MODULUS && least > 0; step++) {
      if (missOf(step) < least) [best, least] = [step, missOf(step)];
    }
    return best;
  }) as Rgb;
}

/** The colour for a move's first run that suits the most of its runs. */
function firstColour(seen: readonly Sighting[], steps: readonly Rgb[]): number {
  const firstRuns = seen.filter(({ rounds }) => rounds.slice(steps.length).every((round) => round === 0));
  const colours = (firstRuns.length > 0 ? firstRuns : seen).map(({ colour, rounds }) => {
    const levels = unpackRgb(colour).map((level) => Math.min(COLOUR_MODULUS - 1, level)) as Rgb;
    return packRgb(...steps.reduce((sum, step, at) => added(sum, step, -rounds[at]), levels));
  });
  const misses = colours.map((colour) => colours.reduce((sum, other) => sum + contrast(colour, other), 0));
  return colours[misses.indexOf(Math.min(...misses))];
}
