/** Lays a drawing out for a pen plotter: on paper, in millimetres, with a layer of ordered paths for each pen. */
import { InputError } from '../../support/errors.js';
import { hypot } from '../../support/portable-math.js';
import { type Canvas, fitOf } from '../../turtle/canvas.js';
import { parseColour, TRANSPARENT } from '../../turtle/colour.js';
import type { Segments } from '../../turtle/segments.js';
import { brightnessOf } from '../brightness.js';
import { type Line, withoutOverdraw } from './overdraw.js';
import { DEFAULT_PAPER, type Paper, parsePaper } from './paper.js';
import { Network } from './paths.js';
import { parsePens } from './pens-option.js';
import { choosePens } from './pens.js';
import { gapBetween, type Point, pointAt, UNITS_IN_A_MILLIMETRE } from './points.js';
import { inShortOrder, travelOf } from './travel.js';

export interface PlotterOptions {
  /** A name such as a4 or letter, or WIDTHxHEIGHT in millimetres. */
  paper?: string;
  /** The most colours to use, each on a layer of its own; or the pens' colours, such as `navy,crimson`. */
  pens?: number | string;
  /** In millimetres. By default, the canvas's line width as it comes out on the paper. */
  penWidth?: number;
}

/** Lengths are in millimetres. */
export interface Layer {
  colour: number;
  paths: Point[][];
  lineLength: number;
  /** From each path to the next, with the pen up. */
  travel: number;
}

export interface Plot {
  paper: Paper;
  /** The paper's colour. */
  background: string;
  /** In millimetres: the pen's width, and the width that the drawing's lines have on this paper. */
  penWidth: number;
  lineWidth: number;
  /** How many colours the lines had. */
  colours: number;
  layers: Layer[];
}

export const MOST_PENS = 64;
/** In millimetres. */
export const PEN_WIDTHS = { least: 0.01, most: 50 } as const;
/** Of the paper's shorter side, left clear for clips and rollers. */
const MARGIN_SHARE = 0.05;
/** Paper below this brightness, of 255, is drawn on with light ink. */
const DARK_PAPER = 64;

/** `lines` are in the canvas's pixels. */
export function layOutPlot(lines: Segments, canvas: Canvas, options: PlotterOptions): Plot {
  const pens = parsePens(options.pens ?? 1, MOST_PENS);
  const { least, most } = PEN_WIDTHS;
  if (options.penWidth !== undefined && !(options.penWidth >= least && options.penWidth <= most)) {
    throw new InputError(`penWidth must be from ${least} to ${most} millimetres, not ${options.penWidth}`);
  }
  const paper = parsePaper(options.paper ?? DEFAULT_PAPER, canvas.width > canvas.height);
  const [placed, scale] = placeOnPaper(lines, canvas, paper);
  const visible = withoutOverdraw(placed);

  const lengths = new Map<number, number>();
  for (const { x0, y0, x1, y1, colour } of visible)
    lengths.set(colour, (lengths.get(colour) ?? 0) + hypot(x1 - x0, y1 - y0));
  const penFor = choosePens(lengths, pens);
  // A plotter draws no background in any case, so a transparent one is plain paper.
  const background = canvas.background === TRANSPARENT ? '#ffffff' : canvas.background;
  // Faint pens come first, since strong ink covers faint and not the reverse.
  const way = brightnessOf(parseColour(background)) < DARK_PAPER ? 1 : -1;
  const colours = [...new Set(penFor.values())].sort((a, b) => way * (brightnessOf(a) - brightnessOf(b)));
  const networks = new Map(colours.map((colour) => [colour, new Network()]));
  for (const { x0, y0, x1, y1, colour } of visible)
    networks.get(penFor.get(colour)!)!.add(pointAt(x0, y0), pointAt(x1, y1));

  const layers: Layer[] = [];
  for (const [colour, network] of networks) {
    const joined = network.takePaths();
    if (joined.length > 0) layers.push(layerOf(colour, inShortOrder(joined, layers.at(-1)?.paths.at(-1)?.at(-1))));
  }
  const lineWidth = Number((canvas.lineWidth * scale).toFixed(3));
  return { paper, background, penWidth: options.penWidth ?? lineWidth, lineWidth, colours: lengths.size, layers };
}

function layerOf(colour: number, paths: Point[][]): Layer {
  let units = 0;
  for (const path of paths) for (let at = 1; at < path.length; at++) units += gapBetween(path[at - 1], path[at]);
  return { colour, paths, lineLength: units / UNITS_IN_A_MILLIMETRE, travel: travelOf(paths) / UNITS_IN_A_MILLIMETRE };
}

/** The shares of a line's length between which it lies from 0 to `size` on one axis. */
function sharesInside(from: number, to: number, size: number): [enter: number, leave: number] {
  if (Math.abs(to - from) < 1e-9) return from >= -1e-6 && from <= size + 1e-6 ? [0, 1] : [1, 0];
  const [first, second] = [-from / (to - from), (size - from) / (to - from)];
  return [Math.min(first, second), Math.max(first, second)];
}

/** The lines on the paper, cut at the canvas's edge: a plotter cannot clip. */
function placeOnPaper({ count, points, colours }: Segments, canvas: Canvas, paper: Paper): [Line[], scale: number] {
  const margin = MARGIN_SHARE * Math.min(paper.width, paper.height);
  const area = { x: margin, y: margin, width: paper.width - 2 * margin, height: paper.height - 2 * margin };
  const { scale, offsetX, offsetY } = fitOf({ x: 0, y: 0, width: canvas.width, height: canvas.height }, area);
  const placed: Line[] = [];
  for (let line = 0; line < count; line++) {
    const [x0, y0, x1, y1] = points.subarray(4 * line, 4 * line + 4);
    const [across, down] = [sharesInside(x0, x1, canvas.width), sharesInside(y0, y1, canvas.height)];
    const [enter, leave] = [Math.max(0, across[0], down[0]), Math.min(1, across[1], down[1])];
    if (enter >= leave) continue;
    const xAt = (share: number): number => offsetX + (x0 + (x1 - x0) * share) * scale;
    const yAt = (share: number): number => offsetY + (y0 + (y1 - y0) * share) * scale;
    placed.push({ x0: xAt(enter), y0: yAt(enter), x1: xAt(leave), y1: yAt(leave), colour: colours[line] });
  }
  return [placed, scale];
}
