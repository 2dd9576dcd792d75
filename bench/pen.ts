/** Draws each picture in a folder with one black pen in its true tones: npx tsx bench/pen.ts FOLDER [SECONDS] */
import { join, parse } from 'node:path';
import { plotTurtle } from '../src/formats/plot.js';
import { readTarget } from '../src/formats/read-target.js';
import { readTurtles } from '../src/pools/sources.js';
import { rasterise } from '../src/render/pixels.js';
import { evolve } from '../src/run/session/evolve.js';
import { withCommas } from '../src/support/text.js';
import { canvasFor, linesOn } from '../src/turtle/canvas.js';
import { strokesOf } from '../src/turtle/segments.js';
import { distantPsnr } from './support/distant-psnr.js';
import { imageNamesIn } from './support/images.js';
import { inScratch } from './support/process.js';
import { printTable } from './support/table.js';

const SETTINGS = { style: 'pen', pens: 'black', tones: 'exact', size: 768, lineWidth: 1.2, seed: '1' } as const;

function measure(target: string, time: number): Promise<string[]> {
  return inScratch(async (out) => {
    await evolve({ ...SETTINGS, target, out, time });
    const [{ turtle }] = await readTurtles([join(out, 'best.turtle')], { library: out });
    const canvas = canvasFor(turtle.canvas);
    const lines = linesOn(turtle.program, canvas);
    const wanted = await (await readTarget(target)).atSize(SETTINGS.size);
    const psnr = await distantPsnr(await rasterise(lines, canvas), wanted, true);
    const { lineMetres, travelMetres } = plotTurtle(turtle);
    const lifts = [...strokesOf(lines)].length - 1;
    return [`${psnr.toFixed(1)} dB`, withCommas(lifts), `${lineMetres.toFixed(0)} m`, `${travelMetres.toFixed(1)} m`];
  });
}

const [folder, time = '10'] = process.argv.slice(2);
if (!folder) throw new Error('usage: npx tsx bench/pen.ts FOLDER [SECONDS]');
const files = await imageNamesIn(folder);
const rows: string[][] = [];
for (const file of files) rows.push([parse(file).name, ...(await measure(join(folder, file), Number(time)))]);
printTable(['Picture', 'PSNR from a distance', 'Lifts', 'Line on A4', 'Travel'], rows);
