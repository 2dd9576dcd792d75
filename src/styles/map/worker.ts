/** One job of a map: a generation of the usual loop, with the archive for its population and its rule for survival. */
import { AestheticMeasure, errorOf } from '../../fitness/aesthetics/aesthetic-measure.js';
import { isUserModule, loadMeasure } from '../../fitness/plugin.js';
import { DEFAULT_PRESET, presetMultipliers } from '../../fitness/presets.js';
import { type Algorithm, evolvePopulation } from '../../gp/generation-loop.js';
import { grammarOf } from '../../gp/grammar.js';
import { linearCost } from '../../gp/individual.js';
import { type Observations, StatisticsRecorder } from '../../gp/statistics.js';
import { withoutParents } from '../../gp/survival.js';
import { treeAlgorithm, TREES } from '../../gp/tree-algorithm.js';
import { hashOf, type Program } from '../../language/program.js';
import { Random } from '../../support/random.js';
import type { LooksProblem } from '../looks/problem.js';
import { looksCrossovers, looksMutations, newSeed } from '../looks/vary.js';
import { uses } from '../parts.js';
import { type Archive, type Elite, packArchive, type Placing, unpackArchive, withCandidates } from './archive.js';
import { axesOf } from './traits.js';

export interface MapJob {
  archive: Archive;
  /** The generation that it makes, and which of that generation's jobs it is. */
  generation: number;
  index: number;
}

export interface MapResult {
  /** The children that won a niche. */
  winners: Archive;
  observations: Observations;
}

/** The share of each later generation that is new random turtles, which reach niches that no elite is near. */
const NEW_SHARE = 0.25;
/** The first generation has at least this many turtles, however small the population, so that some find a niche. */
const LEAST_FIRST_GENERATION = 96;

export async function createMapWorker(problem: LooksProblem): Promise<(job: MapJob) => Promise<MapResult>> {
  const { settings, canvas, ancestors } = problem;
  const { fitness = DEFAULT_PRESET } = settings;
  const [grammar, sizeCost] = [grammarOf(settings), linearCost(settings.parsimony)];
  const [columns, rows] = axesOf(settings);
  const ownMeasure = isUserModule(fitness) ? await loadMeasure(fitness, { canvas }) : undefined;
  const measure = new AestheticMeasure(presetMultipliers(ownMeasure ? DEFAULT_PRESET : fitness), canvas.background);
  const placings = new WeakMap<Program, Placing>();

  const evaluate: Algorithm['evaluate'] = (program) => {
    const assessment = measure.assess(program);
    const [column, row] = [columns, rows].map((axis) =>
      assessment.isDull ? undefined : axis.binOf(measure.lines, assessment),
    );
    if (column === undefined || row === undefined) return Infinity;
    placings.set(program, { niche: row * columns.labels.length + column, shape: assessment.shape });
    return ownMeasure ? ownMeasure(program) : errorOf(assessment);
  };
  const survival: Algorithm['survival'] = (elites, children) => {
    const candidates = children.flatMap((child) => {
      const placing = placings.get(child.program);
      const family = (child.parents.at(0) as Elite | undefined)?.family ?? hashOf(child.program);
      return placing ? [{ ...withoutParents(child), ...placing, family }] : [];
    });
    return withCandidates(elites as Elite[], candidates, sizeCost);
  };
  const search = { crossovers: looksCrossovers(grammar), mutations: looksMutations(grammar), evaluate, sizeCost };
  const evolves = uses(settings, 'evolution');
  const firstCount = Math.max(settings.population, Math.ceil(LEAST_FIRST_GENERATION / settings.islands));
  const children = evolves ? Math.ceil((1 - NEW_SHARE) * settings.population) : 0;

  return async ({ archive, generation, index }) => {
    const recorder = new StatisticsRecorder(TREES, sizeCost);
    const given = generation === 1 ? ancestors.filter((_, at) => at % settings.islands === index) : [];
    const seeds: Algorithm['seeds'] = (_, random) => [
      ...given.map((program) => ({ program, origin: 'ancestor' })),
      ...Array.from({ length: generation === 1 ? firstCount : settings.population - children }, () =>
        newSeed(evolves ? ancestors : [], grammar, measure.isOnDark, random),
      ),
    ];
    const algorithm = { ...treeAlgorithm(settings, { ...search, seeds }), children, survival };
    const elites = await evolvePopulation(
      unpackArchive(archive),
      { ...algorithm, observe: (...seen) => recorder.observe(...seen) },
      new Random(`${settings.seed}/map ${generation}/${index}`),
      { from: generation - 1, until: generation },
    );
    const winners = (elites as Elite[]).filter(({ born }) => born === generation);
    return { winners: packArchive(winners), observations: recorder.take() };
  };
}
