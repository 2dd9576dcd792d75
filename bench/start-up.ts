/** The whole process of `check` on a small file, against Node doing nothing. */
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { CLI, inScratch, timeNode } from './support/process.js';
import { median } from './support/table.js';

const PAIRS = 31;

export function compareStartUp(): Promise<string[]> {
  return inScratch(async (folder) => {
    const file = join(folder, 'star.tcode');
    await writeFile(file, '(REPEAT_10 (FWD_100) (RIGHT_90) (RIGHT_45))');
    const [checks, idles]: number[][] = [[], []];
    for (let pair = 0; pair < PAIRS; pair++) {
      checks.push((await timeNode([CLI, 'check', file])).seconds);
      idles.push((await timeNode(['-e', '0'])).seconds);
    }
    const times = [checks, idles].map((seconds) => `${(1000 * median(seconds)).toFixed(0)} ms`);
    return ['Time of `check` against `node -e 0`', ...times, (median(checks) / median(idles)).toFixed(2)];
  });
}
