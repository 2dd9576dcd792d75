/** The speed tables: npm run bench [-- OPTIONS]. docs/benchmarks.md has the options. */
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { EVALUATION_HEADER, evaluationRows, RANKING_HEADER, rankingRows } from './evaluation.js';
import { compareStartUp } from './start-up.js';
import { imageNamesIn } from './support/images.js';
import { printTable } from './support/table.js';
import {
  commandOf,
  compareEarlyPaintings,
  compareFigures,
  comparePixelmatch,
  compareTangles,
} from './whole-commands.js';
import { compareWorkers } from './workers.js';

const text = { type: 'string' } as const;
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { against: text, figures: text, tangles: text, photos: text, most: text, 'time-scale': text, only: text },
});
const programs = positionals.at(0);
const { against, figures, tangles, photos } = values;

/** The folder's images, or `--most` of them, evenly spread. */
async function imagesIn(folder: string): Promise<string[]> {
  const names = await imageNamesIn(folder);
  const count = Math.min(names.length, Number(values.most ?? Infinity));
  return Array.from({ length: count }, (_, index) => join(folder, names[Math.floor((index * names.length) / count)]));
}

if ((figures ?? tangles) !== undefined && against === undefined) {
  throw new Error('--figures and --tangles need --against, the folder of another build');
}
const otherCli = commandOf(against ?? '');
const WHOLE_COMMANDS: Record<string, () => Promise<string[][]>> = {
  figures: async () => (figures ? compareFigures(await imagesIn(figures), otherCli) : []),
  tangles: async () => (tangles ? compareTangles(await imagesIn(tangles), otherCli) : []),
  pixelmatch: comparePixelmatch,
  workers: compareWorkers,
  photos: async () => (photos ? compareEarlyPaintings(await imagesIn(photos), Number(values['time-scale'] ?? 1)) : []),
  'start-up': async () => [await compareStartUp()],
};
const PARTS = ['evaluation', ...Object.keys(WHOLE_COMMANDS), 'ranking'];
const parts = values.only?.split(',') ?? PARTS;
if (parts.some((part) => !PARTS.includes(part))) throw new Error(`--only takes some of ${PARTS.join()}`);

console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}\n`);
if (parts.includes('evaluation')) printTable(EVALUATION_HEADER, await evaluationRows(programs));
const rows: string[][] = [];
for (const [part, measure] of Object.entries(WHOLE_COMMANDS)) if (parts.includes(part)) rows.push(...(await measure()));
if (rows.length > 0) printTable(['Whole commands', 'Ours', 'Against', 'Ratio'], rows);
if (parts.includes('ranking')) printTable(RANKING_HEADER, await rankingRows(programs));
