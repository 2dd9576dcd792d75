/** Whether a program draws a figure, by plain geometry and none of the search's short cuts. */
import { readSkeleton } from '../../src/image/skeleton.js';
import type { Target } from '../../src/image/target.js';
import type { Program } from '../../src/language/program.js';
import { fitSegments } from '../../src/turtle/canvas.js';
import { drawProgram } from '../../src/turtle/interpreter.js';

type Place = readonly [x: number, y: number];

export interface Verdict {
  /** The share of the program's line that is near the target's, and the reverse. */
  precision: number;
  recall: number;
  /** The mean distance between the lines, both ways, in hundredths of the figure's longer side. */
  distance: number;
  nodes: number;
  matched: boolean;
  concise: boolean;
}

const NEAR = 2;
const MATCHED = { share: 0.98, nodes: 400 };
const CONCISE_NODES = 60;
/** Places are kept one to a square of this side, so that a retraced line counts once. */
const GRAIN = 0.25;

export interface Figure {
  width: number;
  height: number;
  places: Place[];
}

export async function figureOf(target: Target): Promise<Figure> {
  const image = await target.atSize(Math.max(target.width, target.height));
  const { width, height, points } = readSkeleton(image, target.name).skeleton;
  const places = Array.from({ length: points.length / 2 }, (_, at): Place => [points[2 * at], points[2 * at + 1]]);
  return { width, height, places };
}

function placesOf(program: Program, { width, height }: Figure): Place[] {
  const { points, count } = fitSegments(drawProgram(program), { x: 0, y: 0, width, height });
  const places = new Map<number, Place>();
  for (let line = 0; line < count; line++) {
    const [x0, y0, x1, y1] = points.subarray(4 * line, 4 * line + 4);
    const parts = Math.max(1, Math.ceil(Math.hypot(x1 - x0, y1 - y0) / GRAIN));
    for (let part = 0; part <= parts; part++) {
      const [x, y] = [x0 + ((x1 - x0) * part) / parts, y0 + ((y1 - y0) * part) / parts];
      places.set(Math.round(x / GRAIN) * 1000 + Math.round(y / GRAIN), [x, y]);
    }
  }
  return [...places.values()];
}

/** More places than this are sampled evenly, since each is compared with all of the other drawing's. */
const MOST_COMPARED = 2000;

function distancesOf(places: readonly Place[], others: readonly Place[]): number[] {
  const stride = Math.ceil(places.length / MOST_COMPARED);
  const flat = Float64Array.from(others.flat());
  return places
    .filter((_, at) => at % stride === 0)
    .map(([x, y]): number => {
      let least = Infinity;
      for (let at = 0; at < flat.length; at += 2)
        least = Math.min(least, (flat[at] - x) ** 2 + (flat[at + 1] - y) ** 2);
      return Math.sqrt(least);
    });
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / Math.max(1, values.length);
}

export function verdictOn(program: Program, figure: Figure): Verdict {
  const drawn = placesOf(program, figure);
  const ways = [distancesOf(drawn, figure.places), distancesOf(figure.places, drawn)];
  const [precision, recall] = ways.map((distances) => mean(distances.map((distance) => Number(distance <= NEAR))));
  const nodes = program.length;
  const matched = Math.min(precision, recall) >= MATCHED.share && nodes <= MATCHED.nodes;
  return {
    precision,
    recall,
    distance: mean(ways.map(mean)),
    nodes,
    matched,
    concise: matched && nodes <= CONCISE_NODES,
  };
}
