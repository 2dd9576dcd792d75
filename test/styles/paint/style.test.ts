import { describe, expect, test } from 'vitest';
import { comparePixels, scoreBlank, scoreProgram } from '../../../src/fitness/score.js';
import { parseProgram } from '../../../src/language/parse.js';
import { depthOf, isLegal } from '../../../src/language/program.js';
import { countSteps } from '../../../src/language/steps.js';
import { loadKernel } from '../../../src/styles/paint/kernel.js';
import { previewOf } from '../../../src/styles/paint/preview.js';
import { paintStyle } from '../../../src/styles/paint/style.js';
import { PaintBuffer } from '../../../src/styles/paint/paint-buffer.js';
import { BASE_SETTINGS } from '../../../src/styles/settings.js';
import { linesOn, plainCanvas } from '../../../src/turtle/canvas.js';
import { picture, SUNSET } from '../../support/pictures.js';

const DISC = '<circle cx="30" cy="24" r="12" fill="black"/>';
const sunset = await picture(SUNSET);

function prepare(given = {}, target = sunset, ancestors = []) {
  const settings = {
    ...BASE_SETTINGS,
    ...paintStyle.defaults,
    style: 'paint',
    seed: '1',
    size: 64,
    maxSteps: 1700,
    ...given,
  };
  return paintStyle.prepare({ settings, target, ancestors });
}

/** `onRound` sees the state after each round. */
async function paint(problem, generations, onRound = async (_state) => {}) {
  const work = await paintStyle.createWorker(problem);
  let state = paintStyle.start(problem);
  while (state.generation < generations && !paintStyle.status(problem, state).finished) {
    state = paintStyle.merge(problem, state, paintStyle.plan(problem, state, generations).map(work));
    await onRound(state);
  }
  const { winner } = await paintStyle.conclude(problem, state);
  const { psnr } = await scoreProgram(winner.program, winner.canvas, problem.target);
  const blank = (await scoreBlank(winner.canvas, problem.target)).psnr;
  return { ...winner, ...paintStyle.status(problem, state), psnr, blank, paths: state.tiles.map(({ path }) => path) };
}

const problem = await prepare();
const leaders = [];
const painted = await paint(problem, 3, async (state) => void leaders.push(paintStyle.leader(problem, state)));

test('there is a whole, legal picture within the limit after every round, and it gets better', async () => {
  const scores = [];
  for (const { program, canvas } of leaders) {
    expect(isLegal(program)).toBe(true);
    expect(countSteps(program)).toBeLessThanOrEqual(1700);
    scores.push((await scoreProgram(program, canvas, problem.target)).psnr);
  }
  expect(scores[0]).toBeGreaterThan(painted.blank + 4);
  expect(scores[2]).toBeGreaterThan(Math.max(scores[0] + 6, 27));
});

test('the program draws what the search scored', async () => {
  const whole = new PaintBuffer(await loadKernel(), problem.surface, problem.canvas.frame, painted.paths, []);
  whole.load([]);
  expect(problem.tiles).toHaveLength(4);
  expect(Math.abs(10 * Math.log10((255 ** 2 * 3 * 64 * 48) / whole.cost()) - painted.psnr)).toBeLessThan(0.5);
});

test('the preview looks like the painting', () => {
  expect(comparePixels(previewOf(problem.surface, painted.paths, 64), problem.target).psnr).toBeGreaterThan(
    painted.blank + 8,
  );
});

test('the result does not depend on which worker does a job, in what order, or on being saved', async () => {
  let state = paintStyle.start(problem);
  while (state.generation < 3) {
    const results = [];
    for (const job of paintStyle.plan(problem, state, 3).toReversed()) {
      const work = await paintStyle.createWorker(structuredClone(problem));
      results.unshift(await work(structuredClone(job)));
    }
    state = structuredClone(paintStyle.merge(problem, state, results));
  }
  expect(paintStyle.leader(problem, state).program).toEqual(painted.program);
});

test('a plain shape comes out clean, and the run ends by itself with steps to spare', async () => {
  const seeds = ['1', '2', '3', '4'];
  let sum = 0;
  for (const seed of seeds) {
    const disc = await paint(await prepare({ size: 24, maxSteps: 2000, seed }, await picture(DISC)), 100);
    expect(disc).toMatchObject({ finished: true, canvas: { background: '#ffffff' } });
    expect(countSteps(disc.program)).toBeLessThan(500);
    expect(disc.psnr).toBeGreaterThan(35);
    sum += disc.psnr;
  }
  // Over 16 seeds the mean is 39.3 dB, and that of any four has a standard error of 1.
  expect(sum / seeds.length).toBeGreaterThan(37);
});

