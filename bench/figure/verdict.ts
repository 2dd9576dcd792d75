/**
 * Whether a program draws a picture. It goes by the picture's own pixels and plain geometry, and not by the search's
 * reading of them, which would hide any line that was lost in reading.
 */
import { contrast } from '../../src/image/ink.js';
import { nearestPoints } from '../../src/image/nearest-points.js';
import type { Target } from '../../src/image/target.js';
import type { Program } from '../../src/language/program.js';
import { colourAt } from '../../src/render/colour-at.js';
import type { Drawing } from '../../src/styles/style.js';
import { canvasFor, linesOn } from '../../src/turtle/canvas.js';
import type { Box } from '../../src/turtle/segments.js';
import { median } from '../support/table.js';

export interface Verdict {
  /** The share of the program's line that is on the picture's ink, and of the ink that is on the line. */
  precision: number;
  recall: number;
  /** The mean distance between line and ink, both ways, in hundredths of the picture's longer side. */
  distance: number;
  nodes: number;
  matched: boolean;
  concise: boolean;
  faithful: boolean;
  recovered: boolean;
}

/** Pictures are compared with this longer side. */
const SIDE = 600;
/** The least contrast with the paper that is ink. */
const INKED = 64;
/** A line may be off by `near`, a share of the longer side, for all but so small a share of its length. */
const FAITHFUL = { near: 0.005, share: 0.95 };
const MATCHED = { near: 0.02, share: 0.98 };
const NODES = { matched: 400, concise: 60, recovered: 45 };

/** Pixels of a picture, as x, y pairs of their middles, with the index of the nearest for every pixel. */
interface Marks {
  points: number[];
  nearest: Int32Array;
}

export interface Ink extends Marks {
  width: number;
  height: number;
  /** Half the width of its lines. */
  radius: number;
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / Math.max(1, values.length);
}

function marksOf(pixels: Iterable<number>, width: number, height: number): Marks {
  const points = [...pixels].flatMap((pixel) => [(pixel % width) + 0.5, Math.floor(pixel / width) + 0.5]);
  return { points, nearest: nearestPoints(points, width, height) };
}

/** The paper must be plain, and the greater part of the picture's border or, inside a frame, of the picture. */
export async function inkOf(target: Target): Promise<Ink> {
  const picture = await target.atSize(SIDE);
  const { width, height } = picture;
  const border = Array.from({ length: width }, (_, x) => [x, width * height - 1 - x]).flat();
  const colours = Array.from({ length: width * height }, (_, pixel) => colourAt(picture, pixel));
  const edge = median(border.map((pixel) => colours[pixel]));
  const isFrame = 3 * colours.filter((colour) => contrast(colour, edge) < INKED).length < colours.length;
  const paper = isFrame ? median(colours) : edge;
  const inked = new Set<number>();
  for (let pixel = 0; pixel < width * height; pixel++) {
    if (contrast(colourAt(picture, pixel), paper) >= INKED) inked.add(pixel);
  }
  // A line's area over its outline is half its width. Counted in pixels' sides, an outline is 4/π times too long.
  let sides = 0;
  for (const pixel of inked) sides += [-1, 1, -width, width].filter((by) => !inked.has(pixel + by)).length;
  return { ...marksOf(inked, width, height), width, height, radius: (4 / Math.PI) * (inked.size / sides) };
}

/** A program that has no canvas, laid over the middles of the outermost lines. */
export function laidOver(program: Program, { points, width, height, radius }: Ink): Drawing {
  const ends = (axis: number): number[] => {
    const places = Float64Array.from(points.filter((_, at) => at % 2 === axis)).sort();
    return [places[0] + radius, places[places.length - 1] - radius];
  };
  const [[left, right], [top, bottom]] = [ends(0), ends(1)];
  const frame: Box = { x: left, y: top, width: right - left, height: bottom - top };
  return { program, canvas: { width, height, frame, lineWidth: 2 * radius, background: '#ffffff' } };
}

function lineOf({ program, canvas }: Drawing, { width, height }: Ink): Marks {
  const { points, count } = linesOn(program, canvasFor(canvas, { size: SIDE }));
  const within = (place: number, side: number): number => Math.max(0, Math.min(side - 1, Math.floor(place)));
  const pixels = new Set<number>();
  for (let line = 0; line < count; line++) {
    const [x0, y0, x1, y1] = points.subarray(4 * line, 4 * line + 4);
    const parts = Math.max(1, Math.ceil(Math.hypot(x1 - x0, y1 - y0)));
    for (let part = 0; part <= parts; part++) {
      const [x, y] = [x0 + ((x1 - x0) * part) / parts, y0 + ((y1 - y0) * part) / parts];
      pixels.add(within(y, height) * width + within(x, width));
    }
  }
  return marksOf(pixels, width, height);
}

function distancesOf({ points }: Marks, others: Marks, width: number): number[] {
  return Array.from({ length: points.length / 2 }, (_, at): number => {
    const [x, y] = [points[2 * at], points[2 * at + 1]];
    const nearest = others.nearest[Math.floor(y) * width + Math.floor(x)];
    return nearest < 0 ? SIDE : Math.hypot(others.points[2 * nearest] - x, others.points[2 * nearest + 1] - y);
  });
}

export function verdictOn(drawing: Drawing, ink: Ink): Verdict {
  const line = lineOf(drawing, ink);
  // How far a line is from the middle of the ink: the ink reaches out by its radius.
  const strayed = distancesOf(line, ink, ink.width).map((distance) => (distance > 0 ? distance + ink.radius - 0.5 : 0));
  const missed = distancesOf(ink, line, ink.width).map((distance) => Math.max(0, distance - ink.radius));
  const sharesWithin = (near: number): number[] =>
    [strayed, missed].map((distances) => mean(distances.map((distance) => Number(distance <= near * SIDE))));
  const [precision, recall] = sharesWithin(FAITHFUL.near);
  const nodes = drawing.program.length;
  const matched = Math.min(...sharesWithin(MATCHED.near)) >= MATCHED.share && nodes <= NODES.matched;
  const faithful = Math.min(precision, recall) >= FAITHFUL.share;
  return {
    ...{ precision, recall, nodes, matched, faithful },
    distance: (100 * (mean(strayed) + mean(missed))) / 2 / SIDE,
    concise: matched && nodes <= NODES.concise,
    recovered: faithful && nodes <= NODES.recovered,
  };
}
