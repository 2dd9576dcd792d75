/** Peak memory of a run, and of one with ten times the generations: npx tsx bench/memory.ts */
import { inScratch, timeEvolve, type TimedRun } from './support/process.js';
import { printTable } from './support/table.js';
import { workloads } from './support/targets.js';

const LONG_SECONDS = 60;

function describe({ peakBytes, result }: TimedRun): string {
  return `${(peakBytes / 2 ** 20).toFixed(0)} MB in ${result.generations} generations`;
}

await inScratch(async (folder) => {
  const rows: string[][] = [];
  for (const [style, words] of Object.entries(await workloads(folder))) {
    const long = await timeEvolve([...words, '--workers=2', `--time=${LONG_SECONDS}`]);
    const short = await timeEvolve([
      ...words,
      '--workers=2',
      `--generations=${Math.floor(long.result.generations / 10)}`,
    ]);
    rows.push([style, describe(short), describe(long), (long.peakBytes / short.peakBytes).toFixed(2)]);
  }
  printTable(['Style', 'Short run', 'Ten times as long', 'Ratio'], rows);
});