test('many tiles lose their scan lines in one quick round, before any is refined', async () => {
  const large = await prepare({ size: 256, maxSteps: 25_000 });
  const rounds = [];
  await paint(large, 2, async ({ tiles, evaluations }) => {
    rounds.push({ visits: new Set(tiles.map(({ visits }) => visits)), evaluations });
  });
  expect(large.tiles.length).toBeGreaterThan(large.settings.islands);
  expect(rounds[1].visits).toEqual(new Set([2]));
  expect(rounds[1].evaluations).toBeLessThan(10 * 25_000);
});

test('the limits on nodes and depth, the line width and the background are kept', async () => {
  const few = await paint(await prepare({ maxNodes: 300, lineWidth: 9, background: '#102030' }), 2);
  expect(few.program.length).toBeLessThanOrEqual(300);
  expect(few.canvas).toMatchObject({ lineWidth: 9, background: '#102030', width: 64, height: 48 });
  expect(few.psnr).toBeGreaterThan(few.blank + 6);
  expect(depthOf((await paint(await prepare({ maxDepth: 3 }), 1)).program)).toBeLessThanOrEqual(3);
});

test.each([
  ['a panorama', 200, 10, { size: 200 }],
  ['a single row', 64, 1, {}],
  ['a tall strip with the fewest steps', 2, 64, { maxSteps: 50 }],
  ['a line far wider than the canvas', 64, 48, { lineWidth: 1000 }],
  ['a hairline', 64, 48, { lineWidth: 0.05 }],
])('%s is painted', async (_, width, height, given) => {
  const { program, psnr, blank } = await paint(await prepare(given, await picture(SUNSET, width, height)), 1);
  expect(isLegal(program)).toBe(true);
  expect(psnr).toBeGreaterThanOrEqual(blank - 0.1);
});

describe('with ancestors', () => {
  const square = {
    program: parseProgram('(REPEAT_2 (REPEAT_2 (FWD_5) (RIGHT_90)) (PEN_DOWN))', 'square'),
    canvas: plainCanvas(64),
  };

  test('it paints on top of the best, which stays where it was', async () => {
    const first = { program: leaders[0].program, canvas: leaders[0].canvas };
    const next = await paint(await prepare({ maxSteps: 3000 }, sunset, [square, first]), 2);
    const [before, after] = [linesOn(first.program, first.canvas), linesOn(next.program, next.canvas)];
    for (let at = 0; at < 4 * before.count; at++) expect(after.points[at]).toBeCloseTo(before.points[at], 2);
    expect(countSteps(next.program)).toBeLessThanOrEqual(3000);
    expect(next.psnr).toBeGreaterThan((await scoreProgram(first.program, first.canvas, problem.target)).psnr + 3);
  });

  test('a figure with long units can be painted on', async () => {
    const next = await paint(await prepare({ lineWidth: 3 }, sunset, [square]), 1);
    expect(Math.abs(-20 * Math.log10(next.error) - next.psnr)).toBeLessThan(1.5);
    expect(next.psnr).toBeGreaterThan(next.blank + 6);
  });

  test('one that leaves no room is refused', async () => {
    const maxSteps = countSteps(painted.program) + 10;
    await expect(prepare({ maxSteps }, sunset, [painted])).rejects.toThrow('no room to paint on it: raise --max-steps');
  });
});

test.each([
  [{ fitness: 'pixelmatch' }, 'leave out --fitness'],
  [{ instructions: ['FWD', 'LEFT', 'RIGHT'] }, 'PEN_UP is left out'],
  [{ maxSteps: 49 }, '--max-steps is too low'],
  [{ maxNodes: 40 }, '--max-nodes is too low'],
  [{ maxDepth: 2 }, '--max-depth is too low'],
])('%o is refused', (given, message) => expect(prepare(given)).rejects.toThrow(message));

test('a blank image is refused', async () => {
  const dot = await picture('<rect width="1" height="1" fill="red"/>', 1, 1);
  await expect(prepare({}, dot)).rejects.toThrow('picture.svg is blank: it is #ff0000 all over');
});
