/** Chooses the one frame of an animation, or page of a document, that stands for it. */
import type { Sharp } from 'sharp';
import { pixelsOf } from '../render/pixels.js';

/** So many frames are compared, evenly spaced. Each costs the decoding of all those before it. */
const COMPARED_FRAMES = 8;
const PROBE_SIZE = 128;

/** The fullest frame, counted from 0: of a drawing that grows, the finished one. It is blank only if all are. */
export async function fullestFrame(count: number, open: (frame: number) => Sharp): Promise<number> {
  const compared = Math.min(count, COMPARED_FRAMES);
  let [best, most] = [0, 0];
  for (let at = 0; at < compared; at++) {
    const frame = Math.round((at * (count - 1)) / (compared - 1));
    const detail = await detailOf(open(frame));
    if (detail > most) [best, most] = [frame, detail];
  }
  return most > 0 ? best : firstUsedPage(count, open);
}

/** The first page that is not blank, counted from 0. */
export async function firstUsedPage(count: number, open: (page: number) => Sharp): Promise<number> {
  for (let page = 0; page < count; page++) if ((await detailOf(open(page))) > 0) return page;
  return 0;
}

/** Total variation: the sum of the differences between neighbouring pixels. */
async function detailOf(image: Sharp): Promise<number> {
  const { data } = await pixelsOf(image.resize(PROBE_SIZE, PROBE_SIZE, { fit: 'fill' }).toColourspace('srgb'));
  const row = 4 * PROBE_SIZE;
  let sum = 0;
  for (let at = row; at < data.length; at++)
    sum += Math.abs(data[at] - data[at - 4]) + Math.abs(data[at] - data[at - row]);
  return sum;
}

/** An animated PNG declares itself before its pixels. The decoder reads only its still picture. */
export function isAnimatedPng(bytes: Uint8Array): boolean {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let chunk = 8; chunk + 8 <= buffer.length; chunk += 12 + buffer.readUInt32BE(chunk)) {
    const type = buffer.toString('latin1', chunk + 4, chunk + 8);
    if (type === 'acTL' || type === 'IDAT') return type === 'acTL';
  }
  return false;
}
