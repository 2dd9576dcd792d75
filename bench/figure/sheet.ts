import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Target } from '../../src/image/target.js';
import { contactSheet, type SheetCell } from '../../src/render/contact-sheet.js';
import { encodePixels, rasterise } from '../../src/render/pixels.js';
import type { Drawing } from '../../src/styles/style.js';
import { linesOn } from '../../src/turtle/canvas.js';
import type { Verdict } from './verdict.js';

const CELL = 128;
const PAIRS_IN_A_ROW = 5;

/** A target, and beside it what was found. */
export async function pairOf(target: Target, { program, canvas }: Drawing, verdict: Verdict): Promise<SheetCell[]> {
  const label = `${verdict.nodes} nodes${verdict.matched || verdict.faithful ? '' : ', missed'}`;
  return [
    { picture: await target.atSize(2 * CELL), label: target.name },
    { picture: await rasterise(linesOn(program, canvas), canvas), label },
  ];
}

export async function writeSheet(cells: readonly SheetCell[], path: string): Promise<void> {
  const sheet = await contactSheet(cells, CELL, Math.min(cells.length, 2 * PAIRS_IN_A_ROW));
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, await encodePixels(sheet, 'png'));
  console.log(`The contact sheet is ${path}.`);
}
