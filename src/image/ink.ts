/** Tells a drawing's ink from its paper. */
import { colourAt } from '../render/colour-at.js';
import type { Pixels } from '../render/pixels.js';
import { packRgb, unpackRgb } from '../turtle/colour.js';
import type { Box } from '../turtle/segments.js';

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
/** A speck is this small beside the image's longer side, and holds this little of all the ink. */
const SPECK = { extent: 0.01, ink: 0.002 };

/** The difference between two colours in the channel that differs most. */
export function contrast(a: number, b: number): number {
  const red = Math.abs((a >> 16) - (b >> 16));
  return Math.max(red, Math.abs(((a >> 8) & 0xff) - ((b >> 8) & 0xff)), Math.abs((a & 0xff) - (b & 0xff)));
}

function median(levels: readonly number[]): number {
  return Uint8Array.from(levels).sort()[levels.length >> 1];
}

export function medianColour(colours: readonly number[]): number {
  const channel = (shift: number): number => median(colours.map((colour) => (colour >> shift) & 0xff));
  return packRgb(channel(16), channel(8), channel(0));
}

function sampleColours(pixels: Pixels): number[] {
  const count = pixels.width * pixels.height;
  // Steps of the golden ratio never fall in with the rows, or with a pattern in the picture.
  return Array.from({ length: PAPER_SAMPLES }, (_, at) => colourAt(pixels, Math.floor(((at * 0.618034) % 1) * count)));
}

export function paperOf(pixels: Pixels): number {
  const { width, height } = pixels;
  const edge: number[] = [];
  for (let x = 0; x < width; x++) edge.push(colourAt(pixels, x), colourAt(pixels, (height - 1) * width + x));
  for (let y = 0; y < height; y++) edge.push(colourAt(pixels, y * width), colourAt(pixels, (y + 1) * width - 1));
  const [border, samples] = [medianColour(edge), sampleColours(pixels)];
  const alike = samples.filter((colour) => contrast(colour, border) <= SAME_PAPER);
  return medianColour(alike.length >= LEAST_PAPER_SHARE * samples.length ? alike : samples);
}

/** The ink on this paper, or nothing if the image is blank. */
export function findInk(pixels: Pixels, paper: number): Ink | undefined {
  const { width, height, data } = pixels;
  const [red, green, blue] = unpackRgb(paper);
  const strength = new Uint8Array(width * height);
  let strongest = 0;
  for (let pixel = 0, at = 0; pixel < strength.length; pixel++, at += 4) {
    const level = Math.max(Math.abs(data[at] - red), Math.abs(data[at + 1] - green), Math.abs(data[at + 2] - blue));
    strength[pixel] = level;
    if (level > strongest) strongest = level;
  }
  const grain = GRAIN.times * median(sampleColours(pixels).map((colour) => contrast(colour, paper)));
  const faintest = Math.max(GRAIN.least, Math.min(GRAIN.most, grain), FAINTEST_SHARE * strongest);
  const marks = findComponents(strength, width, faintest);
  const total = marks.reduce((sum, mark) => sum + mark.pixels.length, 0);
  const isSpeck = (mark: Component): boolean =>
    Math.max(mark.right - mark.left, mark.bottom - mark.top) < SPECK.extent * Math.max(width, height) &&
    mark.pixels.length < SPECK.ink * total;

  const kept = new Uint8Array(strength.length);
  let [left, top, right, bottom] = [width, height, -1, -1];
  for (const mark of marks.every(isSpeck) ? marks : marks.filter((each) => !isSpeck(each))) {
    for (const pixel of mark.pixels) kept[pixel] = strength[pixel];
    [left, top] = [Math.min(left, mark.left), Math.min(top, mark.top)];
    [right, bottom] = [Math.max(right, mark.right), Math.max(bottom, mark.bottom)];
  }
  const box = { x: left, y: top, width: right + 1 - left, height: bottom + 1 - top };
  return right < 0 ? undefined : { width, height, strength: kept, box };
}

/** Pixels of ink that touch each other. */
interface Component {
  pixels: number[];
  left: number;
  top: number;
  right: number;
  bottom: number;
}

function findComponents(strength: Uint8Array, width: number, faintest: number): Component[] {
  const seen = new Uint8Array(strength.length);
  const marks: Component[] = [];
  for (let first = 0; first < strength.length; first++) {
    if (strength[first] < faintest || seen[first]) continue;
    const mark = { pixels: [first], left: width, top: Math.floor(first / width), right: 0, bottom: 0 };
    seen[first] = 1;
    for (const pixel of mark.pixels) {
      const x = pixel % width;
      mark.left = Math.min(mark.left, x);
      mark.right = Math.max(mark.right, x);
      mark.bottom = Math.max(mark.bottom, (pixel - x) / width);
      for (let row = pixel - width; row <= pixel + width; row += width) {
        for (let next = x > 0 ? row - 1 : row; next <= (x < width - 1 ? row + 1 : row); next++) {
          if (next < 0 || next >= strength.length || strength[next] < faintest || seen[next]) continue;
          seen[next] = 1;
          mark.pixels.push(next);
        }
      }
    }
    marks.push(mark);
  }
  return marks;
}
