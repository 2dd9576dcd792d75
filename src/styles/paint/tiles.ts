/** Cuts the canvas into tiles of equal detail, by halving it again and again as a k-d tree does. */
import type { Box } from '../../turtle/segments.js';
import { mapDetail } from './detail-map.js';
import type { Surface } from './tile-buffer.js';

/** A part of the canvas with a path of its own, and its share of the work that the picture needs. */
export interface Tile extends Box {
  share: number;
}

/** In line widths. */
const NARROWEST_TILE = 4;

/** Gives up to `count` tiles. */
export function cutTiles({ target, base, lineWidth }: Surface, count: number): Tile[] {
  const { width, height } = target;
  const { density } = mapDetail(target, base);
  const leastSide = Math.ceil(NARROWEST_TILE * lineWidth);
  const total = density.reduce((sum, detail) => sum + detail, 0);
  const cut = (box: Box, parts: number): Tile[] => {
    const isWide = box.width >= box.height;
    const sums = new Float64Array(isWide ? box.width : box.height);
    for (let y = 0; y < box.height; y++) {
      for (let x = 0; x < box.width; x++) sums[isWide ? x : y] += density[(box.y + y) * width + box.x + x];
    }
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

/** The gaps between two boxes along each axis; negative where they overlap. */
export function gapsBetween(a: Box, b: Box): [x: number, y: number] {
  return [Math.max(a.x - b.x - b.width, b.x - a.x - a.width), Math.max(a.y - b.y - b.height, b.y - a.y - a.height)];
}
