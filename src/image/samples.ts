/** The points at which the chamfer error asks how near a drawing came to the target. */
import type { Skeleton } from './skeleton.js';

/** Evenly spaced points along a skeleton's lines, joined in a tree by their shortest links. */
export interface Samples {
  /** The distance between neighbours. */
  spacing: number;
  /** The skeleton's point at each sample. A sample comes after its parent. */
  points: Int32Array;
  parents: Int32Array;
  /** The distance from each sample to its parent. */
  links: Float32Array;
  /** For each of the skeleton's points, the nearest sample. */
  sampleOf: Int32Array;
}

/** Closer samples notice smaller gaps, and cost time in every evaluation. */
const SAMPLE_SPACING = 1.5;
/** A crowded skeleton has its samples further apart, to stay near this number. */
const MOST_SAMPLES = 1500;
const POINTS_PER_UNIT = 4;

export function samplesOf({ points }: Skeleton, leastSpacing: number = SAMPLE_SPACING): Samples {
  const count = points.length / 2;
  const spacing = Math.max(leastSpacing, count / POINTS_PER_UNIT / MOST_SAMPLES);
  const squares = new Float32Array(count).fill(Infinity);
  const sampleOf = new Int32Array(count);
  const [chosen, parents, links]: number[][] = [[], [], []];
  // As in Prim's algorithm, the next sample is the nearest point that is far enough from all the others.
  for (let next = 0; next >= 0;) {
    const [sample, x, y] = [chosen.length, points[2 * next], points[2 * next + 1]];
    chosen.push(next);
    parents.push(sampleOf[next]);
    links.push(sample === 0 ? 0 : Math.sqrt(squares[next]));
    next = -1;
    for (let point = 0, least = Infinity; point < count; point++) {
      const dx = points[2 * point] - x;
      const dy = points[2 * point + 1] - y;
      if (dx * dx + dy * dy < squares[point]) {
        squares[point] = dx * dx + dy * dy;
        sampleOf[point] = sample;
      }
      if (squares[point] >= spacing * spacing && squares[point] < least) {
        least = squares[point];
        next = point;
      }
    }
  }
  return {
    spacing,
    points: Int32Array.from(chosen),
    parents: Int32Array.from(parents),
    links: Float32Array.from(links),
    sampleOf,
  };
}
