/** Whole `evolve` commands on a folder of drawings. */
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parseProgram } from '../../src/language/parse.js';
import type { RunResult } from '../../src/run/storage/result.js';
import type { Drawing } from '../../src/styles/style.js';
import { imageNamesIn } from '../support/images.js';
import { CLI, inScratch, timeNode } from '../support/process.js';

/** The pictures in the one folder that a script was given, in natural order. Without one, it exits with its usage. */
export function drawingNames(positionals: readonly string[], script: string): Promise<string[]> {
  if (positionals.length !== 1) {
    console.error(`usage: npx tsx ${script} FOLDER, where the folder holds line drawings`);
    process.exit(2);
  }
  return imageNamesIn(positionals[0]);
}

export function evolved(
  path: string,
  words: readonly string[],
): Promise<{ drawing: Drawing; result: RunResult; seconds: number }> {
  return inScratch(async (out) => {
    const { seconds } = await timeNode([CLI, 'evolve', path, `--out=${out}`, ...words]);
    const program = parseProgram(await readFile(join(out, 'best.tcode'), 'utf8'));
    const result = JSON.parse(await readFile(join(out, 'result.json'), 'utf8')) as RunResult;
    return { drawing: { program, canvas: result.canvas }, result, seconds };
  });
}
