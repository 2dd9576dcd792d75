import { join } from 'node:path';
import { expect } from 'vitest';
import { visualDistance } from '../../src/fitness/aesthetics/aesthetic-measure.js';
import { parseProgram } from '../../src/language/parse.js';
import { printCompact } from '../../src/language/print.js';
import { Library } from '../../src/pools/library.js';
import type { Pool } from '../../src/pools/pool.js';
import { type Assessed, TWINS } from '../../src/styles/looks/choose.js';
import { scratchFolder } from './cli.js';

/** A program that differs for each number from 1 to 10. */
export const codeOf = (number: number) => `(REPEAT_3${' (FWD_10)'.repeat(number - 1)} (RIGHT_45))`;
export const turtleOf = (number: number) => ({ program: parseProgram(codeOf(number)), name: `t${number}` });
export const namesIn = ({ entries }: Pool) => entries.map(({ turtle }) => turtle.name);
export const codesIn = ({ entries }: Pool) => entries.map(({ turtle }) => printCompact(turtle.program));

/** An empty library, in a folder that holds nothing else. */
export function scratchLibrary() {
  const outer = scratchFolder();
  const root = join(outer, 'library');
  const warnings: string[] = [];
  return {
    outer,
    root,
    warnings,
    library: new Library(root, { author: 'tester', warn: (line) => warnings.push(line) }),
  };
}

export function expectFitToShow(turtles: Assessed[]) {
  expect(turtles.filter(({ assessment }) => assessment.isDull)).toEqual([]);
  const distances = turtles.flatMap((one, at) =>
    turtles.slice(at + 1).map((other) => visualDistance(one.assessment, other.assessment)),
  );
  expect(Math.min(...distances)).toBeGreaterThanOrEqual(TWINS);
}

/** A small population of starter turtles, which is quick to make. */
export async function smallPopulation(library: Library, name: string, size = 6): Promise<Pool> {
  const turtles = (await library.open('ribbons')).entries.slice(0, size).map(({ turtle }) => turtle);
  return library.create(name, { turtles, population: { size, seed: '1' } });
}
