/** Stroke width and extent: measures an ink mask's lines, where it matters to a fraction of a cell. All lengths are in cells. */
import { cos, sin } from '../support/portable-math.js';
import type { Box } from '../turtle/segments.js';
import type { InkMask } from './ink-mask.js';

/** A line's width is the median of this many cross-sections, each the narrowest of so many directions. */
const SECTIONS = 101;
const DIRECTIONS = 12;
/**
 * The finer lines are up to `spread` times as wide as the narrowest `share` of the line, or wider by an `unseen` share
 * of the drawing. A finer pen needs more passes.
 */
const FINE = { share: 0.25, spread: 1.5, unseen: 0.004 };

const RAYS = Array.from({ length: DIRECTIONS }, (_, at) => {
  const angle = (Math.PI * at) / DIRECTIONS;
  return { x: cos(angle), y: sin(angle) };
});

function strengthAt({ strength, width }: InkMask, x: number, y: number): number {
  const cell = Math.floor(y) * width + Math.floor(x);
  const across = x - Math.floor(x);
  const down = y - Math.floor(y);
  const upper = strength[cell] + across * (strength[cell + 1] - strength[cell]);
  const lower = strength[cell + width] + across * (strength[cell + width + 1] - strength[cell + width]);
  return upper + down * (lower - upper);
}

/** The ink that a ray from a cell passes before it reaches bare paper or another line, or has passed `most`. */
function inkAlong(mask: InkMask, cell: number, dx: number, dy: number, most: number): number {
  const { width, height, strength, peak } = mask;
  let x = (cell % width) + dx;
  let y = Math.floor(cell / width) + dy;
  let last = strength[cell];
  let ink = last / 2;
  for (; last > 0 && ink < most && x >= 0 && y >= 0 && x < width - 1 && y < height - 1; x += dx, y += dy) {
    const level = strengthAt(mask, x, y);
    if (level > last && last < peak[cell] / 2) break;
    ink += last = level;
  }
  return ink;
}

/** The lines' width. `full` is the ink's strength if that is known, which a thin line's own may fall short of. */
export function lineWidthOf(mask: InkMask, centres: readonly number[], full?: number): number {
  return sectionWidths(mask, centres, full)[SECTIONS >> 1];
}

/** The width of the finer lines. Where all have one width, it is theirs. */
export function fineWidthOf(mask: InkMask, centres: readonly number[], full?: number): number {
  const widths = sectionWidths(mask, centres, full);
  const narrow = widths[Math.floor(FINE.share * SECTIONS)];
  const widest = Math.max(FINE.spread * narrow, narrow + FINE.unseen * Math.max(mask.width, mask.height));
  const fine = widths.filter((width) => width <= widest);
  return fine[fine.length >> 1];
}

/** Narrowest first. */
function sectionWidths(mask: InkMask, centres: readonly number[], full?: number): Float32Array {
  const widths = Float32Array.from({ length: SECTIONS }, (_, section): number => {
    const cell = centres[Math.floor(((section + 0.5) * centres.length) / SECTIONS)];
    let least = Infinity;
    for (const { x, y } of RAYS) {
      const forth = inkAlong(mask, cell, x, y, least);
      least = Math.min(least, forth + inkAlong(mask, cell, -x, -y, least - forth));
    }
    return least / (full ?? mask.peak[cell]);
  });
  return widths.sort();
}

/** The distance from a cell to the nearest one without ink. */
function depthAt({ inked, width }: InkMask, cell: number): number {
  let square = Infinity;
  for (let ring = 1; ring * ring < square; ring++) {
    for (let along = -ring; along <= ring; along++) {
      const isSolid =
        inked[cell + ring * width + along] &
        inked[cell - ring * width + along] &
        inked[cell + along * width + ring] &
        inked[cell + along * width - ring];
      if (!isSolid) square = Math.min(square, ring * ring + along * along);
    }
  }
  return Math.sqrt(square);
}

/** How much deeper in ink each centre is than most are, up to the usual depth again. */
export function slackOf(mask: InkMask, centres: readonly number[]): Float32Array {
  const depths = Float32Array.from(centres, (cell) => depthAt(mask, cell));
  const usual = depths.toSorted()[depths.length >> 1];
  return depths.map((depth) => Math.max(0, Math.min(usual, depth - usual)));
}

/**
 * The box round the centre lines. Thinning wears corners down, so each side is taken half a line inside the ink's
 * edge, but no more than a line outside the thinned cells, in case the edge is that of a blot.
 */
export function frameOf(mask: InkMask, centres: readonly number[], lineWidth: number): Box {
  const { width, height, strength, peak } = mask;
  const [columns, rows] = [new Float32Array(width), new Float32Array(height)];
  for (let cell = 0; cell < strength.length; cell++) {
    if (strength[cell] === 0) continue;
    const cover = strength[cell] / peak[cell];
    columns[cell % width] = Math.max(columns[cell % width], cover);
    rows[Math.floor(cell / width)] = Math.max(rows[Math.floor(cell / width)], cover);
  }
  const extent = (covers: Float32Array, places: number[]): [start: number, size: number] => {
    const start = Math.max(edgeOf(covers) + lineWidth / 2, places.reduce((a, b) => Math.min(a, b)) - lineWidth);
    const outer = covers.length - edgeOf(covers.toReversed()) - lineWidth / 2;
    const end = Math.min(outer, places.reduce((a, b) => Math.max(a, b)) + 1 + lineWidth);
    // A lone level line has no height at all.
    return end - start < 1 + lineWidth / 8 ? [(start + end) / 2, 0] : [start, end - start];
  };
  const [x, across] = extent(
    columns,
    centres.map((cell) => cell % width),
  );
  const [y, down] = extent(
    rows,
    centres.map((cell) => Math.floor(cell / width)),
  );
  return { x, y, width: across, height: down };
}

/** Where the cover first rises through a half. */
function edgeOf(covers: Float32Array): number {
  const first = covers.findIndex((cover) => cover >= 0.5);
  const before = first > 0 ? covers[first - 1] : 0;
  return first - 0.5 + (0.5 - before) / (covers[first] - before);
}
