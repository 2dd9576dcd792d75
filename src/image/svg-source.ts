/** Prepares an SVG to be drawn crisply at any size, whatever size it gives itself, if any. */
import { gunzipSync } from 'node:zlib';
import sharp, { type Sharp } from 'sharp';
import { pixelsOf } from '../render/pixels.js';
import { decodeText } from '../support/decode-text.js';
import { InputError, type Warn } from '../support/errors.js';
import { LIMITS } from '../support/limits.js';
import { looksLikeXml } from '../support/sniff.js';
import { sizeToFit } from '../turtle/canvas.js';
import type { Box } from '../turtle/segments.js';
import { embedPictures } from './svg-pictures.js';

export interface SvgSource {
  width: number;
  height: number;
  open(): Sharp;
}

/** Vectors have no pixels, so every SVG is said to have this longer side: enough for whatever reads it "as it is". */
const NOMINAL_SIZE = 1024;
/** A browser's. */
const PIXELS_PER_INCH = 96;
const UNITS_PER_INCH: Record<string, number> = { '': 96, px: 96, in: 1, cm: 2.54, mm: 25.4, pt: 72, pc: 6, em: 6 };
/** A drawing with no size is looked for within these distances of the origin, in turn. */
const SEARCH_RADII = [4, 64, 1024, 16_384, 262_144];
/** The room left round such a drawing, as a share of its longer side. */
const MARGIN = 0.04;

const COMMENT_OR_TAG = /<!--[^]*?-->|<([\w:]+)((?:"[^"]*"|'[^']*'|[^"'>])*)>/g;
const ATTRIBUTE = /([\w:.-]+)\s*=\s*("[^"]*"|'[^']*')/g;
const BACKDROP = /<rect\b[^>]*\swidth\s*=\s*["']100%["'][^>]*\/>/g;

/** The text of an SVG, plain or compressed, or nothing if the bytes are something else. */
export function svgTextOf(bytes: Uint8Array, name: string): string | undefined {
  const isCompressed = bytes[0] === 0x1f && bytes[1] === 0x8b;
  const plain = isCompressed ? gunzipSync(bytes, { maxOutputLength: LIMITS.imageBytes }) : bytes;
  if (!looksLikeXml(decodeText(plain.subarray(0, 256), name))) return undefined;
  // The text is handed on as UTF-8, whatever its declaration said.
  const text = decodeText(plain, name).replace(/^\s*<\?xml\s[^>]*>/, '');
  return /^(\w+:)?svg$/.test(rootOf(text)?.[1] ?? '') ? text : undefined;
}

export async function svgSource(original: string, name: string, warn: Warn): Promise<SvgSource> {
  const text = await embedPictures(original, name, warn);
  const attributes = [...(rootOf(text)?.[2] ?? '').matchAll(ATTRIBUTE)];
  const valueOf = (key: string): string => attributes.find((match) => match[1] === key)?.[2].slice(1, -1) ?? '';
  const [width, height] = [pixelsIn(valueOf('width')), pixelsIn(valueOf('height'))];
  const page = width > 0 && height > 0 ? { x: 0, y: 0, width, height } : undefined;
  const view = viewBoxIn(valueOf('viewBox')) ?? page ?? (await boxRoundDrawing(text, name));
  return framed(text, view, sizeToFit(page ?? view, NOMINAL_SIZE));
}

function rootOf(text: string): RegExpExecArray | undefined {
  for (const match of text.matchAll(COMMENT_OR_TAG)) if (!match[0].startsWith('<!--')) return match;
  return undefined;
}

/** NaN for a percentage, or for no length at all. */
function pixelsIn(length: string): number {
  const [, number = 'NaN', unit = ''] = /^\s*([\d.]+(?:e[-+]?\d+)?)\s*([a-z]*)\s*$/i.exec(length) ?? [];
  return (Number(number) * PIXELS_PER_INCH) / UNITS_PER_INCH[unit.toLowerCase()];
}

function viewBoxIn(value: string): Box | undefined {
  const [x, y, width, height] = (value.match(/[^\s,]+/g) ?? []).map(Number);
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

/** The SVG with its root's own size and view replaced. */
function framed(text: string, view: Box, { width, height }: { width: number; height: number }): SvgSource {
  const root = rootOf(text) as RegExpExecArray;
  const others = root[2].replace(ATTRIBUTE, (whole: string, key: string): string =>
    ['width', 'height', 'viewBox'].includes(key) ? '' : whole,
  );
  const size = `width="${width}" height="${height}" viewBox="${view.x} ${view.y} ${view.width} ${view.height}"`;
  const bytes = Buffer.from(
    `${text.slice(0, root.index)}<${root[1]} ${size}${others}>${text.slice(root.index + root[0].length)}`,
  );
  return { width, height, open: () => sharp(bytes, { unlimited: true, density: PIXELS_PER_INCH }) };
}

/** The renderer knows how large a drawing is but does not say where, so it is drawn and looked at. */
async function boxRoundDrawing(text: string, name: string): Promise<Box> {
  // A backdrop that fills whatever view it is given has no extent of its own.
  const drawing = text.replace(BACKDROP, '');
  let found: Box | undefined;
  for (const radius of SEARCH_RADII) {
    const seen = await drawnPart(drawing, { x: -radius, y: -radius, width: 2 * radius, height: 2 * radius });
    found = found && seen ? extended(found, seen, (4 * radius) / NOMINAL_SIZE) : (seen ?? found);
  }
  if (!found) throw new InputError(`${name} is blank: it has no size, and draws nothing`);
  const box = padded((await drawnPart(drawing, padded(found))) ?? found);
  // The backdrop starts at the origin, so the view must too.
  return drawing === text ? box : { x: 0, y: 0, width: box.x + box.width, height: box.y + box.height };
}

/** A wider view is coarser, so what it shows counts only if that reaches beyond `known` by more than its error. */
function extended(known: Box, seen: Box, error: number): Box {
  return Math.max(seen.width - known.width, seen.height - known.height) > error ? seen : known;
}

function padded({ x, y, width, height }: Box): Box {
  const margin = MARGIN * Math.max(width, height);
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

/** The box round all that is drawn within a view, in the drawing's units. */
async function drawnPart(text: string, view: Box): Promise<Box | undefined> {
  const shape = sizeToFit(view, NOMINAL_SIZE);
  const image = framed(text, view, shape).open();
  const { width, height, data } = await pixelsOf(image.resize(shape.width, shape.height, { fit: 'fill' }));
  let [left, top, right, bottom] = [width, height, 0, 0];
  for (let pixel = 0; pixel < width * height; pixel++) {
    if (data[4 * pixel + 3] === 0) continue;
    const [x, y] = [pixel % width, Math.floor(pixel / width)];
    [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x + 1), y + 1];
  }
  if (right === 0) return undefined;
  const [across, down] = [view.width / width, view.height / height];
  return {
    x: view.x + left * across,
    y: view.y + top * down,
    width: (right - left) * across,
    height: (bottom - top) * down,
  };
}
