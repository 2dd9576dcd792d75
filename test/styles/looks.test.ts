import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { prepareWith, searchUntil } from '../../bench/support/search.js';
import { presetMultipliers } from '../../src/fitness/presets.js';
import { grammarOf, obeys } from '../../src/gp/grammar.js';
import { netOf, returned } from '../../src/language/numeric/build.js';
import { fromOutline, toOutline } from '../../src/language/numeric/outline.js';
import { parseProgram } from '../../src/language/parse.js';
import { isLegal } from '../../src/language/program.js';
import { readTurtles } from '../../src/pools/sources.js';
import { NIGHT } from '../../src/styles/looks/canvas.js';
import { hueShifted } from '../../src/styles/looks/colours.js';
import { InteractiveBreeder, type Parent, wheelOf } from '../../src/styles/looks/interactive-breeder.js';
import { invent } from '../../src/styles/looks/invent.js';
import { looksStyle } from '../../src/styles/looks/style.js';
import { cross, embellish, vary } from '../../src/styles/looks/vary.js';
import { BASE_SETTINGS } from '../../src/styles/settings.js';
import { Random } from '../../src/support/random.js';
import { drawProgram } from '../../src/turtle/interpreter.js';
import { expectFitToShow } from '../support/pools.js';
import { anyProgram } from '../support/programs.js';

const starters = (await readTurtles(['mandalas:1,2,3,4', 'ribbons:1,2,4,5'])).map(({ turtle }) => turtle.program);
const square = parseProgram('(REPEAT_2 (REPEAT_2 (FWD_100) (RIGHT_90)))');
const nurseryOf = (more = {}) =>
  new InteractiveBreeder(
    { multipliers: { ...presetMultipliers(), ...more }, stray: 0.5, background: NIGHT },
    new Random('1'),
  );
const unmarked = (programs: Uint16Array[]): Parent[] => programs.map((program) => ({ program, immortal: false }));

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
        embellish(parent, grammar, random, true),
      ]);
      return [mother, ...children, cross(mother, father, grammar, random)].every(
        (child) => isLegal(child) && obeys(child, grammar),
      );
    });
    fc.assert(isLawful, { numRuns: 30 });
  });

  it('mostly keeps a symmetric figure symmetric', () => {
    const [grammar, random, nursery] = [grammarOf(BASE_SETTINGS), new Random('1'), nurseryOf()];
    const children = Array.from({ length: 40 }, (_, at) => nursery.review(vary(starters[at % 8], grammar, random)));
    expect(children.filter(({ review }) => review.traits.symmetry > 0.9).length).toBeGreaterThanOrEqual(32);
  });

  it('is not caught by an endless branch that is never taken', () => {
    const endless = `${'(REPEAT_100 '.repeat(9)}(FWD_1) (LEFT_1)${')'.repeat(9)}`;
    const trap = parseProgram(`(BLOCK (PEN_UP) (IF_PEN_UP (PEN_DOWN) ${endless}) (FWD_5))`);
    const [grammar, random] = [grammarOf(BASE_SETTINGS), new Random('1')];
    const children = [embellish(trap, grammar, random, true), cross(starters[0], trap, grammar, random)];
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
    const back = netOf(returned(toOutline(program)));
    expect(back).toMatchObject({ heading: 0, colour: [0, 0, 0] });
    expect(Math.hypot(back.x, back.y)).toBeLessThan(2);
  });
});

describe('a population', () => {
  it('breeds mostly from the liked, and almost never from the disliked', () => {
    const nursery = nurseryOf();
    const parents = unmarked(starters);
    [parents[0].mark, parents[1].mark] = ['liked', 'disliked'];
    const wheel = wheelOf(
      parents,
      starters.map((program) => nursery.review(program)),
    );
    expect(wheel[1] / Math.min(...wheel.slice(2))).toBeLessThan(0.1);
    const children = nursery.breed(parents, 12);
    expectFitToShow(children);
    expect(children.filter((child) => child.parents.includes(0)).length).toBeGreaterThanOrEqual(8);
    expect(children.filter((child) => child.parents.includes(1))).toEqual([]);
  });

  it('follows its multipliers', () => {
    const coverageUnder = (coverage: number) => {
      const nursery = nurseryOf({ coverage });
      const children = nursery.breed(unmarked(nursery.breed(unmarked(starters), 8).map(({ program }) => program)), 8);
      return children.reduce((sum, { review }) => sum + review.traits.coverage, 0) / 8;
    };
    expect(coverageUnder(-5)).toBeLessThan(coverageUnder(5) - 0.15);
  });

  it('makes something of a bare square', () => {
    const children = nurseryOf().breed(unmarked([square]), 4);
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
    expectFitToShow(front.map(({ program }) => nurseryOf().review(program)));
  });

  it('starts from its ancestors, and says if none fits', async () => {
    expect(
      (await run(1, starters.slice(0, 2), { population: 2, islands: 2 })).front.map(({ program }) => program),
    ).toContainEqual(starters[1]);
    await expect(run(1, starters, { maxNodes: 10 })).rejects.toThrow('no ancestor keeps the limits');
  });
});
