/** The speed table: npm run bench [-- PROGRAMS.txt], where the file has one program to a line. */
import { cpus } from 'node:os';
import { EVALUATION_HEADER, evaluationRows, RANKING_HEADER, rankingRows } from './evaluation.js';
import { compareStartUp } from './start-up.js';
import { printTable } from './support/table.js';
import { compareWorkers } from './workers.js';

const [programs] = process.argv.slice(2) as (string | undefined)[];

console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}\n`);
printTable(EVALUATION_HEADER, await evaluationRows(programs));
printTable(['Whole commands', 'Ours', 'Against', 'Ratio'], [...(await compareWorkers()), await compareStartUp()]);
printTable(RANKING_HEADER, await rankingRows(programs));
