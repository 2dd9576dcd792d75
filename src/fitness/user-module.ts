/** Runs a user's fitness function, and turns whatever goes wrong in it into one line that names the module. */
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { printCompact } from '../language/print.js';
import { type Pixels, rasterise } from '../render/pixels.js';
import { InputError, messageOf } from '../support/errors.js';
import { type Canvas, linesOn } from '../turtle/canvas.js';
import { type Line, listLines } from '../turtle/lines.js';
import type { Measure, MeasureContext } from './measure.js';

/** What a fitness function is given. Users' modules rely on every field, so none may ever go. */
export interface Candidate {
  /** The program, on one line. */
  code: string;
  /** In drawing order, in the canvas's pixels. There is at least one. */
  lines: Line[];
  canvas: Canvas;
  target?: Pixels;
  /** Draws the exact picture, which is slow. */
  picture: () => Promise<Pixels>;
}

/** Gives an error: lower is better, and `Infinity` rejects the candidate. */
export type FitnessFunction = (candidate: Candidate) => number | Promise<number>;

export async function loadUserMeasure(path: string, { canvas, target }: MeasureContext): Promise<Measure> {
  const fail = (what: string): never => {
    throw new InputError(`the fitness module ${path} ${what}`);
  };
  const exported: unknown = await import(pathToFileURL(path).href).catch((error: unknown) =>
    fail(`cannot be loaded: ${describe(error, path)}`),
  );
  const fitness = defaultFunction(exported) ?? fail('must have a function as its default export (or module.exports)');
  // The module gets copies, so that nothing it does can alter the run's own scores.
  const shared = structuredClone({ canvas, target });
  return async (program): Promise<number> => {
    const lines = linesOn(program, canvas);
    if (lines.count === 0) return Infinity;
    const picture = (): Promise<Pixels> => rasterise(lines, canvas);
    let error: unknown;
    try {
      error = await fitness({ code: printCompact(program), lines: listLines(lines), ...shared, picture });
    } catch (thrown) {
      fail(`failed: ${describe(thrown, path)}`);
    }
    if (typeof error === 'number' && error > -Infinity) return error;
    return fail(`returned ${inspect(error, { depth: 0, breakLength: Infinity }).slice(0, 80)}, not a finite number`);
  };
}

/** CommonJS that was compiled from an ES module has its default export one level further in. */
function defaultFunction(exported: unknown): FitnessFunction | undefined {
  const outer = (exported as { default?: { default?: unknown } }).default;
  return [outer, outer?.default].find((value): value is FitnessFunction => typeof value === 'function');
}

/** The error's first line, with the line of the module that it came from where the stack tells. */
function describe(error: unknown, path: string): string {
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  const line = [pathToFileURL(path).href, path]
    .map((spelling) => /^:(\d+)/.exec(stack.split(spelling).at(1) ?? '')?.[1])
    .find(Boolean);
  return `${messageOf(error).split('\n')[0]}${line ? ` (line ${line})` : ''}`;
}
