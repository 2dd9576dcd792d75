import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pixelmatch from 'pixelmatch';
import { expect, test } from 'vitest';
import { searchFigure } from '../../bench/figure/search.js';
import { inkOf, verdictOn } from '../../bench/figure/verdict.js';
import { searchUntil } from '../../bench/support/search.js';
import { grammarOf, obeys } from '../../src/gp/grammar.js';
import { contrast } from '../../src/image/ink.js';
import { parseProgram } from '../../src/language/parse.js';
import { printCompact } from '../../src/language/print.js';
import { isLegal } from '../../src/language/program.js';
import { rasterise } from '../../src/render/pixels.js';
import { figureStyle } from '../../src/styles/figure/style.js';
import { BASE_SETTINGS } from '../../src/styles/settings.js';
import { linesOn } from '../../src/turtle/canvas.js';
import { scratchFolder } from '../support/cli.js';
import { rosette, targetOf } from '../support/drawings.js';

const SMALL = { islands: 3, population: 24 };
const SQUARE = '<path d="M20 20H180V180H20Z"/>';
const FLAGS = rosette(5, '<path d="M100 100H190L175 126L160 100"/>');

const search = (target, changes = {}, generations = 3) =>
  searchFigure(target, { generations, changes: { ...SMALL, ...changes } });

function coloursOf({ program, canvas }): number[] {
  const { colours, count } = linesOn(program, canvas);
  return [...colours.subarray(0, count)];
}

test.each([
  { name: 'flags round a centre', shapes: FLAGS, nodes: 24 },
  { name: 'a circle in a square', shapes: `${SQUARE}<circle cx="100" cy="100" r="80"/>`, nodes: 20 },
  { name: 'squares apart', shapes: '<path d="M10 80h40v40h-40z M80 80h40v40h-40z M150 80h40v40h-40z"/>', nodes: 22 },
])('finds a short loop for $name, in its ink', async ({ shapes, nodes }) => {
  const target = await targetOf(shapes, { ink: '#400000' });
  const { winner, front } = await search(target);
  expect(verdictOn(winner, await inkOf(target)).matched).toBe(true);
  expect(winner.program.length).toBeLessThanOrEqual(nodes);
  expect(new Set(coloursOf(winner))).toEqual(new Set([0x400000]));
  front.slice(1).forEach(({ program, error }, at) => {
    expect(program.length).toBeGreaterThanOrEqual(front[at].program.length);
    expect(error).toBeLessThan(front[at].error);
  });
});

test('each line of a drawing in several inks gets its own', async () => {
  const target = await targetOf('<path d="M20 20H180" stroke="#e02020"/><path d="M180 20V180" stroke="#20a040"/>');
  const { winner } = await search(target);
  const { points, colours, count } = linesOn(winner.program, winner.canvas);
  expect(count).toBe(2);
  for (const line of [0, 1]) {
    const isLevel = Math.abs(points[4 * line + 1] - points[4 * line + 3]) < 10;
    expect(contrast(colours[line], isLevel ? 0xe02020 : 0x20a040)).toBeLessThan(20);
  }
});

test.each([
  { maxNodes: 1 },
  { maxNodes: 9, maxDepth: 2 },
  { maxSteps: 12 },
  { instructions: ['FWD_10', 'LEFT_45', 'REPEAT_2'] },
])('the whole front keeps the limits %j', async (limits) => {
  const { front } = await search(await targetOf(SQUARE), { ...limits, islands: 1 });
  const grammar = grammarOf({ ...BASE_SETTINGS, ...limits });
  expect(front.length).toBeGreaterThan(0);
  for (const { program } of front) expect(isLegal(program) && obeys(program, grammar)).toBe(true);
});

test('an ancestor seeds the islands', async () => {
  const program = parseProgram(
    '(REPEAT_5 (BLOCK (GRN_8) (FWD_50) (FWD_10)) (REPEAT_3 (FWD_10) (FWD_10) (FWD_10) (RIGHT_90) (RIGHT_15) (RIGHT_15)) (PEN_UP) (REPEAT_2 (RIGHT_90)) (FWD_50) (FWD_10) (PEN_DOWN) (LEFT_90) (LEFT_15) (LEFT_3))',
  );
  const changes = { ...SMALL, without: ['tracing'] };
  const target = await targetOf(FLAGS);
  expect((await searchFigure(target, { generations: 1, changes, ancestors: [{ program }] })).error).toBeLessThan(0.01);
  expect((await searchFigure(target, { generations: 1, changes })).error).toBeGreaterThan(0.1);
});

