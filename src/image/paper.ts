/** What kind of paper a drawing is on. */
import { colourAt } from '../render/colour-at.js';
import type { Pixels } from '../render/pixels.js';
import { unpackRgb } from '../turtle/colour.js';
import { contrast, medianColour, paperOf, samplePixels, strengthOn } from './ink.js';
import { isCentral } from './lighting.js';
import { borderOf, type Plane, quantile } from './morphology.js';
import { FAINT_SHARE } from './rules.js';

/** Flat paper varies by no more than this, as it does in a good JPEG. */
const FLATNESS = 10;
/** What is fainter than this share of the strongest ink, and not the edge of a line, is a blemish of the paper. */
const BLEMISH = { strength: 0.3, reach: 2, mostShare: 0.002 };
/** So many faint pixels on the border may be the ends of rules. */
const RULE_ENDS = 8;
/** What covers this share of the border may be a table or a shadow. */
const MOST_COVERED_BORDER = 0.35;
const SAMPLES = 20_000;
const MID_GREY = 128;

/** Whether the picture is ink on one plain colour, as a drawing made on a computer is. */
export function hasFlatPaper(pixels: Pixels): boolean {
  const strength = strengthOn(pixels, paperOf(pixels));
  const { width, height, levels } = strength;
  const strongest = quantile(levels, 1);
  const isFaintAt = (pixel: number, share: number): boolean => isAllBelow(strength, pixel, share * strongest);
  const blemish = BLEMISH.strength * strongest;
  for (let at = 0, blemishes = 0; at < levels.length; at++) {
    if (levels[at] <= FLATNESS || levels[at] >= blemish || !isFaintAt(at, BLEMISH.strength)) continue;
    if (++blemishes > BLEMISH.mostShare * levels.length) return false;
  }
  const isFaint = borderOf(width, height).map((at) => levels[at] > FLATNESS && isFaintAt(at, FAINT_SHARE));
  return isFaint.filter(Boolean).length < RULE_ENDS && !hasSurround(pixels);
}

/** Whether a pixel and those round it are weaker than `limit`, as the edge of a stronger line is not. */
function isAllBelow({ width, height, levels }: Plane, pixel: number, limit: number): boolean {
  const x = pixel % width;
  const y = (pixel - x) / width;
  const { reach } = BLEMISH;
  for (let row = Math.max(0, y - reach); row <= Math.min(height - 1, y + reach); row++) {
    for (let column = Math.max(0, x - reach); column <= Math.min(width - 1, x + reach); column++) {
      if (levels[row * width + column] >= limit) return false;
    }
  }
  return true;
}

/** Whether a pale page in the middle has something else round it, which is not its own ink forming a frame. */
function hasSurround(pixels: Pixels): boolean {
  const border = borderOf(pixels.width, pixels.height).map((at) => colourAt(pixels, at));
  const central = centralColours(pixels);
  const page = medianColour(central);
  const covered = border.filter((colour) => contrast(colour, page) > FLATNESS);
  if (covered.length < MOST_COVERED_BORDER * border.length) return false;
  const bare = central.filter((colour) => contrast(colour, page) <= FLATNESS);
  if (brightestChannelOf(page) < MID_GREY || 2 * bare.length < central.length) return false;
  const isPhotograph = 2 * bare.filter((colour) => contrast(colour, page) <= 1).length < bare.length;
  const ink = central.reduce((a, b) => (contrast(b, page) > contrast(a, page) ? b : a));
  return isPhotograph || (ink !== page && covered.every((colour) => contrast(colour, ink) > FLATNESS));
}

function brightestChannelOf(colour: number): number {
  return Math.max(...unpackRgb(colour));
}

function centralColours(pixels: Pixels): number[] {
  return samplePixels(pixels, SAMPLES)
    .filter((at) => isCentral(pixels, at))
    .map((at) => colourAt(pixels, at));
}

/** Whether the middle of the picture is dark with light marks, like a blackboard. */
export function hasLightInk(pixels: Pixels): boolean {
  const levels = centralColours(pixels).map(brightestChannelOf);
  const [darkest, usual, lightest] = [0.002, 0.5, 0.998].map((share) => quantile(levels, share));
  return usual < MID_GREY && lightest - usual > 2 * (usual - darkest);
}
