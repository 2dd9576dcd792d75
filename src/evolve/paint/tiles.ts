import type { Pixels } from '../../raster/pixels.js';
import type { Box } from '../../turtle/segments.js';
import { colourAt, type Scene } from './easel.js';

/** A part of the canvas with a path of its own, and its share of the work that the picture needs. */
export interface Tile extends Box {
  share: number;
}

/** Summed over the channels: a ground that is this far off must be painted over. */
const PLAINLY_WRONG = 24;
/** A flat area takes as many steps as an edge of this many levels adds. */
const FLAT_NEED = 4;
/** In line widths. */
const NARROWEST_TILE = 4;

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
      needs[at] = Math.min(1, wrong / PLAINLY_WRONG) * Math.sqrt(edge + FLAT_NEED);
    }
  }
  return needs;
}

/** Cuts the canvas into up to `count` tiles of about equal need. */
export function cutTiles({ target, ground, lineWidth }: Scene, count: number): Tile[] {
  const { width, height } = target;
  const needs = needsOf(target, ground);
  const leastSide = Math.ceil(NARROWEST_TILE * lineWidth);
  const total = needs.reduce((sum, need) => sum + need, 0);
  const cut = (box: Box, parts: number): Tile[] => {
    const isWide = box.width >= box.height;
    const sums = new Float64Array(isWide ? box.width : box.height);
    for (let y = 0; y < box.height; y++) {
      for (let x = 0; x < box.width; x++) sums[isWide ? x : y] += needs[(box.y + y) * width + box.x + x];
    }
    const need = sums.reduce((sum, line) => sum + line, 0);
    if (parts === 1 || sums.length < 2 * leastSide)
      return [{ ...box, share: total > 0 ? need / total : parts / count }];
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

/** The gaps between two boxes along each axis; negative where they overlap. */
export function gapsBetween(a: Box, b: Box): [x: number, y: number] {
  return [Math.max(a.x - b.x - b.width, b.x - a.x - a.width), Math.max(a.y - b.y - b.height, b.y - a.y - a.height)];
}
