/** How many of our whole units to give to one unit of the original. */
import { type Displacement, JUMP } from '../../../language/numeric/path.js';
import { hasWholeHeading } from './path.js';

/** A drawing that must be rounded is at least so many units across. Fewer are coarser, and more take more nodes. */
const FEWEST_UNITS = 700;
const MOST_UNITS = 8000;
/** An exact copy is worth longer spellings, up to this size. */
const MOST_EXACT_UNITS = 200_000;
/** Lengths that one or two nodes spell. */
const CHEAP_LENGTHS = [1, 2, 3, 5, 10, 20, 30, 50, 100, 200, 300, 500, 1000, 2000, 5000];
const MULTIPLES = [100, 50, 10, 5, 2, 1];
/** How far from whole, in units, a length may be that was written with a few decimals. */
const SLACK = 1e-3;
/** A common unit is sought down to this fraction of the shortest piece. */
const MOST_DIVISIONS = 1000;

/** Scales at which every piece of the path is whole, the original's own first. There are none if a heading is not whole. */
export function exactScales(path: readonly Displacement[], size: number): number[] {
  if (!path.every(hasWholeHeading)) return [];
  const lengths = [...new Map(path.map(({ length }) => [Math.fround(length), length])).values()];
  const fits = (scale: number): boolean =>
    lengths.every((length) => {
      const units = Math.round(length * scale);
      return units > 0 && Math.abs(length * scale - units) < SLACK;
    });
  const own = size <= MOST_EXACT_UNITS && fits(1) ? [1] : [];
  const shortest = path.reduce((least, { length }) => Math.min(least, length), Infinity);
  for (let parts = 1; parts <= MOST_DIVISIONS && (size * parts) / shortest <= MOST_EXACT_UNITS; parts++) {
    const least = parts / shortest;
    if (!fits(least)) continue;
    const multiples = MULTIPLES.filter((times) => times === 1 || size * least * times <= MOST_UNITS);
    return [...own, ...multiples.map((times) => times * least)];
  }
  return own;
}

/** Scales at which the commonest line is whole and cheap, the most promising first. */
export function roundingScales(path: readonly Displacement[], size: number): number[] {
  const common = commonestLength(path);
  const scales = CHEAP_LENGTHS.map((length) => length / common);
  const fitting = scales.filter((scale) => scale * size >= FEWEST_UNITS && scale * size <= MOST_UNITS);
  return fitting.length > 0 ? fitting : [MOST_UNITS / size];
}

function commonestLength(path: readonly Displacement[]): number {
  const counts = new Map<number, number>();
  let [best, most] = [1, 0];
  for (const { length, colour } of path) {
    if (colour === JUMP) continue;
    const count = (counts.get(Math.fround(length)) ?? 0) + 1;
    counts.set(Math.fround(length), count);
    if (count > most) [best, most] = [length, count];
  }
  return best;
}
