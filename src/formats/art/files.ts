/** Finds and reads the palette for an ART program. */
import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import { readBytes } from '../../support/files.js';
import { LIMITS } from '../../support/limits.js';
import { programText } from '../native.js';
import { type Grid, parseGrid } from './grid.js';
import { DEFAULT_PALETTE, type Palette, parsePalette } from './palette.js';

async function readText(path: string): Promise<string> {
  return programText(await readBytes(path, LIMITS.programBytes), path);
}

export async function readGrid(path: string): Promise<Grid> {
  return parseGrid(await readText(path), path);
}

/** The palette for the art at `artPath`: the one named, or else NAME.palette beside it, or else the default. */
export async function readPaletteFor(artPath: string, named?: string): Promise<Palette> {
  const path = named ?? `${artPath.slice(0, artPath.length - extname(artPath).length)}.palette`;
  return named !== undefined || existsSync(path) ? parsePalette(await readText(path), path) : DEFAULT_PALETTE;
}
