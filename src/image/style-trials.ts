/** Two quick imitations of a picture, with a pen and with a brush, and the visible error that each leaves. */
import { type Pixels, pixelsOf, sharpOf } from '../render/pixels.js';
import { hypot } from '../support/portable-math.js';
import { unpackRgb } from '../turtle/colour.js';
import { depthsOf } from './ink-mask.js';
import { paperOf } from './ink.js';
import { borderOf, dilate, findComponents, type Plane } from './morphology.js';
import { nearestPoints } from './nearest-points.js';
import { thin } from './thinning.js';

export interface Trials {
  pen: number;
  brush: number;
  /** The share of the picture that a fine pen would have to fill in, pass by pass. */
  filled: number;
}

export const NO_LINES: Trials = { pen: Infinity, brush: 0, filled: 0 };

/** A point of a centre line, and how far the ink that is drawn along it must and may reach, in pixels. */
interface PenPoint {
  pixel: number;
  radius: number;
  reach: number;
  /** How far one pass of a pen reaches that is fine enough for the thinner parts of this piece of ink. */
  fineReach: number;
}

/** The brush is as broad as the pen, within these many dabs along the longer side. More make painting win more often. */
const DABS = { fewest: 32, most: 128, leastPixels: 2.5 };
/** The paper's brightness may change this many times along the longer side, as light does. */
const PAPER_PATCHES = 14;
/** Colours this near to each other count as the same. */
const GRAIN = 20;
/** A line ends where its ink falls to this share of the strongest near by. */
const EDGE_SHARE = 0.45;
/** A stroke's edge may be any blend of ink and paper, for the larger of these pixels and this share of its radius. */
const SOFT_EDGE = { pixels: 1.2, share: 0.25 };
/** A few more passes of the same pen fill a place up to this many times as thick, such as a junction. */
const THICKEST = 1.5;
/** The thinner parts of a piece of ink are this share of its centre line. */
const FINER_LINES = 0.15;
/** A pen wider than this share of the drawing fills a blot in a pass or two. */
const BOLD_PEN = 0.016;
/** The widest pen, as a share of the drawing's longer side. Beyond it, a disc would pass for a dot. */
const WIDEST_PEN = 0.24;

/** `ink` is the picture's strength of ink, and 0 on paper. */
export async function runTrials(picture: Pixels, ink: Plane): Promise<Trials> {
  const points = penPointsOf(ink);
  if (points.length === 0) return NO_LINES;
  const side = Math.max(picture.width, picture.height);
  const penWidth = 2 * Float32Array.from(points, ({ radius }) => radius).sort()[points.length >> 1];
  const dabs = Math.min(DABS.most, side / DABS.leastPixels, Math.max(DABS.fewest, side / penWidth));
  const painted = await coarsened(picture, Math.ceil(dabs));
  const pointAt = nearestPenPoints(points, ink);
  let filled = 0;
  for (let pixel = 0; pixel < ink.levels.length; pixel++) {
    const point = ink.levels[pixel] > 0 && pointAt(pixel);
    if (!point || ink.levels[pixel] <= EDGE_SHARE * ink.levels[point.pixel]) continue;
    if (distanceBetween(pixel, point.pixel, ink.width) > point.fineReach) filled++;
  }
  const pen = penError(picture, ink, await paperUnder(picture, ink), pointAt);
  return { pen, brush: errorBetween(painted, picture), filled: filled / ink.levels.length };
}

function nearestPenPoints(points: readonly PenPoint[], { width, height }: Plane): (pixel: number) => PenPoint {
  const places = new Float32Array(2 * points.length);
  points.forEach(({ pixel }, at) => {
    places[2 * at] = (pixel % width) + 0.5;
    places[2 * at + 1] = Math.floor(pixel / width) + 0.5;
  });
  const nearest = nearestPoints(places, width, height);
  return (pixel) => points[nearest[pixel]];
}

function errorBetween({ data: one }: Pixels, { data: other }: Pixels): number {
  let error = 0;
  for (let at = 0; at < one.length; at += 4) {
    const red = one[at] - other[at];
    const green = one[at + 1] - other[at + 1];
    const blue = one[at + 2] - other[at + 2];
    error += visible(red * red + green * green + blue * blue);
  }
  return error;
}

