/**
 * One seed, one result, on every platform and release of Node. A change that is meant to alter a search records its
 * new results with `npm run record`. Otherwise a difference in `target` alone points to the image decoder, and any
 * other to arithmetic that is not portable.
 */
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { evolve } from '../../../src/index.js';
import { loadCheckpoint } from '../../../src/run/storage/checkpoint.js';
import { digestOf, pack } from '../../../src/run/storage/encoding.js';
import { SETTINGS_SCHEMA } from '../../../src/styles/settings.js';
import { scratchFolder } from '../../support/cli.js';
import { winnerIn } from '../../support/runs.js';

const image = (name: string) => join(import.meta.dirname, name);
const PICTURE = { target: image('scene.png'), size: 96, maxSteps: 3000, generations: 4 };
const RUNS = {
  figure: {
    target: image('rosette.png'),
    size: 96,
    population: 24,
    islands: 2,
    generations: 6,
    without: ['early-stop'],
  },
  looks: { size: 64, population: 12, islands: 2, generations: 4 },
  map: { map: ['symmetry', 'hue'], size: 64, population: 8, islands: 2, generations: 3 },
};
const STYLES = SETTINGS_SCHEMA.shape.style.options.filter((style) => style !== 'auto');

const digest = (value: unknown) => digestOf(pack(value)).slice(0, 16);

test.each(STYLES)('a seeded run of style %s gives its recorded result', async (style) => {
  const out = scratchFolder();
  const { evaluations, best } = await evolve({ ...(RUNS[style] ?? PICTURE), style, seed: 'recorded', out, workers: 1 });
  const { problem, state } = await loadCheckpoint(out, expect.unreachable);
  expect({
    target: digest(problem.target),
    // Every bit of these counts, so they show a difference long before it changes a winner.
    problem: digest(problem),
    state: digest(state),
    evaluations,
    nodes: best.nodes,
    winner: digest(winnerIn(out)),
  }).toMatchSnapshot();
});
