/** Interactive evolution, as in Dawkins's biomorphs and Picbreeder: a population small enough to look at, steered by marks. */
import { AestheticMeasure, type Assessment } from '../../fitness/aesthetics/aesthetic-measure.js';
import type { Multipliers } from '../../fitness/aesthetics/multipliers.js';
import { grammarOf } from '../../gp/grammar.js';
import type { Program } from '../../language/program.js';
import { InputError } from '../../support/errors.js';
import type { Random } from '../../support/random.js';
import { BASE_SETTINGS } from '../settings.js';
import { type Child, fillPlaces } from './brood.js';
import type { Assessed } from './choose.js';
import { Founders } from './founders.js';
import type { Hold } from './hold.js';
import { type Mark, parentShares, stochasticUniversalSampling } from './parent-selection.js';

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

export interface BreedingOptions {
  hold?: Hold;
  /** Makes it a branch, which has no newcomers. These turtles stay beside the children, but do not breed. */
  bystanders?: readonly Program[];
}

/** Random turtles that compete for a place in a first generation, and for a newcomer's in a later one. */
const CANDIDATES = { founder: 30, newcomer: 8 };
/** Beside liked turtles, the share of the children that the unmarked have: so much times the stray squared, and at most. */
const UNMARKED_SHARE = { factor: 0.6, most: 0.15 };
/** The share of places for newcomers at a stray of 1. */
const MOST_NEWCOMERS = 0.25;

const grammar = grammarOf(BASE_SETTINGS);

export class InteractiveBreeder {
  private readonly measure: AestheticMeasure;
  private readonly founders: Founders;
  private readonly assessments = new WeakMap<Program, Assessment>();

  constructor(
    private readonly taste: Taste,
    private readonly random: Random,
  ) {
    this.measure = new AestheticMeasure(taste.multipliers, taste.background);
    this.founders = new Founders(this.measure, grammar, random);
  }

  assess(program: Program): Assessed {
    const assessment = this.assessments.get(program) ?? this.measure.assess(program);
    this.assessments.set(program, assessment);
    return { program, assessment };
  }

  /** Random turtles of many kinds. */
  initialise(count: number, present: readonly Assessed[] = [], candidates: number = CANDIDATES.founder): Child[] {
    const children: Child[] = [];
    while (children.length < count) {
      const child = this.founders.next(candidates, [...present, ...children]);
      if (!child) {
        throw new InputError(
          `too few turtles stand out on ${this.taste.background}: choose a darker or lighter background`,
        );
      }
      children.push({ ...child, parents: [] });
    }
    return children;
  }

  /** `count` children, none of them dull or a near twin of another or of a marked parent, unless the stray is low or something is held. */
  async breed(given: readonly Parent[], count: number, { hold, bystanders }: BreedingOptions = {}): Promise<Child[]> {
    const { stray } = this.taste;
    const parents = given.map((parent) => ({ ...parent, ...this.assess(parent.program) }));
    if (parents.every(({ mark }) => mark === 'disliked')) {
      if (hold) throw new InputError(`there is no ${hold} to hold: the population has no turtle but the disliked`);
      return this.initialise(count, parents);
    }
    const present: Assessed[] = [
      ...parents.filter(({ immortal, mark }) => immortal || mark),
      ...(bystanders ?? []).map((program) => this.assess(program)),
    ];
    const shares = parentShares(
      parents,
      hold ? 1 : 1 - Math.min(UNMARKED_SHARE.most, UNMARKED_SHARE.factor * stray * stray),
    );
    const newcomers = hold || bystanders ? 0 : Math.floor(count * MOST_NEWCOMERS * stray);
    const mothers = stochasticUniversalSampling(shares, count - newcomers, this.random);
    const assess = (program: Program): Assessment => this.assess(program).assessment;
    const straying = { stray, hold, grammar, isOnDark: this.measure.isOnDark, assess };
    const children = await fillPlaces(parents, mothers, present, straying, this.random);
    if (hold && children.length < count) {
      const cause = 'the parents are too plain, or have more than 400 nodes or 10,000 steps';
      throw new InputError(`cannot breed ${count} children with the ${hold} held: ${cause}`);
    }
    return [...children, ...this.initialise(count - children.length, [...present, ...children], CANDIDATES.newcomer)];
  }
}
