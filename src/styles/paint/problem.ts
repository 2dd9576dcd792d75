/** Sets up a painting: its background, line width, tiles and step budget. */
import type { Turtle } from '../../formats/turtle.js';
import type { Pixels } from '../../render/pixels.js';
import { square } from '../../support/portable-math.js';
import { type Canvas, canvasFor } from '../../turtle/canvas.js';
import { parseColour, toHex } from '../../turtle/colour.js';
import type { SearchInput } from '../style.js';
import { chooseAncestor } from './ancestor.js';
import { chooseBackground } from './background.js';
import { type DetailMap, mapDetail } from './detail-map.js';
import { checkInput, FEWEST_STEPS, stepsLeftAfter } from './limits.js';
import type { Surface } from './paint-buffer.js';
import type { TiledProblem } from './tiled-problem.js';
import { cutTiles, STEPS_BETWEEN_TILES } from './tiles.js';

export interface PaintProblem extends TiledProblem {
  /** The canvas, scaled down if its lines are broad, since that is quicker. */
  surface: Surface;
}

/** The line's width against the side of the square that one step has to paint. Thinner is finer, but covers less. */
const WIDTH_FOR_A_STEP = 1.9;
/** Steps beyond these for each pixel on an edge do not make the line thinner: flat shapes are cleaner with a broad one. */
const STEPS_FOR_AN_EDGE = 6;
/** In pixels. Thinner lines never cover what is under them. */
const THINNEST_LINE = 1.2;
/** A line under this share of the width that the steps call for leaves much of the canvas bare. */
const TOO_THIN_SHARE = 0.5;
/** Lines broader than the first are searched for on a smaller picture, where they are as wide as the second. */
const BROADEST_LINE = 5.5;
const SEARCHED_LINE = 4;
/** FWD_1 to FWD_10 then shape details, and FWD_50 and FWD_100 fill areas. */
const UNITS_IN_A_WIDTH = 3;
/** In line widths: an ancestor's units are made finer than this. */
const LONGEST_UNIT = 0.7;
/** Smaller tiles keep more workers busy, and spend more steps on the jumps between them. */
const STEPS_IN_A_TILE = 2500;
const FEWEST_STEPS_IN_A_TILE = 400;
const PIXELS_IN_A_TILE = 100_000;
/** In line widths. */
const NARROWEST_TILE = 4;
/**
 * Bounds on `leastPrice` for each pixel of line width, and the contrast from which the upper bound holds. A higher
 * price ends a simple picture sooner and in fewer steps, but less exactly. Ink on paper looks finished with errors that
 * would show in a soft photograph.
 */
const LOWEST_LEAST_PRICE = 3;
const HIGHEST_LEAST_PRICE = 120;
const HIGH_CONTRAST = 50_000;

export async function preparePainting(input: SearchInput): Promise<PaintProblem> {
  const { settings, ancestors, warn } = input;
  const { image, target, steps } = await checkInput(input, 'painting', FEWEST_STEPS);
  const background = settings.background ?? toHex(chooseBackground(target));
  const detail = mapDetail(target, parseColour(background));
  const lineWidth = settings.lineWidth ?? chooseLineWidth(detail, steps);
  const { width, height } = target;
  const plain: Canvas = { width, height, lineWidth, background, frame: { x: 0, y: 0, width, height } };
  const size = Math.max(1, Math.round(settings.size * (lineWidth > BROADEST_LINE ? SEARCHED_LINE / lineWidth : 1)));
  const small = size === settings.size ? target : await image.atSize(size);
  const zoom = settings.size / size;

  const onSurface = (canvas: Canvas): Canvas => ({
    ...canvasFor(canvas, { size }),
    width: small.width,
    height: small.height,
  });
  const canvasOf = ({ canvas: own }: Turtle): Canvas => onSurface(own ? canvasFor(own, settings) : plain);
  const ancestor =
    ancestors.length > 0 ? await chooseAncestor(ancestors, settings, canvasOf, small, LONGEST_UNIT) : undefined;
  const own = ancestor?.canvas;
  const canvas = own
    ? { ...plain, lineWidth: settings.lineWidth ?? own.lineWidth * zoom, background: own.background }
    : plain;
  if (settings.lineWidth === undefined && canvas.lineWidth < TOO_THIN_SHARE * lineWidth) {
    warn?.(`the ancestor’s line is too thin to cover the picture in so few steps: try --line-width ${lineWidth}`);
  }
  const surface: Surface = {
    target: small,
    base: ancestor?.picture ?? parseColour(background),
    lineWidth: canvas.lineWidth / zoom,
    unit: ancestor?.unit ?? Math.max(lineWidth / zoom, THINNEST_LINE) / UNITS_IN_A_WIDTH,
  };

  const mostSteps = stepsLeftAfter(settings, ancestor?.program).steps;
  const count = countTiles(small, Math.min(mostSteps, 2 * usefulSteps(detail)));
  const { density } = zoom === 1 && !ancestor ? detail : mapDetail(small, surface.base);
  const tiles = cutTiles(density, small, NARROWEST_TILE * surface.lineWidth, count);
  const pathSteps = mostSteps - STEPS_BETWEEN_TILES * tiles.length;
  const leastPrice = surface.lineWidth * leastPriceFor(detail);
  return { settings, canvas, target, surface, zoom, ancestor, tiles, mostSteps, pathSteps, leastPrice };
}

function usefulSteps({ edges }: DetailMap): number {
  return FEWEST_STEPS + STEPS_FOR_AN_EDGE * edges;
}

function chooseLineWidth(detail: DetailMap, steps: number): number {
  const useful = Math.min(steps, usefulSteps(detail));
  return Number(Math.max(THINNEST_LINE, WIDTH_FOR_A_STEP * Math.sqrt(detail.area / useful)).toPrecision(3));
}

/** A multiple of four where the steps allow: half of them can then be painted at once, by an even number of workers. */
function countTiles({ width, height }: Pixels, steps: number): number {
  const wanted = 4 * Math.ceil(Math.max(steps / STEPS_IN_A_TILE, (width * height) / PIXELS_IN_A_TILE) / 4);
  return Math.max(1, Math.min(wanted, Math.floor(steps / FEWEST_STEPS_IN_A_TILE)));
}

function leastPriceFor({ contrast }: DetailMap): number {
  return Math.max(LOWEST_LEAST_PRICE, HIGHEST_LEAST_PRICE * square(Math.min(1, contrast / HIGH_CONTRAST)));
}
