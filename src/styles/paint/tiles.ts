/** Cuts the canvas into tiles of equal detail, by halving it again and again as a k-d tree does. */
import type { Box } from '../../turtle/segments.js';

/** A part of the canvas with a path of its own, and its share of the work that the picture needs. */
export interface Tile extends Box {
  share: number;
}

/** Set aside for the jump to each tile, and its first colour. */
export const STEPS_BETWEEN_TILES = 30;

/** Gives up to `count` tiles of a picture with this `density` of detail, none narrower than `narrowest`. */
export function cutTiles(
  density: Float32Array,
  { width, height }: { width: number; height: number },
  narrowest: number,
  count: number,
): Tile[] {
  const leastSide = Math.ceil(narrowest);
  const total = density.reduce((sum, detail) => sum + detail, 0);
  const cut = (box: Box, parts: number): Tile[] => {
    const isWide = box.width >= box.height;
    const sums = sumsAcross(density, width, box, isWide);
    const detail = sums.reduce((sum, line) => sum + line, 0);
    if (parts === 1 || sums.length < 2 * leastSide)
      return [{ ...box, share: total > 0 ? detail / total : parts / count }];
    const firstParts = parts >> 1;
    let at = 0;
    for (let sum = 0; at < sums.length - leastSide && (at < leastSide || sum < (detail * firstParts) / parts); at++)
      sum += sums[at];
    const [first, second] = isWide
      ? [
          { ...box, width: at },
          { ...box, x: box.x + at, width: box.width - at },
        ]
      : [
          { ...box, height: at },
          { ...box, y: box.y + at, height: box.height - at },
        ];
    return [...cut(first, firstParts), ...cut(second, parts - firstParts)];
  };
  return cut({ x: 0, y: 0, width, height }, count);
}

/** The detail in each of a box's columns, or in each of its rows. */
function sumsAcross(density: Float32Array, pictureWidth: number, box: Box, byColumn: boolean): Float64Array {
  const { width, height } = box;
  const sums = new Float64Array(byColumn ? width : height);
  for (let y = 0; y < height; y++) {
    const start = (box.y + y) * pictureWidth + box.x;
    for (let x = 0; x < width; x++) sums[byColumn ? x : y] += density[start + x];
  }
  return sums;
}

/** The gaps between two boxes along each axis; negative where they overlap. */
export function gapsBetween(a: Box, b: Box): [x: number, y: number] {
  return [Math.max(a.x - b.x - b.width, b.x - a.x - a.width), Math.max(a.y - b.y - b.height, b.y - a.y - a.height)];
}
