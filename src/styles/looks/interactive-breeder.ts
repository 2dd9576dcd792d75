/** Breeds a population that is small enough to look at, so that every member must be worth its place. */
import { AestheticMeasure, unlikeness } from '../../fitness/aesthetics/aesthetic-measure.js';
import type { Multipliers } from '../../fitness/aesthetics/multipliers.js';
import { isDark } from '../../fitness/aesthetics/palette.js';
import { grammarOf } from '../../gp/grammar.js';
import type { Program } from '../../language/program.js';
import { InputError } from '../../support/errors.js';
import type { Random } from '../../support/random.js';
import { BASE_SETTINGS } from '../settings.js';
import { chooseVaried, nearest, type Reviewed, worth } from './choose.js';
import { invent } from './invent.js';
import { cross, embellish, vary } from './vary.js';

export type Mark = 'liked' | 'disliked';

export interface Taste {
  multipliers: Multipliers;
  /** How far children may stray from their parents, from 0 to 1. */
  stray: number;
  background: string;
}

export interface Parent {
  program: Program;
  mark?: Mark;
  immortal: boolean;
}

export interface Child extends Reviewed {
  /** Places among the parents. A newcomer has none. */
  parents: number[];
}

/** Random turtles that a new population is chosen from, and at least this many for each place in it. */
const FOUNDERS = { least: 2000, each: 30 };
/** Children tried for each place, and at most, while none is fit to show and up to par. */
const BROOD = 4;
const MOST_TRIES = 14;
/** A child is up to par with this share of its parents’ mean fitness. */
const PAR = 0.95;
/** A slot on the wheel is the fitness to this power, so that the good are well ahead of the middling. */
const PRESSURE = 3;
/** The share of the wheel that the liked have between them, and that each disliked one has at most. */
const LIKED_SHARE = 0.85;
const DISLIKED_SHARE = 0.0005;
/** Drawings within this distance are one family, and share one slot's worth of the wheel. */
const FAMILY = 0.45;
const CROSSOVER_RATE = 0.35;
/** The share of places for newcomers when children may stray as far as they like. */
const MOST_NEWCOMERS = 0.25;
const MOST_CHANGES = 4;

const grammar = grammarOf(BASE_SETTINGS);

export class InteractiveBreeder {
  private readonly critic: AestheticMeasure;

  constructor(
    private readonly taste: Taste,
    private readonly random: Random,
  ) {
    this.critic = new AestheticMeasure(taste.multipliers, taste.background);
  }

  review(program: Program): Reviewed {
    return { program, review: this.critic.review(program) };
  }

  /** The best and most varied of thousands of random turtles. */
  initialise(count: number, present: readonly Reviewed[] = []): Child[] {
    const candidates = Array.from({ length: Math.max(FOUNDERS.least, FOUNDERS.each * count) }, () => this.newcomer());
    const children = chooseVaried(candidates, count, present);
    if (children.length === count) return children;
    throw new InputError(
      `too few turtles stand out on ${this.taste.background}: choose a darker or lighter background`,
    );
  }

  /** `count` children, none of them dull or a near twin of another or of a marked parent. */
  breed(parents: readonly Parent[], count: number): Child[] {
    const { random, taste } = this;
    const reviewed = parents.map(({ program }) => this.review(program));
    if (parents.every(({ mark }) => mark === 'disliked')) return this.initialise(count, reviewed);
    const wheel = wheelOf(parents, reviewed);
    const present = reviewed.filter((_, at) => parents[at].immortal || parents[at].mark);
    const newcomers = Math.floor(count * MOST_NEWCOMERS * taste.stray);
    const par = (PAR * reviewed.reduce((sum, { review }) => sum + review.fitness, 0)) / reviewed.length;
    const mothers = stochasticUniversalSampling(wheel, count - newcomers, random);
    return Array.from({ length: count }, (_, place): Child => {
      const mother = mothers[place % mothers.length];
      // Children of the liked should resemble them, while the others are pushed apart.
      const stray = parents[mother].mark === 'liked' ? taste.stray / 2 : taste.stray;
      const ofMother = (): Child => this.childOf(mother, wheel, reviewed);
      const child =
        (place < count - newcomers ? this.bestOf(ofMother, present, stray, par) : undefined) ??
        this.bestOf(() => this.newcomer(), present, 1, par) ??
        this.initialise(1, present)[0];
      present.push(child);
      return child;
    });
  }

  private bestOf(make: () => Child, present: readonly Reviewed[], stray: number, par: number): Child | undefined {
    let best: Child | undefined;
    let bestWorth = 0;
    for (let made = 0; made < (best && best.review.fitness >= par ? BROOD : MOST_TRIES); made++) {
      const child = make();
      const value = worth(child, nearest(child, present), stray);
      if (value > bestWorth) [best, bestWorth] = [child, value];
    }
    return best;
  }

  private newcomer(): Child {
    return { ...this.review(invent(grammar, this.random, isDark(this.taste.background))), parents: [] };
  }

  private childOf(mother: number, wheel: readonly number[], parents: readonly Reviewed[]): Child {
    const { random, taste } = this;
    if (parents[mother].review.isDull) {
      const rosette = embellish(parents[mother].program, grammar, random, isDark(taste.background));
      return { ...this.review(rosette), parents: [mother] };
    }
    const father = random.chance(CROSSOVER_RATE) ? random.weighted(wheel) : mother;
    let { program } = parents[mother];
    if (father !== mother) program = cross(program, parents[father].program, grammar, random);
    const changes = Number(father === mother) + Math.floor(random.next() * taste.stray * MOST_CHANGES);
    for (let made = 0; made < changes; made++) program = vary(program, grammar, random);
    return { ...this.review(program), parents: [...new Set([mother, father])] };
  }
}

/** One spin of a wheel with `count` evenly spaced pointers (Baker, 1987), so that no family is lost by bad luck. */
function stochasticUniversalSampling(wheel: readonly number[], count: number, random: Random): number[] {
  const spacing = wheel.reduce((sum, slot) => sum + slot, 0) / count;
  const drawn: number[] = [];
  let pointer = spacing * random.next();
  wheel.forEach((slot, at) => {
    for (pointer -= slot; pointer < 0; pointer += spacing) drawn.splice(random.below(drawn.length + 1), 0, at);
  });
  return drawn;
}

/** Each parent's slot on the roulette wheel. A family shares its slots (Goldberg and Richardson, 1987). */
export function wheelOf(parents: readonly Parent[], reviewed: readonly Reviewed[]): number[] {
  const slots = reviewed.map(({ review }) => {
    const kin = reviewed.reduce((sum, other) => sum + Math.max(0, 1 - unlikeness(review, other.review) / FAMILY), 0);
    return (Number.EPSILON + review.fitness ** PRESSURE) / kin;
  });
  const liked = parents.filter(({ mark }) => mark === 'liked').length;
  const unmarked = slots.reduce((sum, slot, at) => (parents[at].mark ? sum : sum + slot), 0);
  return parents.map(({ mark }, at) => {
    if (mark) return mark === 'liked' ? LIKED_SHARE / liked : DISLIKED_SHARE;
    return ((liked > 0 ? 1 - LIKED_SHARE : 1) * slots[at]) / unmarked;
  });
}
