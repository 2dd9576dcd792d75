/** Random changes to a pen's tour that draw the same lines, so that local search can leave a local optimum. */
import type { Random } from '../../support/random.js';
import type { Point } from './points.js';

/** In one perturbation. More explores further, and leaves more for the local search to mend. */
const REROUTINGS = 6;
const CUTS = 3;

/** A path that starts where the last one ended is joined to it. */
export function joined(paths: readonly Point[][]): Point[][] {
  const whole: Point[][] = [];
  for (const path of paths) {
    const last = whole.at(-1);
    if (last?.at(-1) === path[0]) for (let at = 1; at < path.length; at++) last.push(path[at]);
    else whole.push([...path]);
  }
  return whole;
}

/** Gives new arrays. The paths are rerouted where they meet, cut in a few places, and two stretches are swapped. */
export function perturbed(paths: readonly Point[][], random: Random): Point[][] {
  const points = paths.flat();
  // Whether the pen is up on its way from each point to the next.
  const lifts = paths.flatMap((path) => path.map((_, at) => at === path.length - 1));
  const visited = new Set<Point>();
  const junctions = points.filter((point) => visited.has(point) || !visited.add(point));
  // All that lies between two visits to a point can be drawn backwards at no cost, and the paths then end elsewhere.
  for (let count = 0; count < REROUTINGS && junctions.length > 0; count++) {
    const junction = random.pick(junctions);
    const [first, last] = [points.indexOf(junction), points.lastIndexOf(junction)];
    reverse(points, first, last);
    reverse(lifts, first, last - 1);
  }

  const cuts = Array.from({ length: CUTS }, () => random.below(points.length));
  const pieces: Point[][] = [[]];
  points.forEach((point, at) => {
    pieces[pieces.length - 1].push(point);
    if (lifts[at]) pieces.push([]);
    else if (cuts.includes(at)) pieces.push([point]);
  });
  const drawn = pieces.filter((piece) => piece.length > 1);
  // The double-bridge move, which no series of single improvements undoes easily.
  const [a, b, c] = [0, 1, 2].map(() => random.between(0, drawn.length)).sort((low, high) => low - high);
  return [...drawn.slice(0, a), ...drawn.slice(b, c), ...drawn.slice(a, b), ...drawn.slice(c)];
}

function reverse<Item>(items: Item[], first: number, last: number): void {
  items.slice(first, last + 1).forEach((item, at) => (items[last - at] = item));
}
