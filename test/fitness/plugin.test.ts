import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { isUserModule, loadMeasure, resolveFitness } from '../../src/fitness/plugin.js';
import { scoreProgram } from '../../src/fitness/score.js';
import { parseProgram } from '../../src/language/parse.js';
import { rasterise } from '../../src/render/pixels.js';
import { InputError } from '../../src/support/errors.js';
import { packagePath } from '../../src/support/package.js';
import { linesOn, plainCanvas } from '../../src/turtle/canvas.js';
import { scratchFolder } from '../support/cli.js';

const canvas = plainCanvas(40);
const square = parseProgram('(REPEAT_2 (REPEAT_2 (FWD_100) (RIGHT_90)))');
const hook = parseProgram('(REPEAT_2 (FWD_100) (RIGHT_45))');
const blank = parseProgram('(RIGHT_1)');
const target = await rasterise(linesOn(square, canvas), canvas);

function moduleOf(name: string, source: string): string {
  const path = join(scratchFolder(), name);
  writeFileSync(path, source);
  return path;
}

describe('built-in fitnesses', () => {
  it('gives pixelmatch’s own mismatch, and no credit for drawing nothing', async () => {
    const measure = await loadMeasure('pixelmatch', { canvas, target });
    const { mismatch } = await scoreProgram(hook, canvas, target);
    expect([await measure(square), await measure(hook), await measure(blank)]).toEqual([0, mismatch, Infinity]);
  });

  it('gives the root mean square difference for psnr', async () => {
    const { data } = await rasterise(linesOn(hook, canvas), canvas);
    const squares = data.reduce((sum, level, at) => sum + (level - target.data[at]) ** 2, 0);
    expect(await (await loadMeasure('psnr', { canvas, target }))(hook)).toBeCloseTo(Math.sqrt(squares / 4800) / 255, 3);
  });

  it('refuses one that does not suit the run, or does not exist', async () => {
    await expect(loadMeasure('pixelmatch', { canvas })).rejects.toThrow('give a target');
    await expect(loadMeasure('wild', { canvas, target })).rejects.toThrow('leave out the target');
    expect(() => resolveFitness('lookz')).toThrow('choose from pixelmatch, activity, airy, looks, psnr, varied, wild');
    expect(() => resolveFitness('gone.mjs')).toThrow('cannot find the fitness module gone.mjs');
    expect(['pixelmatch', 'looks', 'looks.json', '../fitness/looks'].map(isUserModule)).toEqual([
      false,
      false,
      true,
      true,
    ]);
  });
});

describe('a user’s module', () => {
  it.each([
    ['a.mjs', 'export default ({ lines }) => lines.length'],
    ['a.cjs', 'module.exports = async ({ lines }) => lines[0].colour[2] - 217'],
    ['compiled.cjs', 'exports.default = ({ code }) => code.split("(").length - 1'],
    [
      'picture.mjs',
      'export default async ({ picture, target, canvas }) => (await picture()).data.length / target.width / canvas.height',
    ],
  ])('runs %s', async (name, source) => {
    const measure = await loadMeasure(moduleOf(name, source), { canvas, target });
    expect([await measure(square), await measure(blank)]).toEqual([4, Infinity]);
  });

  it.each([
    ['export default () => NaN', 'returned NaN'],
    ['export default () => "1"', "returned '1'"],
    ['export default () => {}', 'returned undefined'],
    ['export default () => -Infinity', 'returned -Infinity'],
    ['\nexport default () => { throw new Error("no\\nmore") }', 'failed: no (line 2)'],
    ['export const fitness = () => 1', 'must have a function as its default export'],
    ['export default (', 'cannot be loaded'],
  ])('names the module for %j', async (source, complaint) => {
    const path = moduleOf('bad.mjs', source);
    const measuring = loadMeasure(path, { canvas }).then((measure) => measure(square));
    await expect(measuring).rejects.toThrow(InputError);
    await expect(measuring).rejects.toThrow(`${path} ${complaint}`);
  });

  it('has an example that prefers violet to green at the rim', async () => {
    const measure = await loadMeasure(packagePath('fitness/sunset.mjs'), { canvas });
    const tinted = (channel: string) =>
      measure(parseProgram(`(BLOCK (REPEAT_2 (${channel}_64)) (REPEAT_5 (FWD_10) (RIGHT_90)))`));
    expect(await tinted('RED')).toBeLessThan(await tinted('GRN'));
  });
});
