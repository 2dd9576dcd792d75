import type { Pixels } from '../../raster/pixels.js';
import type { Box } from '../../turtle/segments.js';
import { colourAt, type Scene } from './easel.js';
import { T } from './tune.js';

/** A part of the canvas with a path of its own, and its share of the work that the picture needs. */
export interface Tile extends Box {
  share: number;
}

function difference(a: number, b: number): number {
  return (
    Math.abs((a >> 16) - (b >> 16)) + Math.abs(((a >> 8) & 255) - ((b >> 8) & 255)) + Math.abs((a & 255) - (b & 255))
  );
}

/** A guess at the steps that each pixel needs: none where the ground is right already, and most at edges. */
export function needsOf(target: Pixels, ground: Scene['ground']): Float32Array {
  const { width, height } = target;
  const needs = new Float32Array(width * height);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      const colour = colourAt(target, at);
      const wrong = difference(colour, typeof ground === 'number' ? ground : colourAt(ground, at));
      const edge =
        difference(colour, colourAt(target, x > 0 ? at - 1 : at)) +
        difference(colour, colourAt(target, y > 0 ? at - width : at));
      needs[at] = Math.min(1, wrong / 24) * Math.sqrt(edge + 4);
    }
  }
  return needs;
}

/** Cuts the canvas into up to `count` tiles of about equal need, each neighbouring the last where it can. */
export function cutTiles(needs: Float32Array, width: number, height: number, count: number, leastSide: number): Tile[] {
  const total = needs.reduce((sum, need) => sum + need, 0);
  const cut = (box: Box, parts: number): Tile[] => {
    const isWide = box.width >= box.height;
    const sums = new Float64Array(isWide ? box.width : box.height);
    for (let y = 0; y < box.height; y++) {
      for (let x = 0; x < box.width; x++) sums[isWide ? x : y] += needs[(box.y + y) * width + box.x + x];
    }
    const need = sums.reduce((sum, line) => sum + line, 0);
    if (parts === 1 || sums.length < 2 * leastSide) return [{ ...box, share: total > 0 ? need / total : 1 / count }];
    const firstParts = parts >> 1;
    let at = 0;
    for (let sum = 0; at < sums.length - leastSide && (at < leastSide || sum < (need * firstParts) / parts); at++)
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

export function areWithin(a: Box, b: Box, distance: number): boolean {
  const gapX = Math.max(a.x - b.x - b.width, b.x - a.x - a.width);
  return gapX < distance && Math.max(a.y - b.y - b.height, b.y - a.y - a.height) < distance;
}
