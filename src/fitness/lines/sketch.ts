/** Reads a line drawing: where its lines run, how wide they are, and in what colours. */
import { InputError } from '../../errors.js';
import type { Pixels } from '../../raster/pixels.js';
import { unpackRgb } from '../../turtle/colour.js';
import type { Box } from '../../turtle/segments.js';
import { colourAt, contrast, findInk, type Ink, medianColour, paperOf } from './ink.js';
import { type Stencil, stencilOf } from './stencil.js';
import { type Skeleton, thin } from './thin.js';

/** A sketch's lengths are in hundredths of its frame's longer side, from the frame's top left corner. */
export const SKETCH_SIZE = 100;

/** A drawing's centre lines, as plain data. */
export interface Sketch {
  width: number;
  height: number;
  lineWidth: number;
  /** x, y for each point of the centre lines, about a quarter of a unit apart. */
  points: Float32Array;
  /** For each point, how much further than half a line the ink reaches round it. Where lines merge, they may lie so far off. */
  slack: Float32Array;
  colours: Uint32Array;
  /** The colour of all the lines, if they have only one. */
  ink: number | undefined;
}

/** A sketch, and where it lies in its image. */
export interface Reading {
  sketch: Sketch;
  paper: number;
  /** In the image's pixels. */
  frame: Box;
  lineWidth: number;
}

/** A line thinner than this many pixels may nowhere show its full colour. */
const HAIRLINE = 2.5;
/** There is one ink if this share of the line is within this contrast of it. */
const ONE_INK = { share: 0.96, contrast: 40 };
/** The share of a hairline, strongest first, that its colour is taken from. */
const TRUEST_SHARE = 0.2;

/** `name` says which image in the error for a blank one. */
export function readSketch(pixels: Pixels, name: string): Reading {
  const paper = paperOf(pixels);
  const ink = findInk(pixels, paper);
  const stencil = ink && stencilOf(ink);
  const skeleton = stencil && thin(stencil.inked, stencil.width);
  if (!ink || !stencil || !skeleton?.cells.length) throw new InputError(`${name} is blank: it has no lines to draw`);

  const { width, left, top, scale } = stencil;
  const { cells } = skeleton;
  const xs = cells.map((cell) => left + ((cell % width) + 0.5) / scale);
  const ys = cells.map((cell) => top + (Math.floor(cell / width) + 0.5) / scale);
  const colours = cells.map((_, at) => strongestColour(pixels, ink, xs[at], ys[at]));
  const apparentWidth = widthOf(stencil, skeleton);
  const onlyInk = onlyInkOf(colours, paper, apparentWidth < HAIRLINE * Math.max(1, scale));
  const lineWidth =
    (onlyInk === undefined ? apparentWidth : widthOf(stencil, skeleton, contrast(onlyInk, paper))) / scale;
  const frame = frameOf(stencil, cells);
  const unit = Math.max(frame.width, frame.height, 1 / scale) / SKETCH_SIZE;
  const sketch = {
    width: frame.width / unit,
    height: frame.height / unit,
    lineWidth: lineWidth / unit,
    points: Float32Array.from({ length: 2 * cells.length }, (_, at) =>
      at % 2 === 0 ? (xs[at >> 1] - frame.x) / unit : (ys[at >> 1] - frame.y) / unit,
    ),
    slack: slackOf(stencil, cells).map((slack) => slack / scale / unit),
    colours: Uint32Array.from(colours),
    ink: onlyInk,
  };
  return { sketch, paper, frame, lineWidth };
}

function strongestColour(pixels: Pixels, { width, height, strength }: Ink, x: number, y: number): number {
  const [column, row] = [Math.floor(x), Math.floor(y)];
  let best = Math.max(0, Math.min(height - 1, row)) * width + Math.max(0, Math.min(width - 1, column));
  for (let v = Math.max(0, row - 1); v <= Math.min(height - 1, row + 1); v++) {
    for (let u = Math.max(0, column - 1); u <= Math.min(width - 1, column + 1); u++) {
      if (strength[v * width + u] > strength[best]) best = v * width + u;
    }
  }
  return colourAt(pixels, best);
}

