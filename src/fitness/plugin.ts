/** What `--fitness` can name: pixelmatch, a preset, or a user's module. */
import { statSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { rasterise } from '../render/pixels.js';
import { InputError } from '../support/errors.js';
import { pow } from '../support/portable-math.js';
import { linesOn } from '../turtle/canvas.js';
import { looksMeasure } from './aesthetics/aesthetic-measure.js';
import type { Measure, MeasureContext } from './measure.js';
import { presets } from './presets.js';
import { comparePixels } from './score.js';
import { loadUserMeasure } from './user-module.js';

const PIXELMATCH = 'pixelmatch';

/** `pixelmatch` or a preset's name as it is, or a module's absolute path, which means the same in any folder. */
export function resolveFitness(name: string): string {
  if (!isUserModule(name)) return name;
  const path = resolve(name);
  if (isFile(path)) return path;
  if (isAbsolute(name) || /[./\\]/.test(name)) throw new InputError(`cannot find the fitness module ${name}`);
  const names = [PIXELMATCH, ...presets().keys()].join(', ');
  throw new InputError(`${name} is not a fitness: choose from ${names}, or give the path of a JavaScript module`);
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Whether using this fitness would run code from outside the package. */
export function isUserModule(name: string): boolean {
  return name !== PIXELMATCH && !presets().has(name);
}

export async function loadMeasure(name: string, context: MeasureContext): Promise<Measure> {
  if (isUserModule(name)) return loadUserMeasure(resolveFitness(name), context);
  const preset = presets().get(name);
  if (preset && 'multipliers' in preset) {
    if (context.target) throw new InputError(`the fitness ${name} judges looks alone: leave out the target`);
    return looksMeasure(preset.multipliers, context.canvas);
  }
  const { canvas, target } = context;
  if (!target) throw new InputError(`the fitness ${name} compares with an image: give a target`);
  const weights = preset?.likeness ?? { mismatch: 1, rmse: 0 };
  return async (program): Promise<number> => {
    const lines = linesOn(program, canvas);
    if (lines.count === 0) return Infinity;
    const { mismatch, psnr } = comparePixels(await rasterise(lines, canvas), target);
    return weights.mismatch * mismatch + weights.rmse * pow(10, -psnr / 20);
  };
}
