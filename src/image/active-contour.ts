/**
 * Fits centre lines to bold ink, as active contours (Kass, Witkin and Terzopoulos, 1988). Thinning cuts corners, stops
 * short of ends and sags at junctions, each by a share of the line's width. Here each point is a disc of the pen's
 * size, which is pulled toward the ink that its rim leaves bare and pushed from the paper that it covers.
 */
import type { InkMask } from './ink-mask.js';
import { midpointAround, type Point, type Polyline } from './polyline.js';

const ITERATIONS = 24;
/** The rim is this many cells deep on either side of the pen's edge. */
const RIM = 1.5;
/** How strongly a point keeps in line with its neighbours, in cells of rim. More is smoother, and rounds corners. */
const STIFFNESS = 0.6;
/** The share of the pull that is followed at once. More overshoots. */
const RATE = 0.6;
/** In ink deeper than this many radii the pen cannot reach both edges, and would zigzag between them. */
const DEEPEST = 1.3;

/** Lengths are in the mask's cells. `depths` is its distance transform. */
export function fittedToInk(
  lines: readonly Polyline[],
  mask: InkMask,
  depths: Float32Array,
  radius: number,
): Polyline[] {
  const isDeep = lines.flatMap(({ points }) =>
    points.map(({ x, y }) => depths[Math.floor(y) * mask.width + Math.floor(x)] > DEEPEST * radius + 0.5),
  );
  const nearest = new Int32Array(mask.inked.length);
  const squares = new Float32Array(mask.inked.length).fill(Infinity);
  let fitted = [...lines];
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    const points = fitted.flatMap((line) => line.points);
    const [pullsX, pullsY, rims] = [0, 1, 2].map(() => new Float32Array(points.length));
    for (const cell of stampDiscs(points, radius + RIM, mask, nearest, squares)) {
      const [distance, point] = [Math.sqrt(squares[cell]), nearest[cell]];
      squares[cell] = Infinity;
      if (isDeep[point] || distance <= Math.max(0, radius - RIM)) continue;
      const wanted = mask.strength[cell] / (mask.peak[cell] || 1);
      const bare = wanted - Math.max(0, Math.min(1, radius + 0.5 - distance));
      pullsX[point] += (bare * ((cell % mask.width) + 0.5 - points[point].x)) / distance;
      pullsY[point] += (bare * (Math.floor(cell / mask.width) + 0.5 - points[point].y)) / distance;
      rims[point] += 1 / (2 * RIM);
    }
    let index = 0;
    fitted = fitted.map((line) => ({
      ...line,
      points: line.points.map(({ x, y }, at): Point => {
        const middle = midpointAround(line, at);
        const rate = RATE / (rims[index] + STIFFNESS);
        const [pullX, pullY] = [pullsX[index], pullsY[index++]];
        return {
          x: x + rate * (pullX + STIFFNESS * (middle.x - x)),
          y: y + rate * (pullY + STIFFNESS * (middle.y - y)),
        };
      }),
    }));
  }
  return fitted;
}

/** Lists the cells within `reach` of any point, and notes for each the nearest point and its distance squared. */
export function stampDiscs(
  points: readonly Point[],
  reach: number,
  { width, height }: InkMask,
  nearest: Int32Array,
  squares: Float32Array,
): number[] {
  const cells: number[] = [];
  points.forEach(({ x, y }, point) => {
    const [left, right] = [Math.max(0, Math.floor(x - reach)), Math.min(width - 1, x + reach)];
    for (let row = Math.max(0, Math.floor(y - reach)); row <= Math.min(height - 1, y + reach); row++) {
      for (let column = left; column <= right; column++) {
        const cell = row * width + column;
        const square = (column + 0.5 - x) * (column + 0.5 - x) + (row + 0.5 - y) * (row + 0.5 - y);
        if (square > reach * reach || square >= squares[cell]) continue;
        if (squares[cell] === Infinity) cells.push(cell);
        squares[cell] = square;
        nearest[cell] = point;
      }
    }
  });
  return cells;
}