/** The width, in cells, of round-ended lines that hold this much ink. `full` is the ink's strength, if it is known. */
function widthOf({ strength, peak }: Stencil, { length }: Skeleton, full?: number): number {
  let area = 0;
  for (let cell = 0; cell < strength.length; cell++) {
    if (strength[cell] > 0) area += Math.min(1, strength[cell] / (full ?? peak[cell]));
  }
  return (2 * (Math.sqrt(length * length + Math.PI * area) - length)) / Math.PI;
}

function onlyInkOf(colours: readonly number[], paper: number, isHairline: boolean): number | undefined {
  const strongestFirst = colours.toSorted((a, b) => contrast(b, paper) - contrast(a, paper));
  const ink = medianColour(isHairline ? strongestFirst.slice(0, Math.ceil(TRUEST_SHARE * colours.length)) : colours);
  const [full, ground] = [unpackRgb(ink), unpackRgb(paper)];
  const isAlike = (colour: number): boolean => {
    // A hairline may be any mixture of its ink and the paper.
    const share = isHairline ? contrast(colour, paper) / contrast(ink, paper) : 1;
    return unpackRgb(colour).every(
      (level, at) => Math.abs(level - ground[at] - share * (full[at] - ground[at])) <= ONE_INK.contrast,
    );
  };
  return colours.filter(isAlike).length >= ONE_INK.share * colours.length ? ink : undefined;
}

/** The distance from a cell to the nearest one without ink. */
function depthAt({ inked, width }: Stencil, cell: number): number {
  let square = Infinity;
  for (let ring = 1; ring * ring < square; ring++) {
    for (let along = -ring; along <= ring; along++) {
      const isSolid =
        inked[cell + ring * width + along] &
        inked[cell - ring * width + along] &
        inked[cell + along * width + ring] &
        inked[cell + along * width - ring];
      if (!isSolid) square = Math.min(square, ring * ring + along * along);
    }
  }
  return Math.sqrt(square);
}

function slackOf(stencil: Stencil, cells: readonly number[]): Float32Array {
  const depths = Float32Array.from(cells, (cell) => depthAt(stencil, cell));
  const usual = depths.toSorted()[depths.length >> 1];
  return depths.map((depth) => Math.max(0, Math.min(usual, depth - usual)));
}

/**
 * Thinning wears sharp corners down, and a mitre juts out beyond its corner. So each side is half a line inside the
 * ink's edge, but no more than half a line outside the centre lines.
 */
function frameOf(stencil: Stencil, cells: readonly number[]): Box {
  const { width, inked, scale } = stencil;
  const some = cells.filter((_, at) => at % 7 === 0).map((cell) => depthAt(stencil, cell));
  const half = Float32Array.from(some).sort()[some.length >> 1] - 0.5;
  const extent = (placeOf: (cell: number) => number): [start: number, size: number] => {
    let [inkFirst, inkLast, first, last] = [Infinity, -Infinity, Infinity, -Infinity];
    for (let cell = 0; cell < inked.length; cell++) {
      if (!inked[cell]) continue;
      inkFirst = Math.min(inkFirst, placeOf(cell));
      inkLast = Math.max(inkLast, placeOf(cell));
    }
    for (const cell of cells) [first, last] = [Math.min(first, placeOf(cell)), Math.max(last, placeOf(cell))];
    // A lone level line has no extent at all, whatever thinning made of its ends.
    if (last - first <= 1) return [(inkFirst + inkLast + 1) / 2 / scale, 0];
    const start = Math.max(first + 0.5 - half, Math.min(first + 1, inkFirst + half));
    const end = Math.min(last + 0.5 + half, Math.max(last, inkLast + 1 - half));
    return [start / scale, (end - start) / scale];
  };
  const [[x, across], [y, down]] = [extent((cell) => cell % width), extent((cell) => Math.floor(cell / width))];
  return { x: stencil.left + x, y: stencil.top + y, width: across, height: down };
}
