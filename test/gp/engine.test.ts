import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { linearCost } from '../../src/gp/individual.js';
import { emptyIslands, migrate } from '../../src/gp/island-model.js';
import { countOperators, extendLineage } from '../../src/gp/lineage.js';
import { packIndividuals, unpackIndividuals } from '../../src/gp/packed-individuals.js';
import { byParetoRank } from '../../src/gp/pareto-rank.js';
import { epsilonLexicase, paretoTournament, roulette, tournament } from '../../src/gp/selection.js';
import { addObservations, NO_STATISTICS, StatisticsRecorder } from '../../src/gp/statistics.js';
import { elitist, paretoSurvival } from '../../src/gp/survival.js';
import { TREES } from '../../src/gp/tree-algorithm.js';
import { parseProgram } from '../../src/language/parse.js';
import { Random } from '../../src/support/random.js';

const FREE = linearCost(0);
const individual = (error: number, nodes = 2, lineage = extendLineage(undefined, 'given')) => {
  const program = parseProgram(`(BLOCK ${'(FWD_1)'.repeat(nodes - 1)})`);
  return { program, error, nodes, born: 1, lineage };
};
const errorsOf = (individuals) => individuals.map(({ error }) => error);

/** The share of draws that each individual gets. */
function sharesUnder(selection, population) {
  const draw = selection(population, new Random('draws'));
  const drawn = Array.from({ length: 4000 }, draw);
  return population.map((member) => drawn.filter((each) => each === member).length / drawn.length);
}

describe('selection', () => {
  const ranked = [0, 1, 2, 3].map((error) => individual(error));

  test.each([
    ['a tournament of 2', tournament(2), [7, 5, 3, 1].map((share) => share / 16)],
    ['a tournament of 3', tournament(3), [37, 19, 7, 1].map((share) => share / 64)],
    ['roulette', roulette(), [7, 5, 3, 1].map((share) => share / 16)],
  ])('%s favours the better as the theory says', (_, selection, shares) => {
    expect(sharesUnder(selection, ranked)).toEqual(shares.map((share) => expect.closeTo(share, 1.3)));
  });

  test('by Pareto rank favours a small program with more error over a dominated one with less', () => {
    const [exact, dominated, small] = sharesUnder(paretoTournament(), [
      individual(1, 8),
      individual(2, 9),
      individual(5, 2),
    ]);
    expect(Math.min(exact, small)).toBeGreaterThan(2 * dominated);
  });

  test('by lexicase draws the specialists, and never one that is clearly beaten on every part', () => {
    const parts = [
      [3, 3],
      [3.1, 3.1],
      [2.9, 3.2],
      [3, 2.9],
      [0, 9],
      [9, 0],
      [10, 10],
    ];
    const population = parts.map(([a, b]) => individual(a + b));
    const shares = sharesUnder(
      epsilonLexicase((member) => parts[population.indexOf(member)]),
      population,
    );
    expect(shares[4]).toBeGreaterThan(0.3);
    expect(shares[5]).toBeGreaterThan(0.3);
    expect(shares[6]).toBe(0);
  });

  test('no individual comes before one that dominates it', () => {
    const points = fc.array(fc.record({ error: fc.nat(6), nodes: fc.nat(6) }));
    const dominates = (a, b) => a.error <= b.error && a.nodes <= b.nodes && a.error + a.nodes < b.error + b.nodes;
    fc.assert(
      fc.property(points, (given) => {
        const order = byParetoRank(given);
        return order.length === given.length && order.every((a, at) => !order.slice(at).some((b) => dominates(b, a)));
      }),
    );
  });
});

describe('survival', () => {
  const parents = [1, 2, 3].map((error) => individual(error));

  test('elites stay when every child is worse, and other parents go', () => {
    expect(errorsOf(elitist(3, 2, FREE)(parents, [individual(9)]))).toEqual([1, 2, 9]);
  });

  test('size counts as much as it is told to', () => {
    expect(errorsOf(elitist(2, 0, linearCost(1))([], [individual(1, 9), individual(2, 2)]))).toEqual([2, 1]);
  });

  test('by Pareto rank keeps both ends of the front', () => {
    const children = [individual(0, 9), individual(0.5, 10), individual(0.6, 5)];
    expect(errorsOf(paretoSurvival(2, FREE)(parents, children))).toEqual([0, 1]);
  });
});

test('migrants take the places of the worst on the next island, and only when it is time', () => {
  const settings = { seed: '1', islands: 3, population: 3, migrants: 1, migrationInterval: 5 };
  const after = (generation: number) => {
    const islands = emptyIslands(settings).map((island, at) => {
      const population = packIndividuals([1, 2, 3].map((error) => individual(10 * at + error)));
      return { ...island, generation, population };
    });
    return migrate(islands, settings, FREE).map(({ population }) => [...population.errors].join());
  };
  expect(after(10)).toEqual(['1,2,21', '1,11,12', '11,21,22']);
  expect(after(9)).toEqual(['1,2,3', '11,12,13', '21,22,23']);
});

test('packing keeps each lineage', () => {
  const lineage = ['tracing', 'point', 'wrap', 'point'].reduce(
    (earlier, name) => extendLineage(earlier, name),
    undefined,
  );
  const unpacked = unpackIndividuals(packIndividuals([individual(1), individual(2, 3, lineage)]));
  expect(unpacked.map((each) => countOperators(each.lineage))).toEqual([
    { given: 1 },
    { point: 2, tracing: 1, wrap: 1 },
  ]);
});

test('statistics are over all islands, and credit an operator only for a child that beats its parent', () => {
  const recorder = new StatisticsRecorder(TREES, FREE);
  const childOf = (error: number, ...operators: string[]) => ({
    ...individual(error),
    parents: [individual(5)],
    operators,
  });
  recorder.observe([individual(1, 2), individual(2, 3)], [childOf(4, 'point', 'wrap'), childOf(5, 'point')], 1);
  const first = recorder.take();
  recorder.observe([individual(4, 3), individual(Infinity, 8)], [childOf(6, 'point')], 1);
  expect(addObservations(NO_STATISTICS, [first, recorder.take()])).toEqual({
    recent: [{ generation: 1, evaluations: 3, bestError: 1, medianError: 3, meanNodes: 4, distinct: 3 }],
    operators: { point: { tried: 3, improved: 1 }, wrap: { tried: 1, improved: 1 } },
  });
});
