/** The ink as a grid of cells, cropped and resampled, so that what follows is the same for any margin and resolution. */
import type { Ink } from './ink.js';
import { dilate } from './morphology.js';

export interface InkMask {
  width: number;
  height: number;
  /** 1 for a cell inside a line. The outermost cells are always 0. */
  inked: Uint8Array;
  /** Each cell's strength of ink, and the strongest near it. */
  strength: Uint8Array;
  peak: Uint8Array;
  /** The image's x is `left + column / scale`, where a cell's centre is at a half. */
  left: number;
  top: number;
  scale: number;
}

/** Cells along the ink's longer side, unless a scale is asked for. More follow fine detail better, and take longer to thin. */
const CELLS = 400;
const BORDER = 3;
/** A line ends where the ink falls to this share of the strongest near by. At a half, hairlines would break up. */
const EDGE_SHARE = 0.42;
const LEAST_PEAK_REACH = 3;

/** `scale` is in cells for each of the image's pixels. */
export function inkMaskOf(ink: Ink, scale: number = CELLS / (Math.max(ink.box.width, ink.box.height) + 2)): InkMask {
  const { box } = ink;
  const width = Math.ceil((box.width + 2) * scale) + 2 * BORDER;
  const height = Math.ceil((box.height + 2) * scale) + 2 * BORDER;
  const [left, top] = [box.x - 1 - BORDER / scale, box.y - 1 - BORDER / scale];
  const narrowed = resampleRows(ink.strength, ink.width, left, scale, width);
  const strength = resampleRows(narrowed, ink.height, top, scale, height);
  const reach = Math.max(LEAST_PEAK_REACH, Math.round(2 * scale));
  const peak = dilate({ width, height, levels: strength }, reach).levels;
  const inked = new Uint8Array(strength.length);
  for (let y = 1; y < height - 1; y++) {
    for (let cell = y * width + 1; cell < (y + 1) * width - 1; cell++) {
      if (strength[cell] > EDGE_SHARE * peak[cell]) inked[cell] = 1;
    }
  }
  return { width, height, inked, strength, peak, left, top, scale };
}

/** Resamples each row with a tent filter. The result is transposed, so that a second call does the columns. */
function resampleRows(source: Uint8Array, width: number, start: number, scale: number, count: number): Uint8Array {
  const rows = source.length / width;
  const result = new Uint8Array(rows * count);
  const reach = Math.max(1, 1 / scale);
  for (let column = 0; column < count; column++) {
    const centre = start + (column + 0.5) / scale - 0.5;
    const first = Math.max(0, Math.ceil(centre - reach));
    const last = Math.min(width - 1, Math.floor(centre + reach));
    for (let row = 0; row < rows; row++) {
      let sum = 0;
      for (let x = first; x <= last; x++) sum += source[row * width + x] * (reach - Math.abs(x - centre));
      result[column * rows + row] = Math.min(255, sum / (reach * reach) + 0.5);
    }
  }
  return result;
}

/** The distance transform: for each cell's centre, how far it is to the edge of the ink, in cells. 0 on paper. */
export function depthsOf({ inked, width }: Pick<InkMask, 'inked' | 'width'>): Float32Array {
  const vertical = new Uint16Array(inked.length);
  for (let cell = width; cell < inked.length; cell++) if (inked[cell]) vertical[cell] = vertical[cell - width] + 1;
  for (let cell = inked.length - width - 1; cell >= 0; cell--) {
    if (inked[cell]) vertical[cell] = Math.min(vertical[cell], vertical[cell + width] + 1);
  }
  const depths = new Float32Array(inked.length);
  for (let cell = 0; cell < inked.length; cell++) {
    if (!inked[cell]) continue;
    let least = vertical[cell] * vertical[cell];
    for (let across = 1; across * across < least; across++) {
      const down = Math.min(vertical[cell - across], vertical[cell + across]);
      least = Math.min(least, across * across + down * down);
    }
    depths[cell] = Math.sqrt(least) - 0.5;
  }
  return depths;
}
