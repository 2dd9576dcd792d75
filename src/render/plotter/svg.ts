/** An SVG for a pen plotter: millimetres, no background, joined paths, and an Inkscape layer for each pen. */
import type { Warn } from '../../support/errors.js';
import { escapeMarkup } from '../../support/markup.js';
import { withCommas } from '../../support/text.js';
import { type Canvas, fitOf } from '../../turtle/canvas.js';
import { parseColour, toHex } from '../../turtle/colour.js';
import type { Segments } from '../../turtle/segments.js';
import { brightnessOf } from '../brightness.js';
import { checkCount } from '../check-count.js';
import { type Paper, parsePaper } from './paper.js';
import { gapBetween, Network, type Point, pointAt, xOf, yOf } from './paths.js';
import { choosePens } from './pens.js';

export interface PlotterOptions {
  /** A name such as a4 or letter, or WIDTHxHEIGHT in millimetres. */
  paper?: string;
  /** The most colours to use, each on a layer of its own. */
  pens?: number;
}

export const DEFAULT_PAPER = 'a4';
export const MOST_PENS = 64;

/** Finer than any plotter steps. */
const UNITS_IN_A_MILLIMETRE = 100;
/** Of the paper's shorter side, left clear for clips and rollers. */
const MARGIN_SHARE = 0.05;
/** A background this bright, of 255, is as good as plain paper. */
const NEARLY_WHITE = 240;
/** XML readers limit the length of an attribute. */
const MOST_LINES_IN_A_PATH = 100_000;

interface Line {
  from: Point;
  to: Point;
  colour: number;
}

/** The shares of a line's length between which it lies from 0 to `size` on one axis. */
function sharesInside(from: number, to: number, size: number): [enter: number, leave: number] {
  if (from === to) return from >= -1e-6 && from <= size + 1e-6 ? [0, 1] : [1, 0];
  const [first, second] = [-from / (to - from), (size - from) / (to - from)];
  return [Math.min(first, second), Math.max(first, second)];
}

/** The lines on the paper, cut at the canvas's edge: a plotter cannot clip. */
function placeOnPaper({ count, points, colours }: Segments, canvas: Canvas, paper: Paper): [Line[], scale: number] {
  const margin = MARGIN_SHARE * Math.min(paper.width, paper.height);
  const area = { x: margin, y: margin, width: paper.width - 2 * margin, height: paper.height - 2 * margin };
  const { scale, offsetX, offsetY } = fitOf({ x: 0, y: 0, width: canvas.width, height: canvas.height }, area);
  // The nudge keeps rounding error from parting two visits to a point that lies midway between units.
  const units = (millimetres: number): number => Math.round(millimetres * UNITS_IN_A_MILLIMETRE + 1e-4);
  const placed: Line[] = [];
  for (let line = 0; line < count; line++) {
    const [x0, y0, x1, y1] = points.subarray(4 * line, 4 * line + 4);
    const [across, down] = [sharesInside(x0, x1, canvas.width), sharesInside(y0, y1, canvas.height)];
    const [enter, leave] = [Math.max(0, across[0], down[0]), Math.min(1, across[1], down[1])];
    if (enter >= leave) continue;
    const pointOn = (share: number): Point =>
      pointAt(units(offsetX + (x0 + (x1 - x0) * share) * scale), units(offsetY + (y0 + (y1 - y0) * share) * scale));
    const [from, to] = [pointOn(enter), pointOn(leave)];
    if (from !== to) placed.push({ from, to, colour: colours[line] });
  }
  return [placed, scale];
}

/** Each pen's colour with its lines. Light pens come first, since dark ink covers light and not the reverse. */
function layersOf(lines: readonly Line[], pens: number, warn: Warn): [colour: number, lines: Network][] {
  const lengths = new Map<number, number>();
  for (const { from, to, colour } of lines) lengths.set(colour, (lengths.get(colour) ?? 0) + gapBetween(from, to));
  const penFor = choosePens(lengths, pens);
  const layers = new Map([...new Set(penFor.values())].map((colour) => [colour, new Network()]));
  for (const { from, to, colour } of lines) layers.get(penFor.get(colour) ?? colour)?.add(from, to);
  if (lengths.size > layers.size) {
    const drawnWith = layers.size === 1 ? 'one pen; ask for more pens to get a layer for each' : `${layers.size} pens`;
    warn(`${withCommas(lengths.size)} colours are drawn with ${drawnWith}`);
  }
  return [...layers].sort(([a], [b]) => brightnessOf(b) - brightnessOf(a));
}

function pathElements(path: readonly Point[]): string {
  const corners = path.map((point) => `${xOf(point) / UNITS_IN_A_MILLIMETRE} ${yOf(point) / UNITS_IN_A_MILLIMETRE}`);
  let elements = '';
  for (let from = 0; from < corners.length - 1; from += MOST_LINES_IN_A_PATH) {
    elements += `<path d="M${corners.slice(from, from + MOST_LINES_IN_A_PATH + 1).join('L')}"/>\n`;
  }
  return elements;
}

/** `lines` are in the canvas's pixels. */
export function toPlotterSvg(
  lines: Segments,
  canvas: Canvas,
  { paper: paperName = DEFAULT_PAPER, pens = 1, title }: PlotterOptions & { title?: string },
  warn: Warn,
): string {
  checkCount('pens', pens, MOST_PENS);
  const paper = parsePaper(paperName, canvas.width > canvas.height);
  const [placed, scale] = placeOnPaper(lines, canvas, paper);
  if (brightnessOf(parseColour(canvas.background)) < NEARLY_WHITE) {
    warn(`a plotter draws no background, so use paper of about ${canvas.background}`);
  }
  const penWidth = Number((canvas.lineWidth * scale).toFixed(3));
  const layers = layersOf(placed, pens, warn).map(
    ([colour, network], index) =>
      `<g id="pen${index + 1}" inkscape:groupmode="layer" inkscape:label="${index + 1} ${toHex(colour)}" ` +
      `fill="none" stroke="${toHex(colour)}" stroke-width="${penWidth}" stroke-linecap="round" stroke-linejoin="round">\n` +
      `${network.takePaths().map(pathElements).join('')}</g>\n`,
  );
  return (
    '<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" ' +
    `width="${paper.width}mm" height="${paper.height}mm" viewBox="0 0 ${paper.width} ${paper.height}">\n` +
    `${title ? `<title>${escapeMarkup(title)}</title>\n` : ''}${layers.join('')}</svg>\n`
  );
}
