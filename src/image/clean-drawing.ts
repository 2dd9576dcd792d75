/** Turns a photograph or a scan of a drawing into its inks on flat paper, by flat-field correction and hysteresis. */
import type { Pixels } from '../render/pixels.js';
import { inkedPixels } from './hysteresis.js';
import { inkOf } from './ink.js';
import { type Lighting, lightingOf } from './lighting.js';
import { type Plane, quantile } from './morphology.js';
import { hasFlatPaper, hasLightInk } from './paper.js';
import { findRules } from './rules.js';
import type { Target } from './target.js';

/** A target is read at its own size up to this. More keeps a large scan's hairlines, and takes longer. */
const USUAL_SIZE = 1200;
/** A drawing that is a small part of a large picture is read again, to have this many pixels along its longer side. */
const CLOSE_UP = { drawing: 700, largestPicture: 2400, leastGain: 1.25 };

/** Paper counts as at least this light, so that the noise in a black shadow is not magnified. */
const DIMMEST_PAPER = 48;
/** The share of the picture that may be stronger than full ink: a blot does not set the contrast. */
const BLOTS = 0.0005;
/** Ink goes on while it is this share of full ink, and so many times the grain. Lower lets creases in. */
const FAINTEST = { share: 0.17, grain: 3.5, level: 10 };
/** A camera shows black ink as grey, so the contrast is raised, by at most this. More would turn pencil black. */
const MOST_GAIN = 1.45;
/** An ink's hue is averaged over this many pixels each way, since JPEG keeps colour coarsely. */
const HUE_RADIUS = 3;
/** Ink is black or grey if no channel absorbs less than this share of what another does. */
const NEUTRAL = 0.8;

/** The target's drawing on flat paper, at a size that shows its lines. */
export async function readDrawing(target: Target): Promise<Pixels> {
  const ownSize = Math.max(target.width, target.height);
  const size = Math.min(USUAL_SIZE, ownSize);
  const drawing = cleanDrawing(await target.atSize(size));
  const box = ownSize >= CLOSE_UP.leastGain * size ? inkOf(drawing)?.box : undefined;
  if (!box) return drawing;
  const wanted = Math.round((size * CLOSE_UP.drawing) / Math.max(box.width, box.height));
  const closer = Math.min(wanted, ownSize, CLOSE_UP.largestPicture);
  return closer < CLOSE_UP.leastGain * size ? drawing : cleanDrawing(await target.atSize(closer));
}

/**
 * The drawing without the paper's tint, grain, shadows and rules, or the table round the page: on white, or on black
 * if its ink is the lighter. A picture whose paper is flat already is returned as it is.
 */
export function cleanDrawing(pixels: Pixels): Pixels {
  return readPage(pixels).drawing;
}

export interface Page {
  /** As `cleanDrawing` gives it. */
  drawing: Pixels;
  /** The share of the picture that the page covers. */
  share: number;
  isRuled: boolean;
}

export function readPage(pixels: Pixels): Page {
  if (hasFlatPaper(pixels)) return { drawing: pixels, share: 1, isRuled: false };
  if (!hasLightInk(pixels)) return readDarkInk(pixels);
  const page = readDarkInk(negative(pixels));
  return { ...page, drawing: negative(page.drawing) };
}

function negative(pixels: Pixels): Pixels {
  return { ...pixels, data: Uint8Array.from(pixels.data).map((level, at) => (at % 4 === 3 ? level : 255 - level)) };
}

function readDarkInk(pixels: Pixels): Page {
  const { width, height } = pixels;
  const lighting = lightingOf(pixels);
  const { cell, page } = lighting;
  const isOnPage = (x: number, y: number): boolean => page.levels[((y / cell) | 0) * page.width + ((x / cell) | 0)] > 0;
  const { absorbed, strength, grain } = absorptionOf(pixels, lighting, isOnPage);
  const full = quantile(strength.levels, 1 - BLOTS);
  const visible = Math.max(FAINTEST.level, FAINTEST.grain * grain);
  const rules = findRules(strength, isOnPage, visible, full);
  const unruled = strength.levels.slice();
  for (let y = 0; rules && y < height; y++) {
    const row = Math.floor(y / rules.cell) * rules.floor.width;
    for (let x = 0; x < width; x++) {
      if (unruled[y * width + x] <= rules.floor.levels[row + Math.floor(x / rules.cell)]) unruled[y * width + x] = 0;
    }
  }
  const inked = inkedPixels({ width, height, levels: unruled }, Math.max(visible, FAINTEST.share * full), full);
  const drawing = inksOnWhite(absorbed, strength, inked, Math.min(MOST_GAIN, 255 / Math.max(1, full)));
  return { drawing, share: page.levels.filter(Boolean).length / page.levels.length, isRuled: rules !== undefined };
}

/** The share of the paper's light that each pixel takes away, out of 255: in each channel, and in the strongest. */
function absorptionOf(
  { width, height, data }: Pixels,
  { cell, paper }: Lighting,
  isOnPage: (x: number, y: number) => boolean,
): { absorbed: Uint8ClampedArray; strength: Plane; grain: number } {
  const absorbed = new Uint8ClampedArray(3 * width * height);
  const levels = new Uint8Array(width * height);
  const onPage = new Uint8Array(width * height);
  let count = 0;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (!isOnPage(x, y)) continue;
      const pixel = y * width + x;
      const at = ((y / cell) | 0) * paper[0].width + ((x / cell) | 0);
      for (let channel = 0; channel < 3; channel++) {
        const light = paper[channel].levels[at];
        absorbed[3 * pixel + channel] = (255 * (light - data[4 * pixel + channel])) / Math.max(DIMMEST_PAPER, light);
      }
      onPage[count++] = levels[pixel] = Math.max(absorbed[3 * pixel], absorbed[3 * pixel + 1], absorbed[3 * pixel + 2]);
    }
  }
  return { absorbed, strength: { width, height, levels }, grain: quantile(onPage.subarray(0, count), 0.5) };
}

function inksOnWhite(absorbed: Uint8ClampedArray, strength: Plane, inked: Plane, gain: number): Pixels {
  const { width, height } = inked;
  const data = new Uint8Array(4 * width * height).fill(255);
  for (let pixel = 0; pixel < inked.levels.length; pixel++) {
    if (inked.levels[pixel] === 0) continue;
    const [x, y] = [pixel % width, Math.floor(pixel / width)];
    let [red, green, blue] = [1, 1, 1];
    for (let v = Math.max(0, y - HUE_RADIUS); v <= Math.min(height - 1, y + HUE_RADIUS); v++) {
      for (let u = Math.max(0, x - HUE_RADIUS); u <= Math.min(width - 1, x + HUE_RADIUS); u++) {
        red += absorbed[3 * (v * width + u)];
        green += absorbed[3 * (v * width + u) + 1];
        blue += absorbed[3 * (v * width + u) + 2];
      }
    }
    const most = Math.max(red, green, blue);
    if (Math.min(red, green, blue) >= NEUTRAL * most) red = green = blue = most;
    const scale = Math.min(255, gain * strength.levels[pixel]) / most;
    data[4 * pixel] = 255.5 - scale * red;
    data[4 * pixel + 1] = 255.5 - scale * green;
    data[4 * pixel + 2] = 255.5 - scale * blue;
  }
  return { width, height, data };
}
