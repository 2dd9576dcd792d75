/** Polishes a candidate against the real pixels: its frame and pen by pattern search, and its numbers by evolution. */
import { evolvePopulation } from '../../gp/generation-loop.js';
import { type Grammar, grammarOf, obeys } from '../../gp/grammar.js';
import { countOperators } from '../../gp/lineage.js';
import { tournament } from '../../gp/selection.js';
import { StatisticsRecorder } from '../../gp/statistics.js';
import { elitist } from '../../gp/survival.js';
import type { LineArt } from '../../image/line-art.js';
import { hashOf } from '../../language/program.js';
import { Random } from '../../support/random.js';
import { uses } from '../parts.js';
import type { Settings } from '../settings.js';
import { sizeCostOf } from './cost.js';
import { withFewestRepeats } from './fewest-repeats.js';
import { boldnessOf, Likeness } from './likeness.js';
import type { Placed } from './placed.js';
import { type Nudge, nudged, NUDGES, polishOperators } from './polish-operators.js';
import { addCounts, type Candidate, type Effort, type Search } from './search.js';

interface PolishJob {
  candidate: Candidate;
  seed: string;
}

interface Polished extends Effort {
  candidate: Candidate;
}

/** The pattern search's steps, in pen widths, and the most passes at each. */
const STEPS = [0.2, 0.07, 0.025];
const MOST_PASSES = 4;
/** A longer program is a tracing, whose numbers and frame were fitted to the strokes already. */
const LONGEST_POLISHED = 400;
/** The points of line that one polish draws, over all its children: about a tenth of a second. */
const WORK = 700_000;
const MOST_CHILDREN = 1600;
const BREEDING = { population: 8, children: 16, tournament: 3 };
/** Candidates that are polished in an epoch: the leader, and the best that have not been yet. */
const JOBS = 3;
/** Hashes of those that have. */
const REMEMBERED = 64;

export class Polisher {
  private readonly grammar: Grammar;
  private readonly nudges: readonly Nudge[];

  constructor(
    private readonly art: LineArt,
    private readonly settings: Settings,
    private readonly likeness: Likeness = new Likeness(art),
  ) {
    this.grammar = grammarOf(settings);
    this.nudges = NUDGES.filter((nudge) => nudge !== 'line width' || settings.lineWidth === undefined);
  }

  /** `effort` is a share of the usual work. */
  async polish(candidate: Candidate, random: Random, effort: number = 1): Promise<Polished> {
    const { art, settings, likeness, grammar } = this;
    const isShort = candidate.program.length <= LONGEST_POLISHED;
    const fitted = this.fitted(
      { ...candidate, program: withFewestRepeats(candidate.program, grammar) },
      isShort ? this.nudges : this.nudges.filter((nudge) => nudge === 'line width'),
    );
    if (!isShort || !uses(settings, 'evolution')) {
      return { candidate: { ...candidate, ...fitted }, evaluations: 0, operators: {} };
    }
    const length = art.strokes.reduce((sum, { points }) => sum + points.length / 2, 0);
    const generations = Math.ceil((effort * Math.min(MOST_CHILDREN, WORK / length)) / BREEDING.children);
    const sizeCost = sizeCostOf(settings);
    const representation = {
      hash: ({ program, frame, lineWidth }: Placed) =>
        (hashOf(program) % 1e9) + frame.x + frame.y + frame.width + lineWidth,
      nodes: ({ program }: Placed) => program.length,
    };
    const recorder = new StatisticsRecorder(representation, sizeCost);
    const [best] = await evolvePopulation<Placed>(
      [],
      {
        representation,
        seeds: (population) => (population.length > 0 ? [] : [{ program: fitted, origin: 'polish' }]),
        children: BREEDING.children,
        selection: tournament(BREEDING.tournament),
        crossovers: [],
        mutations: polishOperators(this.nudges, art.penWidth),
        crossoverRate: 0,
        mutationRate: 0,
        evaluate: (placed) => (obeys(placed.program, grammar) ? likeness.inkError(placed) : Infinity),
        survival: elitist(BREEDING.population, BREEDING.population / 2, sizeCost),
        observe: (...seen) => recorder.observe(...seen),
      },
      random,
      { from: 0, until: generations + 1 },
    );
    const lineage = addCounts(candidate.lineage, countOperators(best.lineage));
    const evaluations = generations * BREEDING.children;
    return { candidate: { ...best.program, lineage }, evaluations, operators: recorder.take().operators };
  }

  /** Pattern search (Hooke and Jeeves, 1961): each nudge is tried both ways, in ever smaller steps. */
  private fitted({ program, frame, lineWidth }: Placed, nudges: readonly Nudge[]): Placed {
    let best = { program, frame, lineWidth };
    let least = this.likeness.inkError(best);
    for (const step of STEPS) {
      for (let pass = 0, before = Infinity; pass < MOST_PASSES && least < before; pass++) {
        before = least;
        for (const nudge of nudges) {
          for (const way of [1, -1]) {
            const tried = nudged(best, nudge, way * step * this.art.penWidth);
            const error = this.likeness.inkError(tried);
            if (error >= least) continue;
            [best, least] = [tried, error];
            break;
          }
        }
      }
    }
    return best;
  }
}

/** With bold lines the pixels decide who wins, so the leading candidates are polished all along. */
export const polishSearch: Search<{ polished: number[] }, PolishJob, Polished & { from: number }> = {
  start: () => ({ polished: [] }),
  plan({ art, settings }, { polished }, { number, ranked }) {
    if (!art || boldnessOf(art) === 0) return [];
    const short = ranked.filter(({ nodes }) => nodes <= LONGEST_POLISHED);
    const chosen = short.filter(({ program }, place) => place === 0 || !polished.includes(hashOf(program)));
    return chosen
      .slice(0, JOBS)
      .map((candidate, at) => ({ candidate, seed: `${settings.seed}/polish ${number} ${at}` }));
  },
  createWorker({ art, settings }) {
    const polisher = new Polisher(art as LineArt, settings);
    return async ({ candidate, seed }) => ({
      ...(await polisher.polish(candidate, new Random(seed))),
      from: hashOf(candidate.program),
    });
  },
  merge: (_, { polished }, results) => ({
    state: { polished: [...polished, ...results.map(({ from }) => from)].slice(-REMEMBERED) },
    candidates: results.map(({ candidate }) => candidate),
  }),
};
