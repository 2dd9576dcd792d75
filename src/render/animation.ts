/** Animated GIF and WebP of a drawing being drawn. */
import sharp from 'sharp';
import { InputError } from '../support/errors.js';
import { hypot } from '../support/portable-math.js';
import type { Canvas } from '../turtle/canvas.js';
import { TRANSPARENT } from '../turtle/colour.js';
import { Segments } from '../turtle/segments.js';
import { type Pixels, pixelsOf, rasterise, sharpOf } from './pixels.js';

const MOST_FRAMES = 50;
const FEWEST_FRAMES = 8;
/** All frames are in memory at once, so a large canvas gets fewer of them. */
const PIXELS_IN_ALL_FRAMES = 40_000_000;
/** Out of 255. Lower keeps finer lines whole, and thickens all of them. */
const LEAST_GIF_OPACITY = 80;
const DRAWING_MILLISECONDS = 4000;
const LAST_FRAME_MILLISECONDS = 2500;

/** The turtle at work, at an even speed, as a looping animation that rests on the finished picture. */
export async function animate(
  lines: Segments,
  canvas: Canvas,
  format: 'gif' | 'webp',
  onProgress?: (share: number) => void,
): Promise<Buffer> {
  const { width, height } = canvas;
  const frames = Math.min(MOST_FRAMES, Math.floor(PIXELS_IN_ALL_FRAMES / (width * height)));
  if (frames < FEWEST_FRAMES) {
    throw new InputError(`${width} by ${height} is too large for an animation: use --size 2048 or less`);
  }
  const allFrames = new Uint8Array(4 * width * height * frames);
  let picture: Pixels | undefined;
  for (const [frame, stretch] of stretchesOf(lines, frames).entries()) {
    if (frame === frames - 1) picture = await rasterise(lines, canvas);
    else picture = await (picture ? drawOver(picture, stretch, canvas) : rasterise(stretch, canvas));
    allFrames.set(picture.data, frame * picture.data.length);
    onProgress?.((frame + 1) / frames);
  }
  if (format === 'gif' && canvas.background === TRANSPARENT) hardenEdges(allFrames);
  const delay = Array<number>(frames).fill(Math.round(DRAWING_MILLISECONDS / frames));
  delay[frames - 1] = LAST_FRAME_MILLISECONDS;
  const image = sharp(allFrames, { raw: { width, height: height * frames, channels: 4, pageHeight: height } });
  // Dithering would make finished parts flicker from frame to frame.
  const encoder =
    format === 'gif' ? image.gif({ delay, dither: 0, effort: 3 }) : image.webp({ delay, quality: 90, effort: 1 });
  return encoder.toBuffer();
}

/** A GIF's pixel is opaque or clear. The encoder divides them at a half, which would break up thin lines. */
function hardenEdges(data: Uint8Array): void {
  for (let at = 3; at < data.length; at += 4) data[at] = data[at] >= LEAST_GIF_OPACITY ? 255 : 0;
}

async function drawOver(picture: Pixels, lines: Segments, canvas: Canvas): Promise<Pixels> {
  const { width, height, data } = await rasterise(lines, { ...canvas, background: TRANSPARENT });
  const input = Buffer.from(data.buffer, data.byteOffset, data.length);
  return pixelsOf(sharpOf(picture).composite([{ input, raw: { width, height, channels: 4 } }]));
}

/** Cuts the lines into `count` stretches of equal length, splitting a line where a stretch ends within it. */
function stretchesOf({ count: lineCount, points, colours }: Segments, count: number): Segments[] {
  const lengthOf = (line: number): number =>
    hypot(points[4 * line + 2] - points[4 * line], points[4 * line + 3] - points[4 * line + 1]);
  let total = 0;
  for (let line = 0; line < lineCount; line++) total += lengthOf(line);

  const stretches = Array.from({ length: count }, () => new Segments());
  let [stretch, room] = [0, total / count];
  for (let line = 0; line < lineCount; line++) {
    let [x, y, left] = [points[4 * line], points[4 * line + 1], lengthOf(line)];
    const [endX, endY] = [points[4 * line + 2], points[4 * line + 3]];
    while (left > room && stretch < count - 1) {
      const [cutX, cutY] = [x + ((endX - x) * room) / left, y + ((endY - y) * room) / left];
      if (room > 0) stretches[stretch].add(x, y, cutX, cutY, colours[line]);
      [x, y, left, room] = [cutX, cutY, left - room, total / count];
      stretch++;
    }
    stretches[stretch].add(x, y, endX, endY, colours[line]);
    room -= left;
  }
  return stretches;
}
