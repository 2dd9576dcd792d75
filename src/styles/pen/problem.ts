/** Sets up a pen drawing: its line width, its pens' tiles, and what lifts and lines across the forms cost. */
import type { Turtle } from '../../formats/turtle.js';
import type { Target } from '../../image/target.js';
import { InputError } from '../../support/errors.js';
import { pow, square } from '../../support/portable-math.js';
import { type Canvas, canvasFor, sizeToFit } from '../../turtle/canvas.js';
import { parseColour, toHex } from '../../turtle/colour.js';
import { chooseAncestor, placeAncestor } from '../paint/ancestor.js';
import { checkInput, stepsLeftAfter } from '../paint/limits.js';
import { sumOf } from '../paint/step-budget.js';
import type { TiledProblem } from '../paint/tiled-problem.js';
import { cutTiles, STEPS_BETWEEN_TILES, type Tile } from '../paint/tiles.js';
import type { Settings } from '../settings.js';
import type { SearchInput } from '../style.js';
import { directionField } from './direction-field.js';
import { paperFor, type Pen, pensFor } from './pens.js';
import { clamp } from './plane.js';
import { FULL_COVER, separate } from './separation.js';
import { viewingBlur } from './viewing-blur.js';

/** The canvas at the scale where a line is about one pixel wide. */
export interface PenSurface {
  width: number;
  height: number;
  lineWidth: number;
  unit: number;
  /** The standard deviation of the viewing blur, and the size of the finest detail that counts. */
  sigma: number;
  resolution: number;
  /** The heading that lines should have at each pixel, from 0 to 179. */
  directions: Uint8Array;
}

export interface PenTile extends Tile {
  /** An index into the problem's pens. */
  pen: number;
}

export interface PenProblem extends TiledProblem {
  surface: PenSurface;
  pens: Pen[];
  tiles: PenTile[];
  /** For a pen whose contrast is 1: the cost of one lift, and of one pixel of line at right angles to the field. */
  liftCost: number;
  crossingCost: number;
}

/**
 * What each kind of tones trades. `blur` is the viewing blur as a share of the longer side: more gives truer tones, and
 * less gives finer detail. The costs are in units of the error that a stray line, one width long, makes on bare paper.
 */
const TONES = {
  exact: { blur: 0.004, liftCost: 3, crossingCost: 0.04, leastPrice: 0.005, resolution: 2.5, unit: 1 },
  lifted: { blur: 0.0018, liftCost: 1.2, crossingCost: 2, leastPrice: 0.06, resolution: 2.5, unit: 1 },
};
/** Bounds on the blur in line widths. Under less no tone can be hatched, and more is slow. */
const [LEAST_SIGMA, MOST_SIGMA] = [1.6, 4];
/** The line widths that a step draws, on average. */
const WIDTHS_IN_A_STEP = 2.6;
/**
 * When the steps are too few for a thin line, lifted tones make up this share (as an exponent) by a broader line, and
 * the rest by lighter shading, down to a least. A broad line loses a face's features sooner than light shading does.
 */
const BROADENING = 0.55;
const LEAST_SHADING = 0.45;
/** As a share of the longer side, which is a pen of 0.3 mm on A4 paper, and in pixels. */
const THINNEST_LINE_SHARE = 0.0011;
const THINNEST_LINE = 1;
/** Bounds on the surface's longer side. The upper one limits memory when lines are very thin. */
const [SMALLEST_SURFACE, LARGEST_SURFACE] = [8, 1600];
/** The longer side of the picture on which the ink is estimated, and ancestors are compared. */
const THUMBNAIL = 128;
/** In line widths: an ancestor's units are made finer than this. */
const LONGEST_UNIT = 2;
/** Smaller tiles keep more workers busy, and have more seams. The narrowest is in pixels of the surface. */
const STEPS_IN_A_TILE = 3500;
const PIXELS_IN_A_TILE = 100_000;
const NARROWEST_TILE = 24;
/** Enough to take a pen's colour, reach a place and draw. */
const FEWEST_STEPS_FOR_A_TILE = 100;

