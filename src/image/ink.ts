/** Tells a drawing's ink from its paper. */
import { colourAt } from '../render/colour-at.js';
import type { Pixels } from '../render/pixels.js';
import { goldenShare } from '../support/golden-share.js';
import { packRgb, unpackRgb } from '../turtle/colour.js';
import type { Box } from '../turtle/segments.js';
import { borderOf, type Component, findComponents, type Plane, quantile } from './morphology.js';

export interface Ink {
  width: number;
  height: number;
  /** How far each pixel is from the paper, in the channel that differs most. Grain and specks are 0. */
  strength: Uint8Array;
  /** The pixels that hold ink. */
  box: Box;
}

/** Enough pixels for a steady median. */
const PAPER_SAMPLES = 4000;
/** The colour of the border is the paper if it covers this share of the image. Otherwise a line runs along the edge. */
const LEAST_PAPER_SHARE = 0.25;
const SAME_PAPER = 24;
/** Ink stands this many times further from the paper than its grain does, within these bounds. */
const GRAIN = { times: 4, least: 8, most: 48 };
/** Marks fainter than this share of the strongest are JPEG ringing or smudges. Higher loses pale inks. */
const FAINTEST_SHARE = 0.18;
/**
 * A speck is this small beside the image's longer side, and either weaker than this share of the strongest ink or
 * smaller than this share of the pen's tip. Any other small mark is a dot, and is kept.
 */
const SPECK = { extent: 0.01, strength: 0.4, tip: 0.3 };

/** The difference between two colours in the channel that differs most. */
export function contrast(a: number, b: number): number {
  const red = Math.abs((a >> 16) - (b >> 16));
  return Math.max(red, Math.abs(((a >> 8) & 0xff) - ((b >> 8) & 0xff)), Math.abs((a & 0xff) - (b & 0xff)));
}

export function medianColour(colours: readonly number[]): number {
  const levels = new Uint8Array(colours.length);
  const channel = (shift: number): number => {
    for (let at = 0; at < levels.length; at++) levels[at] = colours[at] >> shift;
    return quantile(levels, 0.5);
  };
  return packRgb(channel(16), channel(8), channel(0));
}

/** Pixels from all over a picture, which never fall in with its rows or with a pattern. */
export function samplePixels({ width, height }: Pixels, count: number): number[] {
  const pixels: number[] = [];
  for (let at = 0; at < count; at++) pixels.push(Math.floor(goldenShare(at) * width * height));
  return pixels;
}

/** Choosing the style, cleaning and tracing all ask for the paper and the ink of the same pixels, which never change. */
const papers = new WeakMap<Pixels, number>();
const inks = new WeakMap<Pixels, Ink | undefined>();

export function paperOf(pixels: Pixels): number {
  const paper = papers.get(pixels) ?? findPaper(pixels);
  papers.set(pixels, paper);
  return paper;
}

/** The ink on the picture's paper, or nothing if it is blank. */
export function inkOf(pixels: Pixels): Ink | undefined {
  if (!inks.has(pixels)) inks.set(pixels, findInk(pixels, paperOf(pixels)));
  return inks.get(pixels);
}

function findPaper(pixels: Pixels): number {
  const border = medianColour(borderOf(pixels.width, pixels.height).map((at) => colourAt(pixels, at)));
  const samples = samplePixels(pixels, PAPER_SAMPLES).map((at) => colourAt(pixels, at));
  const alike = samples.filter((colour) => contrast(colour, border) <= SAME_PAPER);
  return medianColour(alike.length >= LEAST_PAPER_SHARE * samples.length ? alike : samples);
}

/** How far each pixel is from the paper, in the channel that differs most. */
export function strengthOn({ width, height, data }: Pixels, paper: number): Plane {
  const [red, green, blue] = unpackRgb(paper);
  const levels = new Uint8Array(width * height);
  for (let pixel = 0, at = 0; pixel < levels.length; pixel++, at += 4) {
    levels[pixel] = Math.max(Math.abs(data[at] - red), Math.abs(data[at + 1] - green), Math.abs(data[at + 2] - blue));
  }
  return { width, height, levels };
}

/** The ink on this flat paper, or nothing if the image is blank. */
export function findInk(pixels: Pixels, paper: number): Ink | undefined {
  const strength = strengthOn(pixels, paper);
  const { width, height, levels } = strength;
  const strongest = quantile(levels, 1);
  const samples = new Uint8Array(samplePixels(pixels, PAPER_SAMPLES).map((at) => levels[at]));
  const grain = GRAIN.times * quantile(samples, 0.5);
  const faintest = Math.max(GRAIN.least, Math.min(GRAIN.most, grain), FAINTEST_SHARE * strongest);
  const components = findComponents(strength, faintest);
  const pen = meanThickness(components, strength, faintest);
  const isSpeck = ({ left, top, right, bottom, peak, pixels: { length } }: Component): boolean =>
    Math.max(right - left, bottom - top) < SPECK.extent * Math.max(width, height) &&
    (peak < SPECK.strength * strongest || length < SPECK.tip * pen * pen);

  const kept = new Uint8Array(levels.length);
  let [left, top, right, bottom] = [width, height, -1, -1];
  for (const component of components.every(isSpeck) ? components : components.filter((each) => !isSpeck(each))) {
    component.pixels.forEach((pixel) => (kept[pixel] = levels[pixel]));
    [left, top] = [Math.min(left, component.left), Math.min(top, component.top)];
    [right, bottom] = [Math.max(right, component.right), Math.max(bottom, component.bottom)];
  }
  const box = { x: left, y: top, width: right + 1 - left, height: bottom + 1 - top };
  return right < 0 ? undefined : { width, height, strength: kept, box };
}

/** The colour furthest from the paper among the pixels within `reach` of a place. */
export function strongestColour(
  pixels: Pixels,
  { width, height, strength }: Ink,
  x: number,
  y: number,
  reach: number,
): number {
  const within = (value: number, size: number): number => Math.max(0, Math.min(size - 1, Math.floor(value)));
  let best = within(y, height) * width + within(x, width);
  for (let row = within(y - reach, height); row <= within(y + reach, height); row++) {
    for (let column = within(x - reach, width); column <= within(x + reach, width); column++) {
      if (strength[row * width + column] > strength[best]) best = row * width + column;
    }
  }
  return colourAt(pixels, best);
}

/** A line's area over its length, which is half of its rim. */
function meanThickness(components: readonly Component[], { width, levels }: Plane, faintest: number): number {
  let [area, rim] = [0, 0];
  for (const { pixels } of components) {
    area += pixels.length;
    pixels.forEach((at) => {
      if (!(Math.min(levels[at - 1], levels[at + 1], levels[at - width], levels[at + width]) >= faintest)) rim++;
    });
  }
  return (2 * area) / rim;
}
