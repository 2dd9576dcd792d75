import { setImmediate as breathe } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { rounds } from '../../src/run/executors/scheduler.js';
import { pack, sharedBlobOf, unpack } from '../../src/run/storage/encoding.js';
import { BASE_SETTINGS } from '../../src/styles/settings.js';
import { loadStyle } from '../../src/styles/styles.js';
import { Random } from '../../src/support/random.js';
import { targetOf } from '../support/drawings.js';

const SETTINGS = { ...BASE_SETTINGS, seed: 'ahead', size: 48, islands: 4, population: 8, migrationInterval: 3 };
const ONLY_ISLANDS = ['tracing', 'symmetry'];

/** A search whose jobs end in a shuffled order. It lists the generation that each job starts from, as it goes out. */
async function searchWith(name, size: number, { lastGeneration = 8, finishedAt = Infinity, mayStop = false } = {}) {
  const whole = await loadStyle(name);
  const status = (problem, state) => {
    const plain = whole.status(problem, state);
    return { ...plain, finished: plain.generation >= finishedAt };
  };
  const style = { ...whole, status };
  const target = name === 'figure' ? await targetOf('<path d="M20 20H180V180H20Z"/>', { width: 2 }) : undefined;
  const without = name === 'figure' ? [...ONLY_ISLANDS, ...(mayStop ? [] : ['early-stop'])] : [];
  const settings = { ...SETTINGS, style: name, without };
  const problem = await style.prepare({ settings, target, ancestors: [] });
  const work = await style.createWorker(problem);
  const random = new Random('order');
  const log = { starts: [], out: 0, wereAhead: 0 };
  const perform = async (packed) => {
    const job = unpack(packed);
    log.starts.push(job.island.generation);
    log.wereAhead += Number(log.out++ > 0 && log.starts.at(-2) < job.island.generation);
    for (let waits = random.below(20); waits > 0; waits--) await breathe();
    const result = pack(await work(job));
    log.out--;
    return result;
  };
  const bounds = { lastGeneration, deadline: () => Infinity, signal: new AbortController().signal };
  const search = { style, problem, blob: sharedBlobOf(pack(problem)) };
  let state = style.start(problem);
  for await (state of rounds(search, state, bounds, { perform, size: () => size }));
  return { state, ...log };
}

test.each(['figure', 'looks'])('jobs of %s that go out ahead of their round change nothing', async (name) => {
  const [alone, crowd] = [await searchWith(name, 1), await searchWith(name, 4)];
  expect(alone.wereAhead).toBe(0);
  expect(crowd.wereAhead).toBeGreaterThan(0);
  expect(crowd.state).toEqual(alone.state);
  expect(crowd.starts.toSorted()).toEqual(alone.starts.toSorted());
});

test('a search that finishes waits for the jobs that went ahead, and leaves their results out', async () => {
  const [alone, crowd] = [
    await searchWith('figure', 1, { finishedAt: 3 }),
    await searchWith('figure', 4, { finishedAt: 3 }),
  ];
  expect(crowd.starts.length).toBeGreaterThan(alone.starts.length);
  expect(crowd.out).toBe(0);
  expect(crowd.state).toEqual(alone.state);
});

test('a figure that is likely to stop by itself sends no job ahead that the results would wait for', async () => {
  const options = { finishedAt: 3, mayStop: true };
  const [alone, crowd] = [await searchWith('figure', 1, options), await searchWith('figure', 4, options)];
  expect(crowd.starts.toSorted()).toEqual(alone.starts.toSorted());
});
