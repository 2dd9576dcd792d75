/**
 * Evolves a tracing window by window, as in cooperative coevolution (Potter and De Jong, 1994): a small population
 * breeds a few moves while the others stand still. A child is measured on its own stretch of line alone, so a sweep
 * takes time in proportion to the drawing.
 */
import { type Algorithm, evolvePopulation, type Representation } from '../../../gp/generation-loop.js';
import { linearCost } from '../../../gp/individual.js';
import { countOperators } from '../../../gp/lineage.js';
import { tournament } from '../../../gp/selection.js';
import { elitist } from '../../../gp/survival.js';
import type { Random } from '../../../support/random.js';
import { addCounts } from '../search.js';
import { Deviation, type Terms } from './deviation.js';
import {
  after,
  afterAll,
  changed,
  entryHeading,
  exitHeading,
  type Move,
  nodesOf,
  type Section,
  startOf,
  turnPrice,
} from './moves.js';
import { type Moves, strokeOperators, type Window } from './operators.js';

/** Moves in a window, and those that are settled before the next window. Larger windows see more, and learn slower. */
const WINDOW = { moves: 4, settled: 2 };
const BREEDING = { population: 6, elites: 3, children: 8, generations: 16, tournament: 2 };
const RATES = { crossoverRate: 0.1, mutationRate: 0.3 };
/** The nodes that it costs to shift the rest of the tracing by the tolerance. Less frees a window at the next one's cost. */
const SHIFT_CHARGE = 4;

const INCUMBENT = 'incumbent';

function hashOf(moves: Moves): number {
  let hash = 0;
  for (const { heading, length, chords, bend, turnsFirst } of moves) {
    hash = Math.imul(hash ^ (heading + 512 * length), 0x9e3779b1) + 1024 * chords + 2 * bend + Number(turnsFirst);
  }
  return hash | 0;
}

/** For statistics, which need no window: the nodes are those of an individual. */
export const MOVES: Representation<Moves> = { hash: hashOf, nodes: (moves) => moves.length };

export class SectionBreeder {
  /** How often each operator was used on the way to the moves that were kept. */
  lineage: Record<string, number> = {};
  private readonly deviation: Deviation;
  private readonly window: Window;
  private readonly algorithm: Algorithm<Moves>;
  private incumbent: Moves = [];
  /** The move after the window, if the section goes on. */
  private next: Move | undefined;

  constructor(
    private readonly terms: Terms,
    observe?: Algorithm<Moves>['observe'],
  ) {
    const nowhere = { x: 0, y: 0, heading: 0, isUp: true, at: 0 };
    this.deviation = new Deviation(terms);
    this.window = { terms, start: nowhere, exit: nowhere };
    this.algorithm = {
      representation: { hash: hashOf, nodes: (moves) => this.nodes(moves) },
      seeds: (population) => (population.length > 0 ? [] : [{ program: this.incumbent, origin: INCUMBENT }]),
      children: BREEDING.children,
      selection: tournament(BREEDING.tournament),
      ...strokeOperators(this.window),
      ...RATES,
      evaluate: (moves) => this.error(moves),
      survival: elitist(BREEDING.population, BREEDING.elites, linearCost(1)),
      observe,
    };
  }

  /** One pass over a section, from its start to its end. */
  async sweep(section: Section, random: Random): Promise<Section> {
    const { window, terms } = this;
    const old = section.moves;
    const settled: Move[] = [];
    let open: Move[] = [];
    let oldPose = (window.start = startOf(section));
    for (let taken = 0, size = random.between(2, WINDOW.moves); taken < old.length; size = WINDOW.moves) {
      do {
        open.push(old[taken]);
        oldPose = after(oldPose, old[taken++], terms.unit);
      } while (taken < old.length && (open.length < size || oldPose.isUp));
      // The window aims for where the rest was when the sweep began, so that shifts do not add up.
      [window.exit, this.next, this.incumbent] = [oldPose, old.at(taken), open];
      const [best] = await evolvePopulation([], this.algorithm, random, { from: 0, until: BREEDING.generations + 1 });
      const { [INCUMBENT]: _, ...used } = countOperators(best.lineage);
      this.lineage = addCounts(this.lineage, used);
      open = this.withTrueEnds(best.program);
      const done = open.splice(0, Math.max(0, open.length - (WINDOW.moves - WINDOW.settled)));
      window.start = afterAll(window.start, done, terms.unit);
      settled.push(...done);
    }
    return { ...section, moves: [...settled, ...open] };
  }

  private nodes(moves: Moves): number {
    let { heading, isUp } = this.window.start;
    let nodes = 0;
    for (const move of moves) {
      nodes += nodesOf(move, heading, isUp);
      if (move.length > 0) heading = exitHeading(move);
      isUp = move.isJump;
    }
    return this.next ? nodes + turnPrice(entryHeading(this.next) - heading) : nodes;
  }

  private error(moves: Moves): number {
    const { deviation, window } = this;
    deviation.begin(window.start);
    let error = 0;
    for (let at = 0; at < moves.length; at++) error += deviation.follow(moves[at], at < moves.length - 1);
    if (!this.next) return error;
    const dx = (deviation.x - window.exit.x) / this.terms.tolerance;
    const dy = (deviation.y - window.exit.y) / this.terms.tolerance;
    return error + SHIFT_CHARGE * (dx * dx + dy * dy);
  }

  /** The moves, each with the guide's point that it has slid to. */
  private withTrueEnds(moves: Moves): Move[] {
    const { deviation } = this;
    deviation.begin(this.window.start);
    return moves.map((move, at) => {
      deviation.follow(move, at < moves.length - 1);
      return changed(move, { end: deviation.at });
    });
  }
}

/** A section's deviation plus its nodes: what evolution lowers. */
export function costOf(terms: Terms, section: Section): number {
  const deviation = new Deviation(terms);
  let pose = startOf(section);
  deviation.begin(pose);
  let cost = 0;
  for (const move of section.moves) {
    cost += deviation.follow(move, false) + nodesOf(move, pose.heading, pose.isUp);
    pose = after(pose, move, terms.unit);
  }
  return cost;
}
