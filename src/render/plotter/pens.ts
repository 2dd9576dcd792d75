/** Reduces a drawing's colours to a few pens, by k-means clustering. */
import { square } from '../../support/portable-math.js';
import { packRgb, type Rgb, unpackRgb } from '../../turtle/colour.js';

/** The pens hardly move after a few. */
const ITERATIONS = 8;

interface Ink {
  colour: number;
  levels: Rgb;
  /** How much line has this colour. */
  weight: number;
}

function distance(a: Rgb, b: Rgb): number {
  return square(a[0] - b[0]) + square(a[1] - b[1]) + square(a[2] - b[2]);
}

function nearest(levels: Rgb, pens: readonly Rgb[]): number {
  let best = 0;
  for (let pen = 1; pen < pens.length; pen++) {
    if (distance(levels, pens[pen]) < distance(levels, pens[best])) best = pen;
  }
  return best;
}

/** Begins with the commonest colour, and then keeps adding the one that is served worst. */
function firstPens(inks: readonly Ink[], count: number): Rgb[] {
  const pens: Rgb[] = [];
  const gaps = inks.map(() => distance([0, 0, 0], [255, 255, 255]));
  while (pens.length < count) {
    const need = (index: number): number => gaps[index] * inks[index].weight;
    const { levels } = inks[inks.reduce((worst, _, index) => (need(index) > need(worst) ? index : worst), 0)];
    pens.push(levels);
    inks.forEach((ink, index) => (gaps[index] = Math.min(gaps[index], distance(ink.levels, levels))));
  }
  return pens;
}

function refine(inks: readonly Ink[], pens: readonly Rgb[]): Rgb[] {
  const sums = pens.map(() => ({ levels: [0, 0, 0], weight: 0 }));
  for (const { levels, weight } of inks) {
    const sum = sums[nearest(levels, pens)];
    levels.forEach((level, channel) => (sum.levels[channel] += level * weight));
    sum.weight += weight;
  }
  return sums
    .filter(({ weight }) => weight > 0)
    .map(({ levels, weight }) => levels.map((level) => Math.round(level / weight)) as Rgb);
}

/** Given how much line each colour has, gives each the nearest pen: of these colours, or of at most so many. */
export function choosePens(lengths: ReadonlyMap<number, number>, wanted: number | number[]): Map<number, number> {
  const inks = [...lengths].map(([colour, weight]): Ink => ({ colour, levels: unpackRgb(colour), weight }));
  const pens = typeof wanted === 'number' ? kMeans(inks, Math.min(wanted, inks.length)) : wanted.map(unpackRgb);
  return new Map(inks.map(({ colour, levels }) => [colour, packRgb(...pens[nearest(levels, pens)])]));
}

function kMeans(inks: readonly Ink[], count: number): Rgb[] {
  let pens = firstPens(inks, count);
  for (let iteration = 0; iteration < ITERATIONS; iteration++) pens = refine(inks, pens);
  return pens;
}
