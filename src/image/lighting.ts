/** Estimates the bare paper under a drawing in dark ink, with its tint and its shadows, and where the page ends. */
import type { Pixels } from '../render/pixels.js';
import { close, dilate, erode, fillBasins, findComponents, type Plane, quantile } from './morphology.js';

export interface Lighting {
  /** The side of a cell, in pixels. */
  cell: number;
  /** The paper's red, green and blue in each cell. */
  paper: Plane[];
  /** 255 for a cell on the page, and 0 for one on the table. */
  page: Plane;
}

/** Cells along the longer side. More follow the edge of a shadow better, and take in more of the paper's grain. */
const CELLS = 240;
/** Radii in cells. Anything dark that fits the first window is a stroke, and anything beyond the second is a shadow. */
const STROKE_RADIUS = 3;
const FILL_RADIUS = 16;
/** A broad patch that has paper all round is ink if it takes this share of the light. Less would admit smudges. */
const LEAST_FILL = 0.25;
/** The table is darker than this share of the page, or its channels' shares differ by this much. Shadows do neither. */
const TABLE = { brightness: 0.36, tint: 0.24 };
/** The edge of a sheet is a sudden fall to this share of the light, or less. */
const SHEET_EDGE = 0.85;
/** Cells by which the page is shrunk, to leave out its edge and the shadow that this casts. */
const PAGE_EDGE = 3;

export function lightingOf(pixels: Pixels): Lighting {
  const cell = Math.ceil(Math.max(pixels.width, pixels.height) / CELLS);
  // A closing follows even a sharp shadow, where a blur or a fitted surface would leave a band along its edge.
  const near = [0, 1, 2].map((channel) => close(averaged(pixels, channel, cell), STROKE_RADIUS));
  const far = near.map((plane) => close(plane, FILL_RADIUS));
  const filled = near.map((plane, channel) => fillBasins(plane, far[channel]));
  const isFill = (at: number): boolean =>
    near.some(({ levels }, channel) => levels[at] < (1 - LEAST_FILL) * filled[channel].levels[at]);
  const fills = dilate(maskOf(near[0], isFill), 2).levels;
  const paper = near.map((plane, channel): Plane => {
    const levels = plane.levels.map((level, at) =>
      fills[at] ? Math.max(far[channel].levels[at], filled[channel].levels[at]) : level,
    );
    // Where the light changes within a cell, the darker side counts, so that no edge is taken for a line.
    return erode({ ...plane, levels }, 1);
  });
  return { cell, paper, page: pageOf(paper) };
}

function maskOf(shape: Plane, isSet: (cell: number) => boolean): Plane {
  return { ...shape, levels: shape.levels.map((_, at) => (isSet(at) ? 255 : 0)) };
}

function averaged({ width, height, data }: Pixels, channel: number, cell: number): Plane {
  const [columns, rows] = [Math.ceil(width / cell), Math.ceil(height / cell)];
  const levels = new Uint8Array(columns * rows);
  for (let at = 0; at < levels.length; at++) {
    const [left, top] = [(at % columns) * cell, Math.floor(at / columns) * cell];
    const [right, bottom] = [Math.min(width, left + cell), Math.min(height, top + cell)];
    let sum = 0;
    for (let y = top; y < bottom; y++) for (let x = left; x < right; x++) sum += data[4 * (y * width + x) + channel];
    levels[at] = Math.round(sum / ((right - left) * (bottom - top)));
  }
  return { width: columns, height: rows, levels };
}

/** Whether a pixel lies in the middle half of both sides, where a photograph of a drawing shows the page. */
export function isCentral({ width, height }: { width: number; height: number }, pixel: number): boolean {
  const x = (pixel % width) + 0.5;
  const y = Math.floor(pixel / width) + 0.5;
  return Math.abs(x / width - 0.5) <= 0.25 && Math.abs(y / height - 0.5) <= 0.25;
}

/** The region in the middle that has one paper's colour, with all that it encloses. */
function pageOf(paper: readonly Plane[]): Plane {
  const [shape] = paper;
  const central = [...shape.levels.keys()].filter((at) => isCentral(shape, at));
  const colour = paper.map(({ levels }) =>
    Math.max(
      1,
      quantile(
        central.map((at) => levels[at]),
        0.6,
      ),
    ),
  );
  const sheet = sheetOf(paper[1], central);
  const alike = maskOf(shape, (at) => {
    if (sheet?.levels[at] === 0) return false;
    const [red, green, blue] = paper.map(({ levels }, channel) => levels[at] / colour[channel]);
    const brightest = Math.max(red, green, blue);
    return brightest >= TABLE.brightness && Math.min(red, green, blue) >= (1 - TABLE.tint) * brightest;
  });
  const regions = findComponents(alike, 255).map(({ pixels }) => pixels);
  const weights = regions.map((region) => region.filter((at) => isCentral(shape, at)).length);
  const page = maskOf(shape, () => false);
  for (const at of regions[weights.indexOf(Math.max(...weights))] ?? []) page.levels[at] = 255;
  return erode(fillBasins(page, page), PAGE_EDGE);
}

/** A sheet with a sharp edge all round it, which tells it even from a grey table. No shadow encloses a drawing so. */
function sheetOf(paper: Plane, central: readonly number[]): Plane | undefined {
  const [darkest, lightest] = [erode(paper, 2).levels, dilate(paper, 2).levels];
  const edges = maskOf(paper, (at) => darkest[at] < SHEET_EDGE * lightest[at]);
  const enclosed = fillBasins(edges, edges).levels;
  const sheet = maskOf(paper, (at) => enclosed[at] > edges.levels[at]);
  const holdsMiddle = 2 * central.filter((at) => sheet.levels[at]).length > central.length;
  return holdsMiddle ? close(dilate(sheet, 2), STROKE_RADIUS) : undefined;
}
