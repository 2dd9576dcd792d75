/** A complete tracing of a drawing's strokes: how one is begun, kept within limits, and drawn. */
import { grammarOf } from '../../../gp/grammar.js';
import type { GrammarSettings } from '../../../gp/settings.js';
import { type ArtStroke, type LineArt, sizeOf } from '../../../image/line-art.js';
import { countSteps } from '../../../language/steps.js';
import type { Random } from '../../../support/random.js';
import type { Placed } from '../placed.js';
import type { Terms } from './deviation.js';
import { traceGuide } from './first-tracing.js';
import { guideOf } from './guide.js';
import type { Section } from './moves.js';
import { planRoute, type Visit } from './route.js';
import { writeProgram } from './write-program.js';

/** Plain data. Lengths are in the drawing's pixels: see `Terms`. */
export interface Tracing {
  unit: number;
  tolerance: number;
  /** The tolerance as a multiple of the usual one. */
  looseness: number;
  route: Visit[];
  sections: Section[];
}

/** Factors on the usual tolerance and the usual unit. */
export interface Variant {
  looseness: number;
  coarseness: number;
}

export const USUAL: Variant = { looseness: 1, coarseness: 1 };

/** The largest of these shares of the drawing's size, of the pen's width and of a pixel is a miss that is barely seen. */
const TOLERANCE = { size: 0.0025, pen: 0.06, pixel: 0.3 };
/** `FWD_1` in tolerances. A longer unit makes lengths cheaper to spell, and ends harder to hit. */
const UNIT = 1.1;
/** Over a limit, a tracing is first made this much looser, and only then are lines left out. */
const LOOSER = 1.6;
const MOST_LOOSENINGS = 6;
/** A fill pass only thickens a line that is there anyway. */
const FILL_IMPORTANCE = 0.01;

export function termsOf(art: LineArt, { route, unit, tolerance }: Omit<Tracing, 'sections'>): Terms {
  return { guide: guideOf(art, route), unit, tolerance };
}

/** `strokes` are the indices of those to draw: by default, all. */
export function traceStrokes(
  art: LineArt,
  { looseness, coarseness }: Variant,
  random: Random,
  strokes: readonly number[] = art.strokes.map((_, index) => index),
): Tracing {
  const tolerance = looseness * Math.max(TOLERANCE.size * sizeOf(art), TOLERANCE.pen * art.penWidth, TOLERANCE.pixel);
  const plan = { route: planRoute(art, strokes, random), unit: UNIT * coarseness * tolerance, tolerance, looseness };
  return { ...plan, sections: traceGuide(termsOf(art, plan)) };
}

export function placedOf(art: LineArt, tracing: Tracing, settings: GrammarSettings): Placed {
  return { ...writeProgram(termsOf(art, tracing), tracing.sections, grammarOf(settings)), lineWidth: art.penWidth };
}

function importanceOf({ points, isFill }: ArtStroke): number {
  return points.length * (isFill ? FILL_IMPORTANCE : 1);
}

/** A tracing with as many of the most important strokes as the limits have room for, or else a last attempt. */
export function traceWithin(art: LineArt, settings: GrammarSettings, random: Random): Tracing {
  const ranked = art.strokes.map((_, index) => index);
  ranked.sort((a, b) => importanceOf(art.strokes[b]) - importanceOf(art.strokes[a]));
  const attempt = (count: number, looseness: number): { tracing: Tracing; fits: boolean } => {
    const tracing = traceStrokes(art, { ...USUAL, looseness }, random, ranked.slice(0, count));
    const { program } = placedOf(art, tracing, settings);
    return { tracing, fits: program.length <= settings.maxNodes && countSteps(program) <= settings.maxSteps };
  };
  let [best, looseness] = [attempt(ranked.length, 1), 1];
  if (best.fits) return best.tracing;
  for (let loosenings = 0; !best.fits && loosenings < MOST_LOOSENINGS; loosenings++) {
    best = attempt(1, (looseness *= LOOSER));
  }
  for (let [most, tooMany] = [1, ranked.length + 1]; best.fits && tooMany - most > 1 + most / 50;) {
    const count = (most + tooMany) >> 1;
    const tried = attempt(count, looseness);
    if (tried.fits) [best, most] = [tried, count];
    else tooMany = count;
  }
  return best.tracing;
}
