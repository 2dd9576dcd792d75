import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import {
  buildTree,
  drawLines,
  evolvePrograms,
  lineFitness,
  parseTurtle,
  printCompact,
  replaceSubtree,
  subtreesOf,
} from '../../src/index.js';
import { packagePath } from '../../src/support/package.js';
import { scratchFolder } from '../support/cli.js';
import { drawingOf } from '../support/drawings.js';

const twelveLines = (program) => Math.abs(drawLines(program).length - 12);
const SMALL = { fitness: twelveLines, population: 16, generations: 4, maxSteps: 200 };

test('trees are built, walked, changed and drawn', () => {
  const corner = buildTree('REPEAT_2', buildTree('FWD_10'), buildTree('RIGHT_90'));
  expect(
    subtreesOf(corner)
      .map(({ at, name, children }) => [at, name, children.length])
      .join(' '),
  ).toBe('0,REPEAT_2,2 1,FWD_10,0 2,RIGHT_90,0');
  expect(printCompact(replaceSubtree(corner, 1, corner))).toBe('(REPEAT_2 (REPEAT_2 (FWD_10) (RIGHT_90)) (RIGHT_90))');
  expect(drawLines(corner)[1]).toEqual({ x0: 10, y0: 0, x1: 10, y1: 10, colour: [0, 0, 221] });
  expect(() => buildTree('BLOCK', ...Array(11).fill(corner))).toThrow(
    'BLOCK takes 1 to 10 subexpressions, but was given 11',
  );
  expect(() => buildTree('IF_PEN_UP', corner)).toThrow('takes 2');
  expect(() => replaceSubtree(corner, 3, corner)).toThrow('no subtree at 3');
});

// The square stands on a corner, or the first random trees would hold it.
test.each([
  ['square', 'M100 20L180 100L100 180L20 100Z'],
  ['star', 'M26.1 69.4H173.9L69.4 173.9V26.1L173.9 130.6H26.1L130.6 26.1V173.9Z'],
])('tree evolution alone finds a %s that its first generation lacks', async (_, path) => {
  const file = join(scratchFolder(), 'target.png');
  await drawingOf(`<path d="${path}"/>`).toFile(file);
  const fitness = await lineFitness(file);
  const limits = { maxNodes: 8, maxSteps: 60, instructions: ['FWD', 'LEFT', 'RIGHT', 'REPEAT'] };
  for (const seed of [1, 2, 3]) {
    const onGeneration = ({ bestError }) => bestError < 0.02;
    const { best, statistics } = await evolvePrograms({
      fitness,
      seed,
      population: 200,
      generations: 20,
      ...limits,
      onGeneration,
    });
    expect(statistics[0].bestError).toBeGreaterThan(0.2);
    expect(best.error).toBeLessThan(0.02);
  }
});

test('a seed repeats a search, and with elites its best never gets worse', async () => {
  const options = {
    ...SMALL,
    fitness: (program) => Math.abs(drawLines(program).length - 77),
    generations: 15,
    parsimony: 0,
  };
  const [one, again, other] = await Promise.all([1, 1, 2].map((seed) => evolvePrograms({ ...options, seed })));
  expect(again).toEqual(one);
  expect(other.population).not.toEqual(one.population);
  const errors = one.statistics.map(({ bestError }) => bestError);
  expect(errors).toEqual(errors.toSorted((a, b) => b - a));
});

test.each([
  [
    {
      mutations: [
        function ruin(program) {
          return program.subarray(1, 1);
        },
      ],
    },
    'the operator ruin gave something that is not a legal program',
  ],
  [{ crossovers: [() => '(FWD_1)'] }, 'the operator crossovers[0] gave something'],
  [
    { mutations: [{ name: 'crowd', weight: 1, apply: (tree) => buildTree('BLOCK', ...Array(11).fill(tree)) }] },
    'the operator crowd failed: BLOCK takes 1 to 10',
  ],
  [{ mutations: ['pont'] }, 'pont is not built in: choose from point'],
  [{ mutations: [{ name: 'idle', weight: 0, apply: (tree) => tree }] }, 'a weight above 0'],
  [{ selection: () => 3 }, 'the selection must return one of the individuals'],
  [{ selection: 'lexicase' }, 'lexicase needs an error that has parts'],
  [{ fitness: () => NaN }, 'the fitness returned NaN'],
  [{ fitness: () => undefined }, 'the fitness returned undefined'],
  [{ initialise: () => undefined }, 'initialise gave something'],
  [{ populaton: 3 }, 'populaton'],
])('a fault in a user’s part is named: %#', async (options, message) => {
  await expect(evolvePrograms({ ...SMALL, ...options })).rejects.toThrow(message);
});

test('an operator cannot break the limits, or spoil its parent', async () => {
  const { program } = parseTurtle('(REPEAT_2 (FWD_1))');
  const double = (tree) => buildTree('BLOCK', tree, tree);
  const scribble = (tree) => tree.fill(buildTree('FWD_2')[0], tree.length - 1);
  const { population, operators } = await evolvePrograms({
    ...SMALL,
    initialise: () => program,
    mutations: [double, scribble],
    crossovers: [],
    maxNodes: 12,
  });
  expect(Math.max(...population.map((each) => each.program.length))).toBe(11);
  expect(Object.keys(operators)).toEqual(['double', 'scribble']);
  expect(printCompact(program)).toBe('(REPEAT_2 (FWD_1))');
});

const EXAMPLES = [
  ...readFileSync(packagePath('docs/engine.md'), 'utf8').matchAll(/```js\n([^`]*)```\s+It prints:\s+```\n([^`]*)```/g),
];

test('the manual has three examples', () => expect(EXAMPLES).toHaveLength(3));

test.each(EXAMPLES.map(([, code, output]) => ({ code, output })))(
  'example %# prints what the manual says',
  async ({ code, output }) => {
    const words = ['--input-type=module', '--eval', code];
    expect((await promisify(execFile)(process.execPath, words, { cwd: packagePath('') })).stdout).toBe(output);
  },
);
