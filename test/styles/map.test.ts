import { describe, expect, it } from 'vitest';
import { prepareWith, searchUntil } from '../../bench/support/search.js';
import { AestheticMeasure } from '../../src/fitness/aesthetics/aesthetic-measure.js';
import { presetMultipliers } from '../../src/fitness/presets.js';
import { parseProgram } from '../../src/language/parse.js';
import { NIGHT } from '../../src/styles/looks/canvas.js';
import { type Elite, withCandidates } from '../../src/styles/map/archive.js';
import { mapStyle } from '../../src/styles/map/style.js';
import { MAP_TRAITS } from '../../src/styles/map/traits.js';
import type { MapTraitName } from '../../src/styles/settings.js';

function labelOf(trait: MapTraitName, program: Uint16Array) {
  const measure = new AestheticMeasure(presetMultipliers(), NIGHT);
  const assessment = measure.assess(program);
  return MAP_TRAITS[trait].labels[MAP_TRAITS[trait].binOf(measure.lines, assessment) ?? -1];
}

describe('the traits', () => {
  const back = '(RIGHT_90) (RIGHT_90)';
  const spoke = `(FWD_100) ${back} (FWD_100) ${back}`;
  const circle = '(REPEAT_2 (REPEAT_2 (REPEAT_2 (REPEAT_3 (FWD_10) (RIGHT_15)))))';
  it.each([
    ['symmetry', `(REPEAT_3 ${spoke} (RIGHT_90) (RIGHT_15) (RIGHT_15))`, '3-fold'],
    ['symmetry', `(REPEAT_5 ${circle} (RIGHT_45) (RIGHT_15) (RIGHT_10) (RIGHT_2))`, '5-fold'],
    ['symmetry', `(REPEAT_2 (REPEAT_2 (REPEAT_2 ${spoke} (RIGHT_45))))`, '8-fold'],
    ['symmetry', circle, '12 or more'],
    ['symmetry', `(BLOCK (RIGHT_10) (REPEAT_3 ${spoke} (RIGHT_45)) (RIGHT_90) (FWD_100))`, 'mirror'],
    ['symmetry', `(BLOCK ${circle} (FWD_100) (RIGHT_90) (FWD_100) (FWD_50))`, 'none'],
    ['curviness', circle, '90–100%'],
    ['curviness', `(BLOCK ${circle} (LEFT_90) (FWD_100) (FWD_100))`, '50–60%'],
    ['curviness', '(REPEAT_100 (FWD_10) (RIGHT_90) (FWD_10) (LEFT_90))', '0–10%'],
    ['density', circle, '0–8%'],
    ['density', `(REPEAT_100 (REPEAT_2 (REPEAT_2 ${spoke} (RIGHT_1))))`, '60–100%'],
    ['hue', circle, 'blue'],
    ['hue', `(BLOCK (BLU_32) (BLU_2) (REPEAT_3 (RED_64)) ${circle})`, 'red'],
    ['hue', `(BLOCK (REPEAT_3 (RED_64) (GRN_64)) ${circle})`, undefined],
  ] as const)('%s of %s is %s', (trait, code, label) => expect(labelOf(trait, parseProgram(code))).toBe(label));
});

describe('the archive', () => {
  const elite = (niche: number, error: number, family: number, shape: number) =>
    ({ niche, error, family, shape: [shape], nodes: 1 }) as Elite;
  const holders = [0, 1, 2].map((niche) => elite(niche, 0.5, niche, niche));
  const admitted = (...candidates: Elite[]) =>
    withCandidates(holders, candidates, () => 0).filter((other) => candidates.includes(other)).length;

  it('takes a better turtle, or one for an empty niche, but no worse or rejected one', () => {
    const candidates = [elite(0, 0.4, 9, 9), elite(3, 0.9, 9, 9), elite(0, 0.6, 9, 9), elite(3, Infinity, 9, 9)];
    expect(candidates.map((candidate) => admitted(candidate))).toEqual([1, 1, 0, 0]);
  });

  it('takes no shape twice, and lets no family take over', () => {
    expect([admitted(elite(0, 0.1, 9, 1.1)), admitted(elite(1, 0.1, 9, 1.1))]).toEqual([0, 1]);
    expect(admitted(...[0, 1, 2].map((niche) => elite(niche, 0.1, 9, 10 + niche)))).toBe(2);
  });
});

describe('a map', () => {
  const small = { style: 'map', map: ['symmetry', 'hue'], islands: 2, population: 48 } as Parameters<
    typeof prepareWith
  >[1];

  it('fills and improves its niches, each with a turtle that has the niche’s traits', async () => {
    const problem = await prepareWith(mapStyle, small);
    const state = await searchUntil(mapStyle, problem, 5);
    const { front, map } = await mapStyle.conclude(problem, state);
    expect(front.length).toBeGreaterThanOrEqual(60);
    expect(front.map(({ program }) => [labelOf('symmetry', program), labelOf('hue', program)])).toEqual(
      map!.cells.map(({ column, row }) => [map!.columns.labels[column], map!.rows.labels[row]]),
    );
    const [first, last] = [state.statistics.recent[0], state.statistics.recent[4]];
    expect(last).toMatchObject({ generation: 5, evaluations: 480, distinct: front.length });
    expect(last.medianError).toBeLessThan(first.medianError);
    expect(state.statistics.operators['change symmetry'].tried).toBeGreaterThan(0);
  });

  it('is the same wherever its jobs are done', async () => {
    const problem = await prepareWith(mapStyle, { ...small, population: 8 });
    expect(await searchUntil(mapStyle, problem, 2, { scattered: true })).toEqual(
      await searchUntil(mapStyle, problem, 2),
    );
  });

  it('says what is wrong with its traits, or when nothing fits', async () => {
    await expect(async () => prepareWith(mapStyle, { ...small, map: ['hue', 'hue'] })).rejects.toThrow(
      'two different traits',
    );
    const problem = await prepareWith(mapStyle, { ...small, maxNodes: 2 });
    await expect(searchUntil(mapStyle, problem, 1)).rejects.toThrow('no turtle is fit for any niche');
  });
});
