import type { Turtle } from '../../formats/turtle.js';
import { colourAt } from '../../render/colour-at.js';
import type { Pixels } from '../../render/pixels.js';
import { InputError } from '../../support/errors.js';
import { type Canvas, canvasFor } from '../../turtle/canvas.js';
import { parseColour, toHex } from '../../turtle/colour.js';
import type { Problem, SearchInput } from '../style.js';
import { chooseBackground } from './background.js';
import type { Scene } from './easel.js';
import { FEWEST_STEPS, refuseUnusable, roomAfter } from './limits.js';
import { surveyWork, type Work } from './survey.js';
import { cutTiles, type Tile } from './tiles.js';
import { chooseUnderpainting, type Underpainting } from './underpainting.js';

export interface PaintProblem extends Problem {
  /** What the search works on: the canvas, made smaller if its lines are broad. */
  scene: Scene;
  /** The canvas's pixels in one of the scene's. */
  zoom: number;
  underpainting?: Underpainting;
  tiles: Tile[];
  /** The most steps that may be painted, and how many of them are left for paths after the ways between tiles. */
  mostSteps: number;
  pathSteps: number;
  /** A step that saves less error than this is not taken, however many are left. */
  leastPrice: number;
}

/** The line's width against the side of the square that one step has to paint. Thinner is finer, but covers less. */
const WIDTH_FOR_A_STEP = 1.9;
/** Steps beyond these for each pixel on an edge do not make the line thinner: flat shapes are cleaner with a broad one. */
const STEPS_FOR_AN_EDGE = 6;
/** In pixels. Thinner lines never cover what is under them. */
const THINNEST_LINE = 1.2;
/** A line under this share of the width that the steps call for leaves much of the canvas bare. */
const THIN_INHERITANCE = 0.5;
/** Lines broader than the first are searched for on a smaller picture, where they are as wide as the second. */
const BROADEST_LINE = 5.5;
const SEARCHED_LINE = 4;
/** FWD_1 to FWD_10 then shape details, and FWD_50 and FWD_100 fill areas. */
const UNITS_IN_A_WIDTH = 3;
/** Smaller tiles keep more workers busy, and spend more steps on the ways between them. */
const STEPS_IN_A_TILE = 2500;
const FEWEST_STEPS_IN_A_TILE = 400;
const PIXELS_IN_A_TILE = 100_000;
const STEPS_BETWEEN_TILES = 30;
/**
 * Bounds on the least price, for each pixel of line width, and the contrast at which it is highest. Ink on paper looks
 * finished with errors that would show in a soft photograph.
 */
const LOWEST_LEAST_PRICE = 3;
const HIGHEST_LEAST_PRICE = 120;
const STARK_CONTRAST = 50_000;

export async function preparePainting({
  settings,
  target: image,
  ancestors,
  warn,
}: SearchInput): Promise<PaintProblem> {
  if (!image) throw new InputError('--style paint needs a target image');
  refuseUnusable(settings);
  const room = roomAfter(settings);
  if (room.steps < FEWEST_STEPS) {
    throw new InputError(`${room.flag} is too low: a painting needs room for ${FEWEST_STEPS} steps`);
  }
  const target = await image.atSize(settings.size);
  if (target.data.every((level, at) => level === target.data[at % 4])) {
    throw new InputError(
      `${image.name} is blank: it is ${toHex(colourAt(target, 0))} all over, so there is nothing to paint`,
    );
  }

  const background = settings.background ?? toHex(chooseBackground(target));
  const work = surveyWork(target, parseColour(background));
  const lineWidth = settings.lineWidth ?? chooseLineWidth(work, room.steps);
  const { width, height } = target;
  const plain: Canvas = { width, height, lineWidth, background, frame: { x: 0, y: 0, width, height } };
  const size = Math.max(1, Math.round(settings.size * (lineWidth > BROADEST_LINE ? SEARCHED_LINE / lineWidth : 1)));
  const small = await image.atSize(size);
  const zoom = settings.size / size;

  const inScene = (canvas: Canvas): Canvas => ({
    ...canvasFor(canvas, { size }),
    width: small.width,
    height: small.height,
  });
  const canvasOf = ({ canvas: own }: Turtle): Canvas => inScene(own ? canvasFor(own, settings) : plain);
  const underpainting =
    ancestors.length > 0 ? await chooseUnderpainting(ancestors, settings, canvasOf, small) : undefined;
  const own = underpainting?.canvas;
  const canvas = own
    ? { ...plain, lineWidth: settings.lineWidth ?? own.lineWidth * zoom, background: own.background }
    : plain;
  if (settings.lineWidth === undefined && canvas.lineWidth < THIN_INHERITANCE * lineWidth) {
    warn?.(`the ancestor’s line is too thin to cover the picture in so few steps: try --line-width ${lineWidth}`);
  }
  const scene: Scene = {
    target: small,
    ground: underpainting?.picture ?? parseColour(background),
    lineWidth: canvas.lineWidth / zoom,
    unit: underpainting?.unit ?? Math.max(lineWidth / zoom, THINNEST_LINE) / UNITS_IN_A_WIDTH,
  };

  const mostSteps = roomAfter(settings, underpainting?.program).steps;
  const tiles = cutTiles(scene, countTiles(small, Math.min(mostSteps, 2 * usefulSteps(work))));
  const pathSteps = mostSteps - STEPS_BETWEEN_TILES * tiles.length;
  const leastPrice = scene.lineWidth * leastPriceFor(work);
  return { settings, canvas, target, scene, zoom, underpainting, tiles, mostSteps, pathSteps, leastPrice };
}

function usefulSteps({ edges }: Work): number {
  return FEWEST_STEPS + STEPS_FOR_AN_EDGE * edges;
}

function chooseLineWidth(work: Work, steps: number): number {
  const useful = Math.min(steps, usefulSteps(work));
  return Number(Math.max(THINNEST_LINE, WIDTH_FOR_A_STEP * Math.sqrt(work.area / useful)).toPrecision(3));
}

/** A multiple of four where the steps allow: half of them can then be painted at once, by an even number of workers. */
function countTiles({ width, height }: Pixels, steps: number): number {
  const wanted = 4 * Math.ceil(Math.max(steps / STEPS_IN_A_TILE, (width * height) / PIXELS_IN_A_TILE) / 4);
  return Math.max(1, Math.min(wanted, Math.floor(steps / FEWEST_STEPS_IN_A_TILE)));
}

function leastPriceFor({ contrast }: Work): number {
  return Math.max(LOWEST_LEAST_PRICE, HIGHEST_LEAST_PRICE * Math.min(1, contrast / STARK_CONTRAST) ** 2);
}
