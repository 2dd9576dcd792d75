/** ART's palettes, which say what each tile does to a brush. */
import { InputError, SourceError } from '../../support/errors.js';
import { type Advancement, ADVANCEMENTS } from './advancements.js';
import { HEADING_NAMES } from './headings.js';

export interface Tile {
  advancement: Advancement;
  reproduces: boolean;
  /** After so many ticks with a brush on it, the tile turns into `becomes`. */
  stability: number;
  becomes: string;
  /** The heading of the brush that it starts with, if it has one. */
  spawn: number | undefined;
}

/** What each character does. One that is not here destroys brushes. */
export type Palette = ReadonlyMap<string, Tile>;

/** The fields are told apart by their places, because the tile and what it becomes may each be a space. */
const TILE_LINE = /^(.) (\S+) (\S+) (\d*)(.) (\S+)\s*$/du;
const NO_SPAWN = '#';

/** Reads a palette whose lines end with LF. `file` names it in errors. */
export function parsePalette(text: string, file: string): Palette {
  const palette = new Map<string, Tile>();
  for (const [index, line] of text.split('\n').entries()) {
    if (line.trim() === '') continue;
    // Web pages hand over no-break spaces.
    const fields = TILE_LINE.exec(line.replaceAll('\u00a0', ' '));
    const fail = (field: number, reason: string): never => {
      throw new SourceError(reason, { file, line: index + 1, column: (fields?.indices?.[field]?.[0] ?? 0) + 1 });
    };
    if (!fields) {
      return fail(
        0,
        'expected a tile, advancement, reproduction, transform and spawn, one space apart, as in "> e 0 > #"',
      );
    }
    const [, tile, advancement, reproduction, stability, becomes, spawn] = fields;
    const heading = HEADING_NAMES.indexOf(spawn.toLowerCase());
    if (palette.has(tile)) fail(1, `the tile "${tile}" is defined twice`);
    if (!/^[01]$/.test(reproduction)) fail(3, `reproduction must be 0 or 1, not ${reproduction}`);
    if (/^0+$/.test(stability)) fail(4, 'stability must be at least 1');
    if (heading < 0 && spawn !== NO_SPAWN) {
      fail(6, `${spawn} is not a spawn: choose from ${[NO_SPAWN, ...HEADING_NAMES].join(' ')}`);
    }
    palette.set(tile, {
      advancement:
        ADVANCEMENTS.get(advancement.toLowerCase()) ??
        fail(2, `${advancement} is not an advancement: choose from ${[...ADVANCEMENTS.keys()].join(' ')}`),
      reproduces: reproduction === '1',
      stability: Number(stability || 1),
      becomes,
      spawn: heading < 0 ? undefined : heading,
    });
  }
  if (palette.size === 0) throw new InputError(`${file} is empty: it defines no tiles`);
  return palette;
}

/** Arrows spawn, a dot wears into a dash, a letter steers, and its capital also reproduces. */
export const DEFAULT_PALETTE: Palette = parsePalette(
  [
    ...[...'^v><'].map((arrow, index) => `${arrow} ${'nsew'[index]} 0 ${arrow} ${'nsew'[index]}`),
    '. f 0 - #',
    ...[...'rlfbnsew'].map((letter) => `${letter} ${letter} 0 ${letter} #`),
    ...[...'RLFBNSEW'].map((letter) => `${letter} ${letter} 1 ${letter} #`),
  ].join('\n'),
  'the default palette',
);
