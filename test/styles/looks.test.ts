import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { prepareWith, searchUntil } from '../../bench/support/search.js';
import { colourDistance } from '../../src/fitness/aesthetics/aesthetic-measure.js';
import { symmetryOrderOf } from '../../src/fitness/aesthetics/symmetry-order.js';
import { presetMultipliers } from '../../src/fitness/presets.js';
import { grammarOf, obeys } from '../../src/gp/grammar.js';
import { applyAny } from '../../src/gp/operators/operator.js';
import { netOf, restoringPlace } from '../../src/language/numeric/build.js';
import { fromOutline, toOutline } from '../../src/language/numeric/outline.js';
import { parseProgram } from '../../src/language/parse.js';
import { isLegal } from '../../src/language/program.js';
import { readTurtles } from '../../src/pools/sources.js';
import { NIGHT, PAPER } from '../../src/styles/looks/canvas.js';
import { randomScheme } from '../../src/styles/looks/colours.js';
import { moth } from '../../src/styles/looks/free-forms.js';
import { InteractiveBreeder, type Parent } from '../../src/styles/looks/interactive-breeder.js';
import { FREE_FORMS, invent, inventBy } from '../../src/styles/looks/invent.js';
import { parentShares, stochasticUniversalSampling } from '../../src/styles/looks/parent-selection.js';
import { hueShifted } from '../../src/styles/looks/recolour.js';
import { looksStyle } from '../../src/styles/looks/style.js';
import { embellish, looksCrossovers, looksMutations } from '../../src/styles/looks/vary.js';
import { BASE_SETTINGS } from '../../src/styles/settings.js';
import { Random } from '../../src/support/random.js';
import { drawProgram } from '../../src/turtle/interpreter.js';
import { expectFitToShow } from '../support/pools.js';
import { anyProgram } from '../support/programs.js';

const starters = (await readTurtles(['mandalas:1,2,3,4', 'ribbons:1,2,4,5'])).map(({ turtle }) => turtle.program);
const square = parseProgram('(REPEAT_2 (REPEAT_2 (FWD_100) (RIGHT_90)))');
const breederOf = (more = {}, taste = {}) =>
  new InteractiveBreeder(
    { multipliers: { ...presetMultipliers(), ...more }, stray: 0.5, background: NIGHT, ...taste },
    new Random('1'),
  );
const unmarked = (programs: Uint16Array[]): Parent[] => programs.map((program) => ({ program, immortal: false }));
const vary = (program, grammar, random) => applyAny(looksMutations(grammar), program, random)?.child ?? program;
const cross = (mother, father, grammar, random) =>
  applyAny(looksCrossovers(grammar), mother, random, father)?.child ?? mother;
const likingFirst = (): Parent[] =>
  unmarked(starters).with(0, { program: starters[0], immortal: false, mark: 'liked' });
const pointsOf = (program: Uint16Array) => {
  const { count, points } = drawProgram(program);
  return [...points.subarray(0, 4 * count)].map((value) => Math.round(value) + 0);
};