test('it stops early on a figure that it has found, unless told not to', async () => {
  const target = await targetOf('<path d="M20 100H180"/>');
  const stopped = await search(target, { islands: 1 }, 50);
  expect(stopped.finished).toBe(true);
  expect(printCompact(stopped.winner.program)).toMatch(/^\(BLOCK \(BLU_32\) \(BLU_2\) \(FWD_\d+\)\)$/);
  expect((await search(target, { islands: 1, without: ['early-stop'] }, 50)).generation).toBe(50);
});

test('the state is the same wherever rounds are cut, and whichever worker does a job', async () => {
  const settings = { ...BASE_SETTINGS, style: 'figure', seed: 'cut', islands: 2, population: 10, migrationInterval: 4 };
  const problem = await figureStyle.prepare({ settings, target: await targetOf(SQUARE), ancestors: [] });
  let state;
  for (const cut of [1, 7, 10, 11, 13])
    state = await searchUntil(figureStyle, problem, cut, { from: state, scattered: cut > 10 });
  expect(state).toEqual(await searchUntil(figureStyle, problem, 13));
});

test('with pixelmatch as the fitness, the error is the mismatch', async () => {
  const target = await targetOf(SQUARE);
  const { error, winner } = await search(target, { fitness: 'pixelmatch', islands: 1, population: 8, size: 64 }, 1);
  const [drawn, wanted] = [
    await rasterise(linesOn(winner.program, winner.canvas), winner.canvas),
    await target.atSize(64),
  ];
  const differing = pixelmatch(drawn.data, wanted.data, undefined, 64, 64, { threshold: 0.1, includeAA: true });
  expect(differing).toBeGreaterThan(0);
  expect(error).toBeCloseTo(differing / (64 * 64), 5);
});

test('a winner is the very program that a user’s fitness scored', async () => {
  const fitness = join(scratchFolder(), 'many.mjs');
  writeFileSync(fitness, 'export default ({ lines }) => 1 / lines.length;');
  const ancestors = [{ program: parseProgram('(REPEAT_100 (FWD_1) (LEFT_90))') }];
  const changes = { fitness, islands: 1, population: 4, maxNodes: 3 };
  const { error, winner } = await searchFigure(await targetOf(SQUARE), { generations: 1, changes, ancestors });
  expect([error, linesOn(winner.program, winner.canvas).count]).toEqual([0.01, 100]);
});

test('more ancestors than places crowd out neither the tracings nor each other', async () => {
  const strokes = Array.from({ length: 30 }, () => ({ program: parseProgram('(FWD_1)') }));
  const square = { program: parseProgram('(REPEAT_5 (FWD_1) (LEFT_90))') };
  const [target, changes] = [await targetOf(SQUARE), { islands: 1, population: 8 }];
  expect((await searchFigure(target, { generations: 1, changes, ancestors: strokes })).error).toBeLessThan(0.01);
  const untraced = { generations: 1, changes: { ...changes, without: ['tracing'] }, ancestors: [...strokes, square] };
  expect(await searchFigure(target, untraced)).toMatchObject({ error: expect.closeTo(0, 2), lineage: { ancestor: 1 } });
});

test('without evolution no operator is tried, and every generation brings new tracings', async () => {
  const { statistics, lineage } = await search(await targetOf(FLAGS), { islands: 1, without: ['evolution'] });
  expect([statistics.operators, lineage]).toEqual([{}, { tracing: 1 }]);
  expect(new Set(statistics.recent.map(({ evaluations }) => evaluations)).size).toBe(3);
});

test.each(['pareto', 'lexicase', 'roulette'])('%s selection improves on random trees', async (selection) => {
  const { statistics } = await search(
    await targetOf('<path d="M20 150L70 30L180 90"/>'),
    { selection, islands: 1, without: ['tracing'] },
    20,
  );
  expect(statistics.recent.at(-1).bestError).toBeLessThan(statistics.recent[0].bestError - 0.1);
});
