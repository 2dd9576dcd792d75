/**
 * ART. Each cell of the drawing is a tile that sends a brush on along the line and turns into ink. Ink is not in the
 * palette, so it destroys any brush. Every cell acts at most once, and therefore the program ends.
 */
import { brightnessOf } from '../../render/brightness.js';
import type { Warn } from '../../support/errors.js';
import { canvasFor, linesOn } from '../../turtle/canvas.js';
import { parseColour } from '../../turtle/colour.js';
import { rowsOf } from '../art/grid.js';
import { ACROSS, DOWN, HEADING_NAMES } from '../art/headings.js';
import { kindOf } from '../drawing-kind.js';
import type { Turtle } from '../turtle.js';
import { BLANK, cellsOf, PATH_END, type TonedCells } from './art-cells.js';
import { shadedCells } from './art-tones.js';
import type { Backend } from './backend.js';

export const DEFAULT_COLUMNS = 80;
export const MOST_COLUMNS = 1000;

/** From faint to strong. Each needs 17 tiles, and ASCII has no room for a sixth. */
const INKS = '.:+#@';
/** Tones closer than this, of 255, are not stretched over all the inks. Less shows finer shades, and more noise. */
const LEAST_TONE_RANGE = 64;
/** A pen drawing whose lines touch less than this share of the cells is an outline, and is shown as one. */
const SHADED_SHARE = 0.3;

/** For one ink: a tile for each heading, the same again with a brush on it, and the end of a path. */
const ROLES = 17;
const START_ROLE = 8;
const END_ROLE = 16;
/** The strongest ink's tiles, which are all that a drawing in one colour has, look like what they do. */
const SUGGESTIVE_TILES = '^/>\\v,<`N9E3S1W7o';
const ASCII = Array.from({ length: 94 }, (_, index) => String.fromCharCode(33 + index));
const TILES = [...SUGGESTIVE_TILES, ...ASCII.filter((tile) => !(SUGGESTIVE_TILES + INKS).includes(tile))];

/** Gives each of these colours a tone: 0 for the strongest ink, which is the one least like the background. */
function toneScale(colours: readonly number[], background: number): (colour: number) => number {
  const levels = colours.map(brightnessOf);
  const darkest = levels.reduce((least, level) => Math.min(least, level), 255);
  const lightest = levels.reduce((most, level) => Math.max(most, level), 0);
  const strongest = brightnessOf(background) < (darkest + lightest) / 2 ? lightest : darkest;
  const range = Math.max(lightest - darkest, LEAST_TONE_RANGE);
  return (colour) =>
    Math.min(INKS.length - 1, Math.floor((Math.abs(brightnessOf(colour) - strongest) / range) * INKS.length));
}

function roleOf({ headings, starts }: TonedCells, cell: number): number {
  return headings[cell] === PATH_END ? END_ROLE : headings[cell] + starts[cell] * START_ROLE;
}

function inkOf(tone: number): string {
  return INKS[INKS.length - 1 - tone];
}

function paletteLine(tile: number): string {
  const role = tile % ROLES;
  const ink = inkOf(Math.floor(tile / ROLES));
  // A path may be one cell long, so an end has a brush of its own.
  if (role === END_ROLE) return `${TILES[tile]} x 0 ${ink} -\n`;
  const heading = HEADING_NAMES[role % START_ROLE];
  return `${TILES[tile]} ${heading} 0 ${ink} ${role < START_ROLE ? '#' : heading}\n`;
}

/** The cells that a brush passes straight through. */
function straightCells({ columns, headings }: TonedCells): number[] {
  const straight: number[] = [];
  headings.forEach((heading, cell) => {
    if (heading === PATH_END) return;
    const next = cell + DOWN[heading] * columns + ACROSS[heading];
    if (headings[next] === heading) straight.push(next);
  });
  return straight;
}

/** A figure's lines are followed from cell to cell. A picture that is made of tones is shaded. */
function tonedCells({ program, canvas: own }: Turtle, columns: number, warn: Warn): TonedCells {
  const canvas = canvasFor(own);
  const lines = linesOn(program, canvas);
  const cells = cellsOf(lines, canvas, columns);
  const covered = cells.colours.filter((colour) => colour !== BLANK);
  const colours = [...new Set(covered)];
  if (colours.length > 1) warn(`ART has no colours, so they become up to ${INKS.length} tones of ink`);
  const background = parseColour(canvas.background);
  const kind = kindOf(program, lines, canvas);
  if (kind === 'painting' || (kind === 'pen drawing' && covered.length > SHADED_SHARE * cells.colours.length)) {
    const isInkLight = kind !== 'painting' && brightnessOf(lines.colours[lines.count - 1]) > brightnessOf(background);
    return shadedCells(lines, canvas, cells, { inks: INKS.length, isInkLight });
  }
  const toneOf = toneScale(colours, background);
  return { ...cells, tones: cells.colours.map((colour) => (colour === BLANK ? BLANK : toneOf(colour))) };
}

export const art: Backend = {
  title: 'ART grid and palette',
  suffixes: ['.art', '.palette'],
  write(turtle, { columns = DEFAULT_COLUMNS }, warn): string[] {
    const cells = tonedCells(turtle, columns, warn);
    const tiles = cells.tones.map((tone, cell) => (tone === BLANK ? BLANK : tone * ROLES + roleOf(cells, cell)));
    // A space lets a brush go straight on and takes the strongest ink, so only the turns show before the brushes come.
    for (const cell of straightCells(cells)) if (tiles[cell] < ROLES) tiles[cell] = BLANK;
    const rows = rowsOf({ width: columns, height: cells.rows, tiles: Array.from(tiles, (tile) => TILES[tile] ?? ' ') });
    const used = [...new Set(tiles.toSorted())].filter((tile) => tile !== BLANK);
    return [`${rows.join('\n')}\n`, `  f 0 ${inkOf(0)} #\n${used.map(paletteLine).join('')}`];
  },
};
