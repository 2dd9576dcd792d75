/**
 * Solves for a shape's colours. Each move takes the colour of the target under it, and each loop the change per iteration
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

/** The target's colour under one run of a move, and the iteration of each loop round it, outermost first. */
interface ColourSample {
  colour: number;
  iterations: readonly number[];
}

/** Only a loop's first iterations are looked at. More would find gentler gradients, and take longer. */
const ITERATIONS_SAMPLED = 12;
const MOST_SAMPLES = 48;
/** A pen this near the wanted colour is left alone. */
const NEAR_ENOUGH = 24;

export class ColourFitter {
  private readonly interpreter = new Interpreter(true, false);
  private readonly samples = new Map<Action, ColourSample[]>();
  private pen: Rgb = [0, 0, 0];

  constructor(private readonly field: DistanceField) {}

  /** The program's lines in the target's colours. */
  fitColours(program: Program): Outline {
    const outline = withoutColour(toOutline(program));
    const { width, height } = this.field.skeleton;
    this.samples.clear();
    this.sampleColours(outline, fitOf(this.interpreter.run(program).bounds(), { x: 0, y: 0, width, height }));
    this.pen = unpackRgb(START_COLOUR);
    return this.withColours(outline, []);
  }

  private sampleColours(whole: Outline, { scale, offsetX, offsetY }: Fit): void {
    const { nearest, skeleton } = this.field;
    let [x, y, heading, isDown] = [offsetX, offsetY, 0, true];
    const walk = (outline: Outline, iterations: readonly number[] | undefined): void => {
      for (const action of outline) {
        if (action.type === 'change') {
          heading = (heading + action.turn) % FULL_TURN;
          isDown = action.pen === undefined ? isDown : action.pen === PEN_DOWN;
        } else if (action.type === 'branch') {
          walk(isDown ? action.whenDown : action.whenUp, iterations);
        } else if (action.type === 'loop') {
          for (let iteration = 0; iteration < action.count; iteration++) {
            walk(action.body, iterations && iteration < ITERATIONS_SAMPLED ? [...iterations, iteration] : undefined);
          }
        } else {
          const dx = action.distance * scale * DIRECTION_X[heading];
          const dy = action.distance * scale * DIRECTION_Y[heading];
          // Off the middle, which is where another line is likeliest to cross.
          const cell = iterations && isDown ? cellAt(x + 0.42 * dx, y + 0.42 * dy) : -1;
          if (iterations && cell >= 0) this.addSample(action, { colour: skeleton.colours[nearest[cell]], iterations });
          x += dx;
          y += dy;
        }
      }
    };
    walk(whole, []);
  }

  private addSample(move: Action, sample: ColourSample): void {
    const seen = this.samples.get(move) ?? [];
    this.samples.set(move, seen);
    // The runs that a loop's own change is read from are those in the first iteration of every other loop.
    if (seen.length < MOST_SAMPLES || sample.iterations.filter(Boolean).length < 2) seen.push(sample);
  }

  private firstSeen(action: Action): ColourSample[] | undefined {
    for (const inner of listsIn(action).flat()) {
      const seen = this.firstSeen(inner);
      if (seen) return seen;
    }
    return this.samples.get(action);
  }

  /** `gradients` holds the change per iteration of each loop round this outline. */
  private withColours(outline: Outline, gradients: readonly Rgb[]): Outline {
    return outline.flatMap((action): Action[] => {
      const seen = this.firstSeen(action);
      if (!seen) return [action];
      const gradient = action.type === 'loop' ? gradientOf(seen, gradients.length) : undefined;
      const changeTo = this.changeTo(firstColour(seen, gradient ? [...gradients, gradient] : gradients));
      if (action.type !== 'loop' || !gradient) return [changeTo, action];
      const entry = this.pen;
      const body = this.withColours(action.body, [...gradients, gradient]);
      const closing = this.change(gradient.map((level, at) => entry[at] + level - this.pen[at]));
      this.pen = added(entry, gradient, action.count);
      return [changeTo, { ...action, body: [...body, closing] }];
    });
  }

  private changeTo(wanted: number): Action {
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

/** The change per iteration of the loop at this depth, for each channel. */
function gradientOf(seen: readonly ColourSample[], depth: number): Rgb {
  const [first] = seen;
  const series = seen.filter(({ iterations }) =>
    iterations.every((iteration, at) => at === depth || iteration === first.iterations[at]),
  );
  return [16, 8, 0].map((shift): number => {
    const levelOf = ({ colour }: ColourSample): number => Math.min(COLOUR_MODULUS - 1, (colour >> shift) & 0xff);
    const missOf = (gradient: number): number =>
      series.reduce((sum, each) => {
        const level = (levelOf(first) + gradient * (each.iterations[depth] - first.iterations[depth])) % COLOUR_MODULUS;
        return sum + Math.abs(level - levelOf(each));
      }, 0);
    // A change must halve the miss, or it is only fitting the target's noise.
    let [best, least] = [0, missOf(0) / 2 - series.length];
    for (let gradient = 1; gradient < COLOUR_MODULUS && least > 0; gradient++) {
      if (missOf(gradient) < least) [best, least] = [gradient, missOf(gradient)];
    }
    return best;
  }) as Rgb;
}

/** The colour for a move's first run that suits the most of its runs. */
function firstColour(seen: readonly ColourSample[], gradients: readonly Rgb[]): number {
  const firstRuns = seen.filter(({ iterations }) =>
    iterations.slice(gradients.length).every((iteration) => iteration === 0),
  );
  const colours = (firstRuns.length > 0 ? firstRuns : seen).map(({ colour, iterations }) => {
    const levels = unpackRgb(colour).map((level) => Math.min(COLOUR_MODULUS - 1, level)) as Rgb;
    return packRgb(...gradients.reduce((sum, gradient, at) => added(sum, gradient, -iterations[at]), levels));
  });
  const misses = colours.map((colour) => colours.reduce((sum, other) => sum + contrast(colour, other), 0));
  return colours[misses.indexOf(Math.min(...misses))];
}
