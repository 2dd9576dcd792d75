import { type Pixels, pixelsOf, sharpOf } from '../render/pixels.js';
import type { Target } from './target.js';

const PROBE_SIZE = 384;
/** Enough to calm the grain of a scan, and little enough to keep a hairline. */
const GRAIN_BLUR = 0.7;
/** The paper's colour is taken in this many cells along each side, so that uneven light is not taken for ink. */
const PAPER_CELLS = 6;
/** The share of pixels that may be stronger than what counts as full ink: specks do not set the contrast. */
const SPECKS = 0.002;
/** What counts as ink, as a share of full ink. Low, so that a pale line counts beside a dark one. */
const INK_LEVEL = 0.3;
/** Paper changes from cell to cell by less than this share of full ink; a scene or a large shape changes more. */
const MOST_UNEVENNESS = 0.3;
/** Ink no thicker than this share of the drawing's longer side is a line, however crowded the drawing. */
const FINE_LINE = 0.012;
/** Ink up to this thick is still a line if the drawing is mostly paper. */
const BOLD_LINE = 0.06;
const MOST_FILL_OF_BOLD_LINES = 0.3;
const MOST_FILL_OF_FINE_LINES = 0.5;
/** Lines have one thickness. If this share of the ink lies deep inside it, there are filled shapes too. */
const MOST_SOLID_INK = 0.04;

/** `figure` for thin lines on plain paper, in any colours, and `paint` for all else. */
export async function chooseStyle(target: Target): Promise<'figure' | 'paint'> {
  const picture = await pixelsOf(sharpOf(await target.atSize(PROBE_SIZE)).blur(GRAIN_BLUR));
  const { strengths, unevenness } = againstPaper(picture);
  const fullInk = strengths.toSorted()[Math.floor((1 - SPECKS) * (strengths.length - 1))];
  if (unevenness > MOST_UNEVENNESS * fullInk) return 'paint';
  const ink = strengths.map((strength) => Number(strength > INK_LEVEL * fullInk));
  const { fill, thickness, solid } = describeInk(ink, picture.width, picture.height);
  const mostFill = thickness <= FINE_LINE ? MOST_FILL_OF_FINE_LINES : MOST_FILL_OF_BOLD_LINES;
  return thickness <= BOLD_LINE && fill <= mostFill && solid <= MOST_SOLID_INK ? 'figure' : 'paint';
}

/** How far each pixel is from the paper around it, and the largest change of the paper between two cells. */
function againstPaper({ width, height, data }: Pixels): { strengths: Uint8Array; unevenness: number } {
  const strengths = new Uint8Array(width * height);
  const [columns, rows] = [Math.min(PAPER_CELLS, width), Math.min(PAPER_CELLS, height)];
  const cells = Array.from({ length: columns * rows }, (): number[] => []);
  for (let at = 0; at < strengths.length; at++) {
    const [x, y] = [at % width, Math.floor(at / width)];
    cells[Math.floor((y * rows) / height) * columns + Math.floor((x * columns) / width)].push(at);
  }
  let unevenness = 0;
  for (let channel = 0; channel < 3; channel++) {
    const papers = cells.map(
      (cell) => new Uint8Array(cell.map((at) => data[4 * at + channel])).sort()[cell.length >> 1],
    );
    papers.forEach((paper, cell) => {
      for (const at of cells[cell]) strengths[at] = Math.max(strengths[at], Math.abs(data[4 * at + channel] - paper));
      if (cell % columns > 0) unevenness = Math.max(unevenness, Math.abs(paper - papers[cell - 1]));
      if (cell >= columns) unevenness = Math.max(unevenness, Math.abs(paper - papers[cell - columns]));
    });
  }
  return { strengths, unevenness };
}

/** The share of its box that the ink fills, its mean thickness against that box, and the share that lies deep. */
function describeInk(
  ink: Uint8Array,
  width: number,
  height: number,
): { fill: number; thickness: number; solid: number } {
  const depths = depthsOf(ink, width, height);
  let [left, top, right, bottom, area, rim] = [width, height, 0, 0, 0, 0];
  depths.forEach((depth, at) => {
    if (depth === 0) return;
    const [x, y] = [at % width, Math.floor(at / width)];
    [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), Math.max(bottom, y)];
    area++;
    if (depth === 1) rim++;
  });
  if (area === 0) return { fill: 0, thickness: 0, solid: 0 };
  const thickness = (2 * area) / rim;
  const side = Math.max(right - left, bottom - top) + 1;
  // A lone straight line fills its own box, so the box is taken to be at least half as wide as it is long.
  const box = Math.max((right - left + 1) * (bottom - top + 1), (side * side) / 2);
  const deep = depths.filter((depth) => depth > thickness + 1).length;
  return { fill: area / box, thickness: thickness / side, solid: deep / area };
}

/** For each pixel of ink, the number of moves along rows and columns to the nearest paper. */
function depthsOf(ink: Uint8Array, width: number, height: number): Uint16Array {
  const depths = new Uint16Array(ink.length);
  const depthAt = (x: number, y: number): number =>
    x < 0 || y < 0 || x >= width || y >= height ? 0 : depths[y * width + x];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (ink[y * width + x]) depths[y * width + x] = 1 + Math.min(depthAt(x - 1, y), depthAt(x, y - 1));
    }
  }
  for (let y = height - 1; y >= 0; y--) {
    for (let x = width - 1; x >= 0; x--) {
      depths[y * width + x] = Math.min(depthAt(x, y), 1 + depthAt(x + 1, y), 1 + depthAt(x, y + 1));
    }
  }
  return depths;
}
