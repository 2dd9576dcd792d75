/** A painting or a pen drawing on a grid of characters. Its lines are too many to follow, so each cell shows their tone. */
import { brightnessOf } from '../../render/brightness.js';
import { samplePoints } from '../../render/point-samples.js';
import type { Canvas } from '../../turtle/canvas.js';
import type { Segments } from '../../turtle/segments.js';
import { headingOf } from '../art/headings.js';
import { BLANK, type Cells, PATH_END, type TonedCells } from './art-cells.js';

/** About so many points are sampled. More measures thin lines better, and takes longer. */
const SAMPLES = 1_000_000;
/** A cell's tone is this much its rank among all cells, and for the rest its level. More shows more in flat pictures. */
const EQUALISATION = 0.4;
/** This share of the cells at each end of the range is clipped. */
const CLIPPED = 0.01;

/**
 * Gives the cells in runs along the rows, and their tones from 0 for the strongest of so many `inks`. Ink stands for
 * dark, or for light if `isInkLight`, and the faintest cells stay blank.
 */
export function shadedCells(
  lines: Segments,
  canvas: Canvas,
  { columns, rows }: Pick<Cells, 'columns' | 'rows'>,
  { inks, isInkLight }: { inks: number; isInkLight: boolean },
): TonedCells {
  const across = Math.ceil(Math.sqrt(SAMPLES / (columns * rows)));
  const strengths = new Float64Array(columns * rows);
  samplePoints(lines, canvas, across * columns, across * rows).forEach((colour, at) => {
    const column = Math.floor(at / across) % columns;
    const row = Math.floor(at / (across * across * columns));
    strengths[row * columns + column] += isInkLight ? brightnessOf(colour) : -brightnessOf(colour);
  });

  const sorted = strengths.toSorted();
  const ranks = new Map<number, number>();
  for (let at = sorted.length - 1; at >= 0; at--) ranks.set(sorted[at], at / sorted.length);
  const clipped = Math.floor(CLIPPED * sorted.length);
  const [faintest, strongest] = [sorted[clipped], sorted[sorted.length - 1 - clipped]];
  const tones = Int32Array.from(strengths, (strength) => {
    const level = strongest > faintest ? (strength - faintest) / (strongest - faintest) : Number(strength > faintest);
    const ink = Math.floor((inks + 1) * (level + EQUALISATION * (ranks.get(strength)! - level)));
    return ink < 1 ? BLANK : Math.max(0, inks - ink);
  });

  const isInked = (cell: number, by: number): boolean =>
    (cell % columns) + by >= 0 && (cell % columns) + by < columns && tones[cell + by] !== BLANK;
  const headings = Int8Array.from(tones, (tone, cell) =>
    tone !== BLANK && isInked(cell, 1) ? headingOf(1, 0) : PATH_END,
  );
  const starts = Uint8Array.from(tones, (_, cell) => Number(!isInked(cell, -1)));
  return { columns, rows, headings, starts, tones };
}