export async function preparePenDrawing(input: SearchInput): Promise<PenProblem> {
  const { settings, ancestors, warn } = input;
  const { image, target, steps } = await checkInput(input, 'pen drawing', FEWEST_STEPS_FOR_A_TILE);
  const { width, height } = target;
  const frame = { x: 0, y: 0, width, height };
  const paper = paperFor(settings);
  const fullWidth = await widthForAllInk(settings, image, paper, steps);
  const lineWidth = settings.lineWidth ?? chooseLineWidth(settings, fullWidth);
  const plain: Canvas = { width, height, lineWidth, background: toHex(paper), frame };
  const chosen = ancestors.length > 0 ? await closestAncestor(input, image, plain) : undefined;
  const canvas = {
    ...plain,
    ...(chosen && { lineWidth: chosen.canvas.lineWidth, background: chosen.canvas.background }),
  };

  const size = clamp(Math.round(settings.size / canvas.lineWidth), SMALLEST_SURFACE, LARGEST_SURFACE);
  const zoom = settings.size / size;
  const picture = await image.atSize(size);
  const ancestor = chosen && (await placeAncestor(chosen.program, scaled(chosen.canvas, picture)));
  const shading = settings.tones === 'exact' ? 1 : clamp(canvas.lineWidth / fullWidth, LEAST_SHADING, 1);
  const allPens = pensFor(settings, picture, parseColour(canvas.background), shading);
  if (ancestor) {
    const colours = allPens.map(({ colour }) => colour);
    separate(ancestor.picture, colours, parseColour(canvas.background)).forEach(
      (cover, pen) => (allPens[pen].ancestorCover = cover),
    );
  }
  const pens = allPens.filter((pen) => inkOf(pen) > 0);
  if (pens.length === 0) {
    throw new InputError(
      `no part of ${image.name} needs these pens on ${canvas.background}: change --pens or --background`,
    );
  }
  const unused = allPens.filter((pen) => !pens.includes(pen)).map(({ colour }) => toHex(colour));
  if (unused.length > 0) warn?.(`the picture has no use for ${unused.join(' or ')}`);

  const tones = TONES[settings.tones ?? 'lifted'];
  const thickness = canvas.lineWidth / zoom;
  const surface: PenSurface = {
    width: picture.width,
    height: picture.height,
    lineWidth: thickness,
    unit: ancestor?.unit ?? tones.unit,
    sigma: clamp(tones.blur * size, LEAST_SIGMA, MOST_SIGMA),
    resolution: tones.resolution,
    directions: directionField(picture),
  };
  const left = stepsLeftAfter(settings, ancestor?.program);
  if (left.steps < FEWEST_STEPS_FOR_A_TILE * pens.length) {
    throw new InputError(`${left.flag} is too low: each pen needs room for ${FEWEST_STEPS_FOR_A_TILE} steps`);
  }
  const tiles = tilesFor(pens, surface, left.steps);
  const strayLine = square(Math.min(1, thickness)) * viewingBlur(surface.sigma).taps[0];
  return {
    ...{ settings, canvas, target, surface, zoom, ancestor, pens, tiles },
    mostSteps: left.steps,
    pathSteps: left.steps - STEPS_BETWEEN_TILES * (tiles.length + pens.length),
    leastPrice: tones.leastPrice * strayLine * Math.min(...pens.map(({ contrast }) => contrast)),
    // A sparse drawing needs the freedom to put each line where it counts.
    liftCost: tones.liftCost * square(shading) * strayLine,
    crossingCost: tones.crossingCost * shading * strayLine,
  };
}

/** The pixels' worth of ink that a pen should draw. */
function inkOf({ cover }: Pen): number {
  return cover.reduce((sum, share) => sum + share, 0) / FULL_COVER;
}

/** The line width at which the steps would just last for all of the picture's ink. */
async function widthForAllInk(settings: Settings, image: Target, paper: number, steps: number): Promise<number> {
  const ink =
    sumOf(pensFor(settings, await image.atSize(THUMBNAIL), paper, 1), inkOf) * square(settings.size / THUMBNAIL);
  return Math.sqrt(ink / (WIDTHS_IN_A_STEP * steps));
}

function chooseLineWidth({ size, tones }: Settings, fullWidth: number): number {
  const thinnest = Math.max(THINNEST_LINE, THINNEST_LINE_SHARE * size);
  const broadening = pow(Math.max(1, fullWidth / thinnest), tones === 'exact' ? 1 : BROADENING);
  return Number((thinnest * broadening).toPrecision(3));
}

/** A canvas at the size of a picture of the target. */
function scaled(canvas: Canvas, { width, height }: { width: number; height: number }): Canvas {
  return { ...canvasFor(canvas, { size: Math.max(width, height) }), width, height };
}

/** Ancestors are compared as thumbnails, where lines blend into tones. */
async function closestAncestor(
  { settings, ancestors }: SearchInput,
  image: Target,
  plain: Canvas,
): Promise<Required<Pick<Turtle, 'program' | 'canvas'>>> {
  const thumbnail = await image.atSize(THUMBNAIL);
  const canvasOf = ({ canvas: own }: Turtle): Canvas => scaled(own ? canvasFor(own, settings) : plain, thumbnail);
  const { program, canvas } = await chooseAncestor(ancestors, settings, canvasOf, thumbnail, LONGEST_UNIT);
  return { program, canvas: scaled(canvas, sizeToFit(image, settings.size)) };
}

/** Each pen has tiles of its own, with equal ink in each. They are in the pens' order, so the program draws pen by pen. */
function tilesFor(pens: readonly Pen[], surface: PenSurface, steps: number): PenTile[] {
  const allInk = sumOf(pens, inkOf);
  const usefulSteps = Math.min(steps, allInk / surface.lineWidth);
  const forMemory = (surface.width * surface.height) / PIXELS_IN_A_TILE;
  return pens.flatMap((pen, index) => {
    const share = inkOf(pen) / allInk;
    const wanted = 4 * Math.ceil(Math.max((share * usefulSteps) / STEPS_IN_A_TILE, forMemory) / 4);
    const count = clamp(Math.floor((share * usefulSteps) / (4 * FEWEST_STEPS_FOR_A_TILE)), 1, wanted);
    const tiles = cutTiles(Float32Array.from(pen.cover), surface, NARROWEST_TILE, count);
    return tiles.map((tile) => ({ ...tile, share: share * tile.share, pen: index }));
  });
}
