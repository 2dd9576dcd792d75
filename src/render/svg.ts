/** A drawing as SVG, with a path for each unbroken run of one colour. */
import { escapeMarkup } from '../support/markup.js';
import { hypot } from '../support/portable-math.js';
import type { Canvas } from '../turtle/canvas.js';
import { toHex, TRANSPARENT } from '../turtle/colour.js';
import { type Segments, type Stroke, strokesOf } from '../turtle/segments.js';

/** Longer strokes are split, because XML readers limit the length of an attribute. */
const MOST_LINES_IN_A_PATH = 100_000;
/**
 * In canvas sides. A rasteriser's time grows with the square of a path's crossings with itself, so a path longer than
 * the first is drawn in pieces as long as the second. Where pieces cross, the anti-aliasing is a little darker.
 */
const LONGEST_WHOLE_PATH = 400;
const PIECE_LENGTH = 40;

/** A hundredth of a pixel cannot be seen. */
function coordinates(points: Float64Array, at: number): string {
  return `${Math.round(points[at] * 100) / 100} ${Math.round(points[at + 1] * 100) / 100}`;
}

/** The `d` attributes for an unbroken run of lines. */
type PathMaker = (lines: Segments, stroke: Stroke, canvas: Canvas) => string[];

function wholePaths({ points }: Segments, { first, end }: Stroke): string[] {
  const paths: string[] = [];
  for (let from = first; from < end; from += MOST_LINES_IN_A_PATH) {
    const corners = [coordinates(points, 4 * from)];
    const last = Math.min(end, from + MOST_LINES_IN_A_PATH);
    for (let line = from; line < last; line++) corners.push(coordinates(points, 4 * line + 2));
    paths.push(`M${corners.join('L')}`);
  }
  return paths;
}

/** Cuts a very long run into pieces. Repeated lines are left out, or each piece would darken their edges again. */
function shortPaths(lines: Segments, stroke: Stroke, { width, height }: Canvas): string[] {
  const { points } = lines;
  const sidesOf = (line: number): number =>
    hypot(points[4 * line + 2] - points[4 * line], points[4 * line + 3] - points[4 * line + 1]) /
    Math.max(width, height);
  let sides = 0;
  for (let line = stroke.first; line < stroke.end; line++) sides += sidesOf(line);
  if (sides <= LONGEST_WHOLE_PATH) return wholePaths(lines, stroke);

  const drawn = new Set<string>();
  const paths: string[] = [];
  let [pen, room] = ['', 0];
  for (let line = stroke.first; line < stroke.end; line++) {
    const [from, to] = [coordinates(points, 4 * line), coordinates(points, 4 * line + 2)];
    const key = from < to ? `${from},${to}` : `${to},${from}`;
    if (drawn.has(key)) continue;
    drawn.add(key);
    if (room <= 0) {
      paths.push('');
      [pen, room] = ['', PIECE_LENGTH];
    }
    paths[paths.length - 1] += from === pen ? `L${to}` : `M${from}L${to}`;
    [pen, room] = [to, room - sidesOf(line)];
  }
  return paths;
}

/** The picture of lines that are already in the canvas's pixels. */
export function toSvg(lines: Segments, canvas: Canvas, title?: string): string {
  return svgOf(lines, canvas, wholePaths, title);
}

/** The same picture, in a form that takes linear time to rasterise. */
export function toQuickSvg(lines: Segments, canvas: Canvas): string {
  return svgOf(lines, canvas, shortPaths);
}

function svgOf(lines: Segments, canvas: Canvas, pathsOf: PathMaker, title?: string): string {
  const { width, height, background, lineWidth } = canvas;
  const parts = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
    ...(title ? [`<title>${escapeMarkup(title)}</title>`] : []),
    ...(background === TRANSPARENT
      ? []
      : [`<rect width="${width}" height="${height}" fill="${escapeMarkup(background)}"/>`]),
    `<g fill="none" stroke-width="${lineWidth}" stroke-linecap="round" stroke-linejoin="round">`,
  ];
  for (const stroke of strokesOf(lines)) {
    for (const data of pathsOf(lines, stroke, canvas))
      parts.push(`<path stroke="${toHex(stroke.colour)}" d="${data}"/>`);
  }
  parts.push('</g></svg>\n');
  return parts.join('\n');
}
