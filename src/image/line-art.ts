/** Reads a line drawing at its own detail, as the strokes that one pen would draw it in. */
import { colourAt } from '../render/colour-at.js';
import type { Pixels } from '../render/pixels.js';
import { InputError } from '../support/errors.js';
import type { Box } from '../turtle/segments.js';
import { fittedToInk } from './active-contour.js';
import { fillPasses } from './fill-passes.js';
import { depthsOf, type InkMask, inkMaskOf } from './ink-mask.js';
import { contrast, type Ink, inkOf, paperOf, strongestColour } from './ink.js';
import { type Point, type Polyline, resampled, smoothed } from './polyline.js';
import { strokesAlong } from './stroke-graph.js';
import { type InkSample, withInks } from './stroke-inks.js';
import { fineWidthOf } from './stroke-width.js';
import { thin } from './thinning.js';

export interface ArtStroke {
  /** x, y for each point, about evenly spaced. A closed stroke does not repeat its first point, and a dot has one. */
  points: Float32Array;
  isClosed: boolean;
  /** Whether it is a further pass over a thick line or a solid area. */
  isFill: boolean;
  /** 0xRRGGBB. */
  ink: number;
}

/** A line drawing as plain data. All lengths are in the pixels of the image that it was read from. */
export interface LineArt {
  width: number;
  height: number;
  paper: number;
  /** The box round the ink. */
  box: Box;
  /** The width of the finer lines. */
  penWidth: number;
  /** How far apart the strokes' points are. */
  spacing: number;
  strokes: ArtStroke[];
  /** x, y for each point of the thinned ink and of the fill passes: what a copy's lines are measured against. */
  centres: Float32Array;
  /** How much of each of the box's pixels is inked, from 0 to 255, row by row. */
  cover: Uint8Array;
}

/** Cells across a line, and the most along the drawing that are spent to get them. More resolve small holes. */
const RESOLUTIONS = [
  { across: 3, along: 1400 },
  { across: 8, along: 600 },
];
const MOST_CELLS_ACROSS = 16;
/** Where the mean line is so many `pens` wide, passes need more cells across the pen to lie close enough together. */
const FILLING = { pens: 2.5, across: 4.5, along: 1400, leastGain: 1.25 };
/** The strokes' points are the larger of these shares of the drawing's size and of the pen's width apart. */
const SPACING = { size: 1 / 400, pen: 1 / 5 };
/** With a pen wider than this share of the drawing, the faults of thinning show. */
const BOLD_PEN = 0.012;
/** A line thinner than this many pixels may nowhere show its full colour. */
const HAIRLINE = 3.5;

/** The drawing's longer side. */
export function sizeOf({ box }: Pick<LineArt, 'box'>): number {
  return Math.max(box.width, box.height);
}

/** `name` says which image in the error for a blank one. */
export function readLineArt(pixels: Pixels, name: string): LineArt {
  const art = findLineArt(pixels);
  if (!art) throw new InputError(`${name} is blank: it has no lines to draw`);
  return art;
}

/** The drawing, or nothing if the image is blank. */
function findLineArt(pixels: Pixels): LineArt | undefined {
  const paper = paperOf(pixels);
  const ink = inkOf(pixels);
  if (!ink) return undefined;
  const { mask, cells, full, pen } = thinnedFinely(ink);
  if (cells.length === 0) return undefined;

  const { left, top, scale } = mask;
  const flattened = (points: Point[]): Float32Array => {
    const flat = new Float32Array(2 * points.length);
    points.forEach(({ x, y }, at) => {
      flat[2 * at] = left + x / scale;
      flat[2 * at + 1] = top + y / scale;
    });
    return flat;
  };
  const size = sizeOf(ink) * scale;
  const spacing = Math.max(SPACING.size * size, SPACING.pen * pen, 1);
  const evened = (line: Polyline): Polyline => resampled(smoothed(smoothed(line)), spacing);
  const depths = depthsOf(mask);
  const rough = strokesAlong(cells, mask.width, depths).map(evened);
  const centreLines = pen > BOLD_PEN * size ? fittedToInk(rough, mask, depths, pen / 2) : rough;
  const passes = fillPasses(centreLines, mask, depths, pen).map(evened);

  const sampleAt = (point: Point): InkSample => ({
    colour: strongestColour(pixels, ink, left + point.x / scale, top + point.y / scale, 1),
    isThin: !(depths[Math.floor(point.y) * mask.width + Math.floor(point.x)] > (HAIRLINE / 2) * scale),
  });
  const lines = [...centreLines, ...passes];
  const fillPoints = new Set(passes.flatMap(({ points }) => points));
  const samples = lines.map(({ points }) => points.map(sampleAt));
  const strokes = withInks(lines, samples, paper).map(({ points, ...stroke }): ArtStroke => ({
    ...stroke,
    points: flattened(points),
    isFill: fillPoints.has(points[0]),
  }));
  const thinned = cells.map((cell) => ({ x: (cell % mask.width) + 0.5, y: Math.floor(cell / mask.width) + 0.5 }));
  const box = grownByOne(ink);
  return {
    width: pixels.width,
    height: pixels.height,
    paper,
    box,
    penWidth: pen / scale,
    spacing: spacing / scale,
    strokes,
    centres: flattened([...thinned, ...passes.flatMap((pass) => resampled(pass, 1).points)]),
    cover: coverOf(pixels, paper, box, mask, full),
  };
}

