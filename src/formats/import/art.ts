/** ART: the paths of the brushes, from the middle of one cell to the next. */
import { withCommas } from '../../support/text.js';
import { readPaletteFor } from '../art/files.js';
import { parseGrid } from '../art/grid.js';
import { ACROSS, DOWN, headingOf, STOPPED } from '../art/headings.js';
import { DEFAULT_PALETTE } from '../art/palette.js';
import { ArtRunner } from '../art/runner.js';
import { type ImportOptions, type Source, USUAL_TICKS } from './options.js';
import { BLACK, type Drawing, RecordingPen, WHITE } from './recording-pen.js';
import { withPosition } from './script-error.js';

/** Brushes multiply, so ticks alone do not bound the work. This many take about a second. */
const MOST_BRUSH_TICKS = 10_000_000;
const HEADINGS = STOPPED;

export async function readArt(source: Source, options: ImportOptions): Promise<Drawing> {
  const { path, palette: named, ticks = USUAL_TICKS, warn } = options;
  const grid = parseGrid(source.text, source.file);
  const palette = (path ?? named) === undefined ? DEFAULT_PALETTE : await readPaletteFor(path ?? '', named);
  const tracks = new Tracks(grid.width, grid.height);
  const runner = new ArtRunner(grid, palette, (column, row, across, down) => tracks.add(column, row, across, down));
  let work = 0;
  for (; runner.brushCount > 0 && runner.ticks < ticks && work < MOST_BRUSH_TICKS; runner.tick()) {
    work += runner.brushCount;
  }
  if (runner.brushCount > 0) {
    const limit =
      work < MOST_BRUSH_TICKS ? 'ticks' : `ticks, at the limit of ${withCommas(MOST_BRUSH_TICKS)} brush moves`;
    warn?.(`${source.file}: stopped after ${withCommas(runner.ticks)} ${limit}, with brushes still alive`);
  }
  const pen = new RecordingPen(BLACK, WHITE);
  withPosition(
    source,
    () => 0,
    () => tracks.drawWith(pen),
  );
  return pen.finish();
}

/** The steps that brushes have taken, each kept once however often, and in whichever direction, it was walked. */
class Tracks {
  /** For each cell, a bit for each heading in which a step leaves it. */
  private readonly exits: Uint8Array;
  /** Where each new step began, in order. */
  private readonly starts: number[] = [];

  constructor(
    private readonly width: number,
    private readonly height: number,
  ) {
    this.exits = new Uint8Array(width * height);
  }

  add(column: number, row: number, across: number, down: number): void {
    const wraps = column + across < 0 || column + across >= this.width || row + down < 0 || row + down >= this.height;
    const [cell, heading] = [row * this.width + column, headingOf(across, down)];
    if (wraps || this.has(cell, heading)) return;
    this.toggle(cell, heading);
    this.starts.push(cell);
  }

  /** Joins the steps into lines that are as long as they can be, and uses them up. */
  drawWith(pen: RecordingPen): void {
    const goTo = (cell: number, draws: boolean): void =>
      pen.moveTo([cell % this.width, -Math.floor(cell / this.width), 0], draws);
    for (const start of this.starts) {
      while (this.exits[start] !== 0) {
        goTo(start, false);
        for (let cell = start; this.exits[cell] !== 0; goTo(cell, true)) {
          const heading = 31 - Math.clz32(this.exits[cell]);
          while (this.has(cell, heading)) cell = this.toggle(cell, heading);
        }
      }
    }
  }

  private has(cell: number, heading: number): boolean {
    return (this.exits[cell] & (1 << heading)) !== 0;
  }

  /** Adds or removes a step at both its ends, and returns the far one. */
  private toggle(cell: number, heading: number): number {
    const next = cell + DOWN[heading] * this.width + ACROSS[heading];
    this.exits[cell] ^= 1 << heading;
    this.exits[next] ^= 1 << ((heading + HEADINGS / 2) % HEADINGS);
    return next;
  }
}
