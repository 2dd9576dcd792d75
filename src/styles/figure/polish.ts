/** Polishes a candidate against the real pixels: its frame and pen by pattern search, and its numbers by evolution. */
import { type Algorithm, evolvePopulation } from '../../gp/generation-loop.js';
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
import { FOUND, sizeCostOf } from './cost.js';
import { withFewestRepeats } from './fewest-repeats.js';
import { boldnessOf, Likeness } from './likeness.js';
import type { Placed } from './placed.js';
import { type Nudge, nudged, NUDGES, polishOperators } from './polish-operators.js';
import { addCounts, type Candidate, type Effort, type Finalist, type Search } from './search.js';

interface PolishJob {
  candidate: Candidate;
  seed: string;
}

export interface Polished extends Effort {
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
/** Evolution ends early when so many generations gain less than this share of a node. */
const STALL = { generations: 12, gain: 0.25 };
/** The error that a polish may take off, with thin and with bold lines. */
const MOST_GAIN = { thin: 0.015, bold: 0.1 };
/** Candidates that are polished in an epoch. */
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
    let [evaluations, lastGain] = [0, { cost: Infinity, generation: 0 }];
    const algorithm: Algorithm<Placed> = {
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
      observe(population, children, generation) {
        recorder.observe(population, children, generation);
        evaluations += children.length;
        const cost = population[0].error + sizeCost(population[0].nodes);
        if (cost < lastGain.cost - STALL.gain * settings.parsimony) lastGain = { cost, generation };
        return generation - lastGain.generation >= STALL.generations;
      },
    };
    const [best] = await evolvePopulation([], algorithm, random, { from: 0, until: generations + 1 });
    // The candidate has an origin already.
    const changes = Object.entries(countOperators(best.lineage)).filter(([name]) => name !== 'polish');
    const lineage = addCounts(candidate.lineage, Object.fromEntries(changes));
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

/** The leader, and the shorter candidates that may only have been placed badly. */
export function contendersOf(art: LineArt, ranked: readonly Finalist[]): Finalist[] {
  const [leader] = ranked;
  const margin = MOST_GAIN.thin + boldnessOf(art) * (MOST_GAIN.bold - MOST_GAIN.thin);
  return ranked.filter(({ nodes, error }, at) => at === 0 || (nodes < leader.nodes && error < leader.error + margin));
}

/** With bold lines the pixels decide who wins, so the leading candidates are polished all along. */
export const polishSearch: Search<{ polished: number[] }, PolishJob, Polished & { from: number }> = {
  start: () => ({ polished: [] }),
  plan({ art, settings }, { polished }, { number, ranked }) {
    if (!art || boldnessOf(art) === 0) return [];
    const isAlike = ranked.length > 0 && ranked[0].error <= FOUND;
    const chosen = (isAlike ? contendersOf(art, ranked) : ranked)
      .filter(({ nodes }) => nodes <= LONGEST_POLISHED)
      .filter(({ program }, place) => (place === 0 && !isAlike) || !polished.includes(hashOf(program)));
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
