/**
 * Random turtles for a population, by stratified sampling. The fittest of all random turtles are always vivid rosettes,
 * so each place is first dealt a plan, a mood and a hue, and only turtles of that kind compete for it.
 */
import type { AestheticMeasure } from '../../fitness/aesthetics/aesthetic-measure.js';
import { fitnessOf, type Multipliers } from '../../fitness/aesthetics/multipliers.js';
import type { Grammar } from '../../gp/grammar.js';
import type { Random } from '../../support/random.js';
import { type Assessed, chooseVaried } from './choose.js';
import { type Mood, moodsOn, schemeIn } from './colours.js';
import { FREE_FORMS, inventBy, PATTERNS, type WeightedPlan } from './invent.js';

/** The share of places for free forms, at a symmetry multiplier of 0, and how much each unit of that takes off. */
const FREE_SHARE = { atZero: 0.8, perUnit: 0.15 };
/** Going round the colour wheel by the golden ratio keeps any run of hues well apart. */
const HUE_STRIDE = 0.618;
/** The stretch of the wheel that one place's candidates come from. */
const HUE_SPREAD = 0.12;
/** Kinds that are tried for a place before it is given up. */
const MOST_KINDS = 12;

/** Cards with weights, dealt so that any run of deals is as near to the weights as can be (smooth weighted round robin). */
class Deck<T extends { weight: number }> {
  private readonly credits: number[];

  constructor(
    private readonly cards: readonly T[],
    random: Random,
  ) {
    const mean = cards.reduce((sum, { weight }) => sum + weight, 0) / cards.length;
    this.credits = cards.map(() => (random.next() * mean * cards.length) / 2);
  }

  deal(): T {
    const { cards, credits } = this;
    cards.forEach(({ weight }, at) => (credits[at] += weight));
    const richest = credits.indexOf(Math.max(...credits));
    credits[richest] -= cards.reduce((sum, { weight }) => sum + weight, 0);
    return cards[richest];
  }
}

export class Founders {
  private readonly families: Deck<{ weight: number; plans: Deck<WeightedPlan>; multipliers: Multipliers }>;
  private readonly moods: Deck<Mood>;
  private hue: number;

  constructor(
    private readonly measure: AestheticMeasure,
    private readonly grammar: Grammar,
    private readonly random: Random,
  ) {
    const { multipliers } = measure;
    const free = Math.max(0, Math.min(1, FREE_SHARE.atZero - FREE_SHARE.perUnit * multipliers.symmetry));
    // A reward for symmetry would pick the stiffest of the free forms.
    const lopsided = { ...multipliers, symmetry: Math.min(0, multipliers.symmetry) };
    const families = [
      { weight: 1 - free, plans: new Deck(PATTERNS, random), multipliers },
      { weight: free, plans: new Deck(FREE_FORMS, random), multipliers: lopsided },
    ];
    this.families = new Deck(
      families.filter(({ weight }) => weight > 0),
      random,
    );
    this.moods = new Deck(moodsOn(measure.isOnDark), random);
    this.hue = random.next();
  }

  /** The best of so many candidates of the next kind that is neither dull nor a near twin of one that is present. */
  next(candidates: number, present: readonly Assessed[]): Assessed | undefined {
    const { measure, grammar, random } = this;
    for (let kinds = 0; kinds < MOST_KINDS; kinds++) {
      const { plans, multipliers } = this.families.deal();
      const [{ plan }, mood] = [plans.deal(), this.moods.deal()];
      this.hue += HUE_STRIDE;
      const rivals = Array.from({ length: candidates }, () => {
        const program = inventBy(plan, schemeIn(mood, this.hue + HUE_SPREAD * random.next(), random), grammar, random);
        const assessment = measure.assess(program);
        return {
          program,
          assessment: { ...assessment, fitness: fitnessOf(assessment.traits, multipliers) },
          real: assessment,
        };
      });
      const best = chooseVaried(rivals, 1, present).at(0);
      if (best) return { program: best.program, assessment: best.real };
    }
    return undefined;
  }
}