interface Thinned {
  mask: InkMask;
  cells: number[];
  full: number | undefined;
  /** The width of the finer lines, in cells. */
  pen: number;
}

function thinnedAt(ink: Ink, scale: number): Thinned {
  const mask = inkMaskOf(ink, scale);
  const cells = thin(mask.inked, mask.width);
  const full = fullStrength(ink, mask, cells);
  return { mask, cells, full, pen: cells.length > 0 ? fineWidthOf(mask, cells, full) : 0 };
}

/** At a scale that suits the lines' mean width, or a larger one if much thinner lines set the pen. */
function thinnedFinely(ink: Ink): Thinned {
  const lineWidth = meanWidthOf(ink);
  const enlarged = RESOLUTIONS.map(({ across, along }) => Math.min(across / lineWidth, along / sizeOf(ink)));
  const scale = Math.max(...enlarged, Math.min(1, MOST_CELLS_ACROSS / lineWidth));
  const first = thinnedAt(ink, scale);
  const closer = Math.min((scale * FILLING.across) / first.pen, FILLING.along / sizeOf(ink));
  const isFilled = first.pen > 0 && lineWidth * scale > FILLING.pens * first.pen;
  return isFilled && closer > FILLING.leastGain * scale ? thinnedAt(ink, closer) : first;
}

/** In pixels, from the ink's area and the length of its edges. */
function meanWidthOf(ink: Ink): number {
  const { strength, width } = ink;
  let [area, edges] = [0, 0];
  for (let pixel = 0; pixel < strength.length; pixel++) {
    if (strength[pixel] === 0) continue;
    area++;
    if (!(strength[pixel - 1] && strength[pixel + 1] && strength[pixel - width] && strength[pixel + width])) edges++;
  }
  return Math.max(1, (2 * area) / Math.max(1, edges) - 1);
}

/** The strength of the ink, if the lines are too thin to show it everywhere and have only one. */
function fullStrength(
  ink: Ink,
  { peak, scale, left, top, width }: InkMask,
  cells: readonly number[],
): number | undefined {
  const levels = Uint8Array.from(cells, (cell) => {
    const x = left + ((cell % width) + 0.5) / scale;
    const y = top + (Math.floor(cell / width) + 0.5) / scale;
    return Math.max(peak[cell], ink.strength[Math.floor(y) * ink.width + Math.floor(x)] ?? 0);
  }).sort();
  const [usual, strong] = [levels[levels.length >> 1], levels[Math.floor(0.9 * levels.length)]];
  return usual > 0.7 * strong ? strong : undefined;
}

/** The ink's box, with the faint edge that was too pale to count as ink. */
function grownByOne({ box, width, height }: Ink): Box {
  const [x, y] = [Math.max(0, box.x - 1), Math.max(0, box.y - 1)];
  return {
    x,
    y,
    width: Math.min(width, box.x + box.width + 1) - x,
    height: Math.min(height, box.y + box.height + 1) - y,
  };
}

/** The ink's strength as a share of the strongest near by, so that pale inks count like dark ones. */
function coverOf(pixels: Pixels, paper: number, box: Box, mask: InkMask, full: number = 0): Uint8Array {
  const cover = new Uint8Array(box.width * box.height);
  for (let row = 0; row < box.height; row++) {
    const cellRow = Math.floor((box.y + row + 0.5 - mask.top) * mask.scale) * mask.width;
    for (let column = 0; column < box.width; column++) {
      const peak = mask.peak[cellRow + Math.floor((box.x + column + 0.5 - mask.left) * mask.scale)];
      if (!peak) continue;
      const level = contrast(colourAt(pixels, (box.y + row) * pixels.width + box.x + column), paper);
      cover[row * box.width + column] = Math.round((255 * level) / Math.max(level, peak, full));
    }
  }
  return cover;
}
