import sharp from 'sharp';
import { decodeTarget } from '../../src/formats/read-target.js';
import type { Target } from '../../src/image/target.js';

/** An image of SVG shapes, stroked in black on white unless the style says otherwise. */
export function drawingOf(shapes: string, { size = 200, paper = '#fff', ink = '#000', width = 3 } = {}) {
  const style = `fill="none" stroke="${ink}" stroke-width="${width}" stroke-linecap="round" stroke-linejoin="round"`;
  const ground = `<rect width="${size}" height="${size}" fill="${paper}"/>`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${size}" height="${size}">${ground}<g ${style}>${shapes}</g></svg>`;
  return sharp(Buffer.from(svg));
}

export async function targetOf(shapes: string, style = {}): Promise<Target> {
  return decodeTarget(await drawingOf(shapes, style).png().toBuffer(), 'drawing.png');
}

/** Copies of a shape, turned evenly about the middle of the image. */
export function rosette(copies: number, shape: string): string {
  const turned = (at: number) => `<g transform="rotate(${(360 * at) / copies} 100 100)">${shape}</g>`;
  return Array.from({ length: copies }, (_, at) => turned(at)).join('');
}
