/** The interpreter for ART, a language of brushes that move over a grid of characters. */
import { DESTROYED } from './advancements.js';
import type { Grid } from './grid.js';
import { ACROSS, DOWN, HEADING_NAMES, STOPPED } from './headings.js';
import type { Palette, Tile } from './palette.js';

/** Told of a brush that leaves a cell by one step (-1, 0 or 1 each way), before the step wraps round an edge. */
export type OnMove = (column: number, row: number, across: number, down: number) => void;

const HEADINGS = HEADING_NAMES.length;

/** An ART program as it runs. Where the reference and the original interpreter differ, this follows the interpreter. */
export class ArtRunner {
  ticks = 0;
  readonly grid: Grid;
  /** Each is its cell × `HEADINGS` + its heading. */
  private brushes: number[] = [];
  /** For each cell, a bit for each heading that a brush has there. Brushes that are alike merge. */
  private readonly occupied: Uint16Array;
  private readonly rules: (Tile | undefined)[];
  /** For each cell, the ticks in which its present tile was touched. */
  private readonly wear: Uint32Array;

  constructor(
    grid: Grid,
    private readonly palette: Palette,
    private readonly onMove?: OnMove,
  ) {
    this.grid = { ...grid, tiles: [...grid.tiles] };
    this.rules = grid.tiles.map((tile) => palette.get(tile));
    this.occupied = new Uint16Array(grid.tiles.length);
    this.wear = new Uint32Array(grid.tiles.length);
    this.rules.forEach((rule, cell) => {
      if (rule?.spawn !== undefined) this.place(cell, rule.spawn);
    });
  }

  get brushCount(): number {
    return this.brushes.length;
  }

  hasBrush(cell: number): boolean {
    return this.occupied[cell] !== 0;
  }

  /** Goes on until no brush is left, or until `lastTick` ticks have passed since the start. */
  run(lastTick: number): void {
    while (this.brushes.length > 0 && this.ticks < lastTick) this.tick();
  }

  tick(): void {
    const { brushes, occupied } = this;
    const touched: number[] = [];
    for (const brush of brushes) {
      const cell = Math.floor(brush / HEADINGS);
      if (occupied[cell] !== 0) touched.push(cell);
      occupied[cell] = 0;
    }
    this.brushes = [];
    for (const brush of brushes) this.advance(Math.floor(brush / HEADINGS), brush % HEADINGS);
    for (const cell of touched) this.transform(cell);
    this.ticks++;
  }

  private advance(cell: number, arriving: number): void {
    const rule = this.rules[cell];
    if (!rule) return;
    if (rule.reproduces) this.place(cell, arriving);
    const heading = rule.advancement[arriving];
    if (heading === DESTROYED) return;
    const { width, height } = this.grid;
    const column = cell % width;
    const row = (cell - column) / width;
    if (heading !== STOPPED) this.onMove?.(column, row, ACROSS[heading], DOWN[heading]);
    this.place(
      ((row + DOWN[heading] + height) % height) * width + ((column + ACROSS[heading] + width) % width),
      heading,
    );
  }

  private place(cell: number, heading: number): void {
    if (this.occupied[cell] & (1 << heading)) return;
    this.occupied[cell] |= 1 << heading;
    this.brushes.push(cell * HEADINGS + heading);
  }

  private transform(cell: number): void {
    const rule = this.rules[cell];
    if (!rule || ++this.wear[cell] < rule.stability) return;
    this.wear[cell] = 0;
    this.grid.tiles[cell] = rule.becomes;
    this.rules[cell] = this.palette.get(rule.becomes);
  }
}