describe('variation', () => {
  it('keeps every tree legal, and within the limits and instructions', () => {
    const limits = fc.constantFrom(
      {},
      { maxNodes: 30, maxDepth: 4 },
      { maxSteps: 300 },
      { instructions: ['FWD', 'LEFT', 'REPEAT'] },
    );
    const isLawful = fc.property(fc.nat(), limits, anyProgram, (seed, limit, stranger) => {
      const [grammar, random] = [grammarOf({ ...BASE_SETTINGS, ...limit }), new Random(String(seed))];
      const mother = invent(grammar, random, true);
      const father = obeys(stranger, grammar) ? stranger : mother;
      const children = [mother, father].flatMap((parent) => [
        vary(parent, grammar, random),
        embellish(parent, grammar, random, randomScheme(random, true)),
      ]);
      return [mother, ...children, cross(mother, father, grammar, random)].every(
        (child) => isLegal(child) && obeys(child, grammar),
      );
    });
    fc.assert(isLawful, { numRuns: 30 });
  });

  it('mostly keeps a symmetric figure symmetric', () => {
    const [grammar, random, breeder] = [grammarOf(BASE_SETTINGS), new Random('1'), breederOf()];
    const children = Array.from({ length: 40 }, (_, at) => breeder.assess(vary(starters[at % 8], grammar, random)));
    expect(children.filter(({ assessment }) => assessment.traits.symmetry > 0.9).length).toBeGreaterThanOrEqual(32);
  });

  it('mostly edits both of a moth’s wings', () => {
    const [grammar, random] = [grammarOf(BASE_SETTINGS), new Random('1')];
    const parent = inventBy(moth, randomScheme(random, true), grammar, random);
    const orders = Array.from({ length: 20 }, () => symmetryOrderOf(drawProgram(vary(parent, grammar, random))));
    expect(orders.filter((order) => order === 'mirror').length).toBeGreaterThanOrEqual(12);
  });

  it('is not caught by an endless branch that is never taken', () => {
    const endless = `${'(REPEAT_100 '.repeat(9)}(FWD_1) (LEFT_1)${')'.repeat(9)}`;
    const trap = parseProgram(`(BLOCK (PEN_UP) (IF_PEN_UP (PEN_DOWN) ${endless}) (FWD_5))`);
    const [grammar, random] = [grammarOf(BASE_SETTINGS), new Random('1')];
    const children = [
      embellish(trap, grammar, random, randomScheme(random, true)),
      cross(starters[0], trap, grammar, random),
    ];
    expect(children.map((child) => obeys(child, grammar))).toEqual([true, true]);
  });

  it('changes hues and no line', () => {
    const [before, after] = [starters[0], fromOutline(hueShifted(toOutline(starters[0]), 0.5))].map(drawProgram);
    expect(after.bounds()).toEqual(before.bounds());
    expect(after.count).toBe(before.count);
    expect(after.colours[0]).not.toBe(before.colours[0]);
  });

  it('knows where an outline ends, and brings the turtle back', () => {
    const program = parseProgram('(REPEAT_5 (RED_64) (REPEAT_3 (FWD_10) (LEFT_15)) (RIGHT_2) (FWD_50))');
    const { count, points } = drawProgram(program);
    const [x, y] = points.subarray(4 * count - 2);
    expect(netOf(toOutline(program))).toEqual({
      x: expect.closeTo(x),
      y: expect.closeTo(y),
      heading: 145,
      colour: [65, 0, 0],
    });
    const back = netOf(restoringPlace(toOutline(program)));
    expect(back).toMatchObject({ heading: 0, colour: [0, 0, 0] });
    expect(Math.hypot(back.x, back.y)).toBeLessThan(2);
  });
});

