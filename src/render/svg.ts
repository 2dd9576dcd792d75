/** A drawing as SVG, with a path for each unbroken run of one colour. */
import { escapeMarkup } from '../support/markup.js';
import type { Canvas } from '../turtle/canvas.js';
import { toHex, TRANSPARENT } from '../turtle/colour.js';
import { type Segments, strokesOf } from '../turtle/segments.js';

/** Longer strokes are split, because XML readers limit the length of an attribute. */
const MOST_LINES_IN_A_PATH = 100_000;

/** A hundredth of a pixel cannot be seen. */
function coordinates(points: Float64Array, at: number): string {
  return `${Math.round(points[at] * 100) / 100} ${Math.round(points[at + 1] * 100) / 100}`;
}

/** The `d` attribute for an unbroken run of lines. */
function pathData({ points }: Segments, first: number, end: number): string {
  const corners = [coordinates(points, 4 * first)];
  for (let line = first; line < end; line++) corners.push(coordinates(points, 4 * line + 2));
  return `M${corners.join('L')}`;
}

/** The picture of lines that are already in the canvas's pixels. */
export function toSvg(lines: Segments, canvas: Canvas, title?: string): string {
  const { width, height, background, lineWidth } = canvas;
  const parts = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
    ...(title ? [`<title>${escapeMarkup(title)}</title>`] : []),
    ...(background === TRANSPARENT
      ? []
      : [`<rect width="${width}" height="${height}" fill="${escapeMarkup(background)}"/>`]),
    `<g fill="none" stroke-width="${lineWidth}" stroke-linecap="round" stroke-linejoin="round">`,
  ];
  for (const { first, end, colour } of strokesOf(lines)) {
    for (let from = first; from < end; from += MOST_LINES_IN_A_PATH) {
      const data = pathData(lines, from, Math.min(end, from + MOST_LINES_IN_A_PATH));
      parts.push(`<path stroke="${toHex(colour)}" d="${data}"/>`);
    }
  }
  parts.push('</g></svg>\n');
  return parts.join('\n');
}
