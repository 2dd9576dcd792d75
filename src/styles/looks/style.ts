/** Evolution with no target: each island grows its own family, and the winners are the best that differ. */
import { AestheticMeasure } from '../../fitness/aesthetics/aesthetic-measure.js';
import { isDark } from '../../fitness/aesthetics/palette.js';
import { loadMeasure } from '../../fitness/plugin.js';
import { DEFAULT_PRESET, presetMultipliers } from '../../fitness/presets.js';
import { grammarOf } from '../../gp/grammar.js';
import { Breeder, type Island, type IslandJob } from '../../gp/island.js';
import { bestOfIslands, emptyIslands, foreseeIsland, migrate, planIslands, statusOf } from '../../gp/migration.js';
import { Kind, KIND_OF } from '../../language/instructions.js';
import type { Program } from '../../language/program.js';
import { InputError } from '../../support/errors.js';
import { Random } from '../../support/random.js';
import { canvasFor } from '../../turtle/canvas.js';
import { usableAncestors } from '../ancestors.js';
import type { Outcome, Problem, Style } from '../style.js';
import { NIGHT, USUAL_LINE_WIDTH } from './canvas.js';
import { chooseVaried } from './choose.js';
import { invent } from './invent.js';
import { embellish, vary } from './vary.js';

interface LooksProblem extends Problem {
  ancestors: Program[];
}

const MOST_WINNERS = 12;
/** The members of each island that the winners are chosen from. */
const FINALISTS = 4;
/** The share of an ancestor's first children that are rosettes of it, in case it is a plain figure. */
const EMBELLISHED_SHARE = 0.25;
/** Rounds are kept short, since a user's fitness may be slow. */
const GENERATIONS_IN_A_ROUND = 2;

export const looksStyle: Style<LooksProblem, Island[], IslandJob, Island> = {
  // Migrants would soon bring one family to every island.
  defaults: { size: 768, islands: 12, population: 32, migrants: 0, crossoverRate: 0.1 },
  defaultSeconds: 10,

  prepare({ settings, target, ancestors, warn }): Promise<LooksProblem> {
    if (target) throw new InputError('the style looks takes no target: leave out the image, or choose another style');
    const grammar = grammarOf(settings);
    // A pen that cannot change colour stays deep blue, which is lost on a dark ground.
    const ground = grammar.terminals.some((opcode) => KIND_OF[opcode] >= Kind.Red) ? NIGHT : 'white';
    const { size, lineWidth = Math.max(1, size * USUAL_LINE_WIDTH), background = ground } = settings;
    const canvas = canvasFor(undefined, { size, lineWidth, background });
    const programs = usableAncestors(
      ancestors.map(({ program }) => program),
      grammar,
      warn,
    );
    if (ancestors.length > 0 && programs.length === 0) {
      throw new InputError('no ancestor keeps the limits on nodes, depth, steps and instructions: raise them');
    }
    return Promise.resolve({ settings, canvas, ancestors: programs });
  },

  start: ({ settings }) => emptyIslands(settings),

  plan({ settings, ancestors }, islands, lastGeneration): IslandJob[] {
    // Ancestors are dealt out, so that the best of them does not found every island.
    return planIslands(islands, settings, ancestors, lastGeneration, GENERATIONS_IN_A_ROUND).map((job, island) => ({
      ...job,
      seeds: job.seeds.filter((_, at) => at % islands.length === island % job.seeds.length),
    }));
  },

  foresee({ settings }, islands, place, lastGeneration): IslandJob | undefined {
    const island = foreseeIsland(islands, place, settings, lastGeneration);
    return island && planIslands([island], settings, [], lastGeneration, GENERATIONS_IN_A_ROUND)[0];
  },

  async createWorker({ settings, canvas }): Promise<(job: IslandJob) => Promise<Island>> {
    const breeder = new Breeder(settings, await loadMeasure(settings.fitness ?? DEFAULT_PRESET, { canvas }), vary);
    const grammar = grammarOf(settings);
    const isOnDark = isDark(canvas.background);
    return (job) => {
      if (job.island.generation > 0) return breeder.evolve(job);
      const random = new Random(job.island.random);
      const founder = (): Program => {
        if (job.seeds.length === 0) return invent(grammar, random, isOnDark);
        const ancestor = random.pick(job.seeds);
        return random.chance(EMBELLISHED_SHARE)
          ? embellish(ancestor, grammar, random, isOnDark)
          : vary(ancestor, grammar, random);
      };
      const seeds = Array.from({ length: settings.population }, (_, at) => job.seeds.at(at) ?? founder());
      return breeder.evolve({ ...job, seeds, island: { ...job.island, random: random.save() } });
    };
  },

  merge: ({ settings }, _, islands) => migrate(islands, settings),
  status: ({ settings }, islands) => statusOf(islands, settings),
  leader: ({ settings, canvas }, islands) => ({ program: bestOfIslands(islands, settings)[0].program, canvas }),

  conclude({ settings, canvas }, islands): Promise<Outcome> {
    const critic = new AestheticMeasure(presetMultipliers(), canvas.background);
    // The run's own fitness ranks them, whatever it is; the critic only tells which look alike.
    const [best, ...others] = bestOfIslands(islands, settings, FINALISTS).map((member, place, all) => ({
      ...member,
      review: { ...critic.review(member.program), fitness: 1 - place / all.length / 4 },
    }));
    const rest = chooseVaried(
      others.filter(({ error }) => error < Infinity),
      MOST_WINNERS - 1,
      [best],
    );
    const front = [best, ...rest.sort((a, b) => a.error - b.error)].map(({ program, error }) => ({
      program,
      canvas,
      error,
    }));
    return Promise.resolve({ winner: { program: best.program, canvas }, front });
  },
};