/** A distance between colours, from its square. Summing squares would let a few sharp edges outweigh a large pale area. */
function visible(squares: number): number {
  return squares > GRAIN * GRAIN ? Math.sqrt(squares) - GRAIN : 0;
}

/** The picture reduced to so many cells along its longer side, and enlarged again. Transparent pixels have no say. */
async function coarsened(picture: Pixels, cells: number): Promise<Pixels> {
  const small = await pixelsOf(sharpOf(picture).resize(cells, cells, { fit: 'inside', kernel: 'linear' }));
  return pixelsOf(sharpOf(small).resize(picture.width, picture.height, { fit: 'fill', kernel: 'linear' }));
}

/** Paper of one hue, as bright in each place as the picture is between its lines. */
async function paperUnder(picture: Pixels, ink: Plane): Promise<Pixels> {
  const data = Uint8Array.from(picture.data);
  for (let pixel = 0; pixel < ink.levels.length; pixel++) if (ink.levels[pixel] > 0) data[4 * pixel + 3] = 0;
  const paper = await coarsened({ ...picture, data }, PAPER_PATCHES);
  const [red, green, blue] = unpackRgb(paperOf(paper)).map((level) => level + 1);
  const levels = new Uint8ClampedArray(paper.data);
  for (let at = 0; at < levels.length; at += 4) {
    const light = (levels[at] + levels[at + 1] + levels[at + 2]) / (red + green + blue);
    levels[at] = light * red;
    levels[at + 1] = light * green;
    levels[at + 2] = light * blue;
  }
  return { ...paper, data: new Uint8Array(levels.buffer) };
}

/** Draws the pen's points on the paper, each in the colour that the picture has there. */
function penError({ width, data }: Pixels, ink: Plane, paper: Pixels, pointAt: (pixel: number) => PenPoint): number {
  let error = 0;
  for (let pixel = 0; pixel < ink.levels.length; pixel++) {
    const { pixel: centre, radius, reach } = pointAt(pixel);
    let seenSquare = 0;
    let inkSquare = 0;
    let product = 0;
    for (let channel = 0; channel < 3; channel++) {
      const seen = data[4 * pixel + channel] - paper.data[4 * pixel + channel];
      const inked = data[4 * centre + channel] - paper.data[4 * pixel + channel];
      seenSquare += seen * seen;
      inkSquare += inked * inked;
      product += seen * inked;
    }
    const away = distanceBetween(pixel, centre, width);
    const soft = Math.max(SOFT_EDGE.pixels, SOFT_EDGE.share * radius);
    // The blend that fits best, by least squares.
    const blend = ink.levels[pixel] > 0 && away < reach + soft ? Math.max(0, product / (inkSquare || 1)) : 0;
    const cover = away < radius - soft ? 1 : blend;
    error += visible(seenSquare - 2 * cover * product + cover * cover * inkSquare);
  }
  return error;
}

/** The centre lines, with one pen for each connected piece of ink. */
function penPointsOf(ink: Plane): PenPoint[] {
  const { width, height } = ink;
  const peaks = dilate(ink, 2).levels;
  const inked = ink.levels.map((level, at) => Number(level > EDGE_SHARE * peaks[at]));
  for (const at of borderOf(width, height)) inked[at] = 0;
  const centres = new Set(thin(inked, width));
  const depthOfInk = depthsOf({ inked, width });
  const depthAt = (pixel: number): number => depthOfInk[pixel] + 0.25;
  return findComponents({ width, height, levels: inked }, 1).flatMap(({ pixels }) => {
    const line = pixels.filter((pixel) => centres.has(pixel));
    const depths = Float32Array.from(line, depthAt).sort();
    const [fine, usual] = [depths[Math.floor(FINER_LINES * line.length)], depths[line.length >> 1]];
    const fineReach = 2 * fine > BOLD_PEN * Math.max(width, height) ? Infinity : fine + 0.5;
    const radius = Math.min(usual, (WIDEST_PEN * Math.max(width, height)) / 2);
    return line.map((pixel) => {
      const reach = radius < usual ? radius : Math.max(radius, Math.min(depthAt(pixel), THICKEST * radius + 1));
      return { pixel, radius, reach, fineReach };
    });
  });
}

function distanceBetween(a: number, b: number, width: number): number {
  return hypot((a % width) - (b % width), Math.floor(a / width) - Math.floor(b / width));
}
