/** Exact, anti-aliased pixels of a drawing, by way of SVG and sharp. */
import sharp, { type Sharp } from 'sharp';
import type { Canvas } from '../turtle/canvas.js';
import { TRANSPARENT } from '../turtle/colour.js';
import { Segments } from '../turtle/segments.js';
import { toQuickSvg } from './svg.js';

/** RGBA bytes, row by row. They are opaque, unless a transparent background was asked for. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8Array;
}

export type PixelFormat = 'png' | 'jpeg' | 'webp';

/** Larger drawings are rasterised in layers: the SVG reader needs about a kilobyte for each path. */
const LINES_IN_A_LAYER = 40_000;
/** Each takes a thread, and a picture's worth of memory. */
const LAYERS_AT_ONCE = 2;
const LOSSY_QUALITY = 92;

export async function pixelsOf(image: Sharp): Promise<Pixels> {
  const { data, info } = await image.ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, data };
}

export function sharpOf({ width, height, data }: Pixels): Sharp {
  return sharp(data, { raw: { width, height, channels: 4 } });
}

/** The exact picture of lines that are already in the canvas's pixels. Every reported figure comes from it. */
export async function rasterise(lines: Segments, canvas: Canvas, signal?: AbortSignal): Promise<Pixels> {
  const layer = (first: number): Promise<Pixels> => {
    const background = first === 0 ? canvas.background : TRANSPARENT;
    const svg = toQuickSvg(slice(lines, first, first + LINES_IN_A_LAYER), { ...canvas, background });
    return pixelsOf(sharp(Buffer.from(svg), { unlimited: true }));
  };
  const firsts = [0];
  for (let first = LINES_IN_A_LAYER; first < lines.count; first += LINES_IN_A_LAYER) firsts.push(first);
  const nextLayers = async (): Promise<Pixels[]> => {
    signal?.throwIfAborted();
    const layers = await Promise.all(firsts.splice(0, LAYERS_AT_ONCE).map(layer));
    signal?.throwIfAborted();
    return layers;
  };
  const [picture, ...others] = await nextLayers();
  for (const { data } of others) layOver(picture.data, data);
  while (firsts.length > 0) for (const { data } of await nextLayers()) layOver(picture.data, data);
  return picture;
}

function slice(lines: Segments, first: number, end: number): Segments {
  const part = new Segments();
  part.count = Math.min(end, lines.count) - first;
  part.points = lines.points.subarray(4 * first);
  part.colours = lines.colours.subarray(first);
  return part;
}

function layOver(picture: Uint8Array, layer: Uint8Array): void {
  for (let at = 0; at < picture.length; at += 4) {
    const opacity = layer[at + 3] / 255;
    if (opacity === 0) continue;
    const beneath = (picture[at + 3] / 255) * (1 - opacity);
    const share = picture[at + 3] === 255 ? opacity : opacity / (opacity + beneath);
    for (let channel = at; channel < at + 3; channel++) {
      picture[channel] = Math.round(picture[channel] + (layer[channel] - picture[channel]) * share);
    }
    picture[at + 3] = Math.round(255 * (opacity + beneath));
  }
}

export function encodePixels(pixels: Pixels, format: PixelFormat, keepsAlpha: boolean = false): Promise<Buffer> {
  const image = keepsAlpha ? sharpOf(pixels) : sharpOf(pixels).removeAlpha();
  return (format === 'png' ? image.png() : image.toFormat(format, { quality: LOSSY_QUALITY })).toBuffer();
}