describe('a population', () => {
  it('breeds mostly from the liked, and almost never from the disliked', async () => {
    const breeder = breederOf();
    const parents = unmarked(starters);
    [parents[0].mark, parents[1].mark] = ['liked', 'disliked'];
    const wheel = parentShares(
      parents.map((parent) => ({ ...parent, ...breeder.assess(parent.program) })),
      0.85,
    );
    expect(wheel[1] / Math.min(...wheel.slice(2))).toBeLessThan(0.1);
    const children = await breeder.breed(parents, 12);
    expectFitToShow(children);
    expect(children.filter((child) => child.parents.includes(0)).length).toBeGreaterThanOrEqual(8);
    expect(children.filter((child) => child.parents.includes(1))).toEqual([]);
  });

  it('gives each parent its due, to within one child', () => {
    const isFair = fc.property(
      fc.array(fc.nat(9), { minLength: 1 }),
      fc.integer({ min: 1, max: 40 }),
      (rest, count) => {
        const shares = [...rest, 1];
        const drawn = stochasticUniversalSampling(shares, count, new Random(String(shares)));
        const total = shares.reduce((sum, share) => sum + share);
        return shares.every(
          (share, at) => Math.abs(drawn.filter((other) => other === at).length - (count * share) / total) < 1,
        );
      },
    );
    fc.assert(isFair);
  });

  it('stays near its liked parent’s colours at a low stray or with the colour held, and not at a high stray', async () => {
    const farthest = async (stray: number, hold?: 'colour') => {
      const breeder = breederOf({}, { stray });
      const children = await breeder.breed(likingFirst(), 8, { hold });
      expect(new Set(children.map(({ program }) => String(pointsOf(program)))).size).toBeGreaterThan(6);
      return Math.max(
        ...children.map(({ assessment }) => colourDistance(assessment, breeder.assess(starters[0]).assessment)),
      );
    };
    expect(await farthest(0.1)).toBeLessThan(0.04);
    expect(await farthest(1, 'colour')).toBeLessThan(0.04);
    expect(await farthest(1)).toBeGreaterThan(0.2);
  });

  it.each([
    ['a mandala', starters[0]],
    ['a square of one colour', square],
  ])('holds the shape of %s, in colours that all differ', async (_, program) => {
    const children = await breederOf().breed(unmarked([program]), 8, { hold: 'shape' });
    expect(children.map((child) => pointsOf(child.program))).toEqual(Array(8).fill(pointsOf(program)));
    const gaps = children.flatMap((one, at) =>
      children.slice(at + 1).map((other) => colourDistance(one.assessment, other.assessment)),
    );
    expect(Math.min(...gaps)).toBeGreaterThan(0.03);
  });

  it('says so when it cannot hold what was asked', async () => {
    const huge = parseProgram(
      `(BLOCK ${`(BLOCK ${'(REPEAT_2 (FWD_5) (LEFT_1) (FWD_1) (RED_1))'.repeat(10)})`.repeat(10)})`,
    );
    await expect(breederOf().breed(unmarked([huge]), 2, { hold: 'shape' })).rejects.toThrow('more than 400 nodes');
  });

  it.each([NIGHT, PAPER])(
    'starts on %s with free forms as well as patterns, in muted colours as well as vivid',
    (background) => {
      const first = breederOf({}, { background }).initialise(12, [], 8);
      expectFitToShow(first);
      const turning = first.filter(({ program }) => typeof symmetryOrderOf(drawProgram(program)) === 'number').length;
      expect(turning).toBeGreaterThanOrEqual(4);
      expect(turning).toBeLessThanOrEqual(8);
      const chromas = first.map(({ assessment }) => assessment.chroma);
      expect(Math.max(...chromas)).toBeGreaterThan(2 * Math.min(...chromas));
      expect(first.filter(({ assessment }) => assessment.lightness > 0.55).length > 0).toBe(background === NIGHT);
    },
  );

  it('draws every free form within the usual limits', () => {
    const [grammar, random, breeder] = [grammarOf(BASE_SETTINGS), new Random('1'), breederOf()];
    for (const { plan } of FREE_FORMS) {
      const drawings = [1, 2, 3, 4].map(() =>
        breeder.assess(inventBy(plan, randomScheme(random, true), grammar, random)),
      );
      expect(drawings.filter(({ assessment }) => !assessment.isDull).length, plan.name).toBeGreaterThanOrEqual(2);
    }
  });

  it('follows its multipliers', async () => {
    const coverageUnder = async (coverage: number) => {
      const breeder = breederOf({ coverage });
      const children = await breeder.breed(
        unmarked((await breeder.breed(unmarked(starters), 8)).map(({ program }) => program)),
        8,
      );
      return children.reduce((sum, { assessment }) => sum + assessment.traits.coverage, 0) / 8;
    };
    expect(await coverageUnder(-5)).toBeLessThan((await coverageUnder(5)) - 0.15);
  });

  it('makes something of a bare square', async () => {
    const children = await breederOf().breed(unmarked([square]), 4);
    expectFitToShow(children);
    expect(children.map(({ parents }) => parents)).toEqual([[0], [0], [0], [0]]);
  });
});

describe('the style', () => {
  async function run(generations: number, ancestors: Uint16Array[] = [], more = {}) {
    const input = { ancestors: ancestors.map((program) => ({ program })) };
    const problem = await prepareWith(looksStyle, { style: 'looks', islands: 4, population: 8, ...more }, input);
    const state = await searchUntil(looksStyle, problem, generations);
    return { ...(await looksStyle.conclude(problem, state)), ...state.statistics };
  }

  it('crosses by motifs, and without evolution breeds nothing', async () => {
    expect((await run(3, [], { crossoverRate: 1, islands: 1 })).operators['motif crossover'].tried).toBeGreaterThan(6);
    expect(await run(3, [], { without: ['evolution'], islands: 1 })).toMatchObject({
      lineage: { 'random ornaments': 1 },
      recent: [{}, {}, { evaluations: 24 }],
    });
  });

  it('improves, and gives several unlike winners', async () => {
    const [early, { front, winner }] = [await run(1), await run(6)];
    expect(front[0].error).toBeLessThan(early.front[0].error);
    expect(front[0].program).toBe(winner.program);
    expect(front.length).toBeGreaterThanOrEqual(4);
    expectFitToShow(front.map(({ program }) => breederOf().assess(program)));
  });

  it('keeps its quality at a fixed number of generations', async () => {
    const { front, recent } = await run(12, [], { islands: 2, population: 16 });
    expect(front[0].error).toBeLessThan(0.075);
    expect(recent[11].medianError).toBeLessThan(recent[0].medianError / 2);
  });

  it('starts from its ancestors, and says if none fits', async () => {
    expect(
      (await run(1, starters.slice(0, 2), { population: 2, islands: 2 })).front.map(({ program }) => program),
    ).toContainEqual(starters[1]);
    await expect(run(1, starters, { maxNodes: 10 })).rejects.toThrow('no ancestor keeps the limits');
  });
});
