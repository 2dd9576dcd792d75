/** The ink that one pen's tile should add. Tiles overlap and fade into each other, so that no seam shows. */
import { pow } from '../../support/portable-math.js';
import type { Box } from '../../turtle/segments.js';
import { clamp } from './plane.js';
import type { PenProblem, PenSurface, PenTile } from './problem.js';
import { FULL_COVER } from './separation.js';

/** How far, in line widths, the turtle may leave its tile. More hides the seams, but neighbours disturb each other. */
const OVERLAP = 10;
/** The most cover that a first path aims for: the last gaps in a solid area take many lines to close. */
const MOST_FIRST_COVER = 0.97;

export function overlapOf({ lineWidth }: PenSurface): number {
  return Math.ceil(OVERLAP * Math.min(1, lineWidth));
}

/** For each pixel of a box, row by row: the share that the pen should still cover, and the share that is bare. */
export function tileTarget(
  { surface, pens }: PenProblem,
  tile: PenTile,
  box: Box,
  isFirstVisit: boolean,
): { residuals: Float32Array; bare: Float32Array } {
  const residuals = new Float32Array(box.width * box.height);
  const bare = new Float32Array(residuals.length);
  const { cover, ancestorCover } = pens[tile.pen];
  const overlap = overlapOf(surface);
  for (let y = box.y, at = 0; y < box.y + box.height; y++) {
    const down = fade(y, tile.y, tile.height, surface.height, overlap);
    for (let x = box.x, pixel = y * surface.width + x; x < box.x + box.width; x++, at++, pixel++) {
      let taken = 0;
      for (const pen of pens) taken += pen.ancestorCover?.[pixel] ?? 0;
      bare[at] = Math.max(0, 1 - taken / FULL_COVER);
      residuals[at] = (cover[pixel] - (ancestorCover?.[pixel] ?? 0)) / FULL_COVER;
      if (!isFirstVisit) continue;

      // All first paths are drawn at once, each blind to the others, so their lines will cross by chance.
      let later = 0;
      for (let pen = tile.pen + 1; pen < pens.length; pen++) later += pens[pen].cover[pixel] / FULL_COVER;
      const alone = Math.min(MOST_FIRST_COVER, residuals[at] / Math.max(1 - MOST_FIRST_COVER, 1 - later));
      const share = down * fade(x, tile.x, tile.width, surface.width, overlap);
      residuals[at] = share === 1 ? alone : share === 0 ? 0 : 1 - pow(1 - alone, share);
    }
  }
  return { residuals, bare };
}

/** A tile's share of a pixel along one axis. It falls from 1 to 0 across each border that the tile has with another. */
function fade(pixel: number, start: number, length: number, whole: number, overlap: number): number {
  const beyond = (border: number): number => clamp(0.5 + (pixel + 0.5 - border) / (2 * overlap), 0, 1);
  return (start > 0 ? beyond(start) : 1) - (start + length < whole ? beyond(start + length) : 0);
}
