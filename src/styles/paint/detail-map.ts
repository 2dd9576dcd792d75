/** Estimates from edges and contrast how many steps each part of a picture will need. */
import { colourAt } from '../../render/colour-at.js';
import type { Pixels } from '../../render/pixels.js';
import { square } from '../../support/portable-math.js';
import type { Surface } from './paint-buffer.js';

export interface DetailMap {
  /** In proportion to the steps that each pixel needs: none where it is right already, and most at edges. */
  density: Float32Array;
  /** The pixels that need paint, and those of them that lie on an edge. */
  area: number;
  edges: number;
  /** The mean squared error of a pixel that needs paint. */
  contrast: number;
}

/** A difference of this many levels, summed over the channels, is plain to see. */
const PLAIN_DIFFERENCE = 24;
/** A flat area takes as many steps as an edge of this many levels adds. */
const FLAT_DETAIL = 4;

export function mapDetail(target: Pixels, base: Surface['base']): DetailMap {
  const { width, height } = target;
  const density = new Float32Array(width * height);
  let [area, edges, squares] = [0, 0, 0];
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      const colour = colourAt(target, at);
      const bare = typeof base === 'number' ? base : colourAt(base, at);
      const wrong = Math.min(1, difference(colour, bare) / PLAIN_DIFFERENCE);
      const left = colourAt(target, x > 0 ? at - 1 : at);
      const edge = difference(colour, left) + difference(colour, colourAt(target, y > 0 ? at - width : at));
      density[at] = wrong * Math.sqrt(edge + FLAT_DETAIL);
      area += wrong;
      edges += wrong * Math.min(1, edge / PLAIN_DIFFERENCE);
      for (let shift = 0; shift < 24; shift += 8)
        squares += square(((colour >> shift) & 255) - ((bare >> shift) & 255));
    }
  }
  return { density, area, edges, contrast: squares / Math.max(1, area) };
}

function difference(a: number, b: number): number {
  return (
    Math.abs((a >> 16) - (b >> 16)) + Math.abs(((a >> 8) & 255) - ((b >> 8) & 255)) + Math.abs((a & 255) - (b & 255))
  );
}
