/** What `auto` chooses, and by what margin: npx tsx bench/choose-style.ts FOLDER... */
import { join } from 'node:path';
import { readTarget } from '../src/formats/read-target.js';
import { styleBy, tryStyles } from '../src/image/choose-style.js';
import { imageNamesIn } from './support/images.js';
import { printTable } from './support/table.js';

const rows: string[][] = [];
for (const folder of process.argv.slice(2)) {
  for (const file of await imageNamesIn(folder)) {
    const trials = await tryStyles(await readTarget(join(folder, file)));
    rows.push([join(folder, file), styleBy(trials), (trials.pen / trials.brush).toFixed(2), trials.filled.toFixed(3)]);
  }
}
printTable(['Picture', 'Style', 'Pen’s error over brush’s', 'Share filled in'], rows);
