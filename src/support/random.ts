/** The one source of random numbers. */
import seedrandom from 'seedrandom';

export type RandomState = seedrandom.State.Alea;

/** A seeded stream of random numbers whose state can be saved. Pass one in wherever chance is needed. */
export class Random {
  private readonly source: seedrandom.StatefulPRNG<RandomState>;

  constructor(from: string | RandomState) {
    this.source =
      typeof from === 'string' ? seedrandom.alea(from, { state: true }) : seedrandom.alea('', { state: from });
  }

  /** From 0 up to, but not including, 1. */
  next(): number {
    return this.source();
  }

  /** A whole number from 0 to `count` - 1. */
  below(count: number): number {
    return Math.floor(this.source() * count);
  }

  /** A whole number from `least` to `most`, both included. */
  between(least: number, most: number): number {
    return least + this.below(most - least + 1);
  }

  chance(probability: number): boolean {
    return this.source() < probability;
  }

  pick<T>(items: ArrayLike<T>): T {
    return items[this.below(items.length)];
  }

  /** An index, drawn in proportion to the weights, as on a roulette wheel. */
  weighted(weights: readonly number[]): number {
    let left = this.source() * weights.reduce((sum, weight) => sum + weight, 0);
    for (let index = 0; index < weights.length - 1; index++) {
      left -= weights[index];
      if (left < 0) return index;
    }
    return weights.length - 1;
  }

  /** An item, drawn in proportion to its weight. */
  pickWeighted<T extends { weight: number }>(items: readonly T[]): T {
    let total = 0;
    for (const { weight } of items) total += weight;
    let left = this.source() * total;
    for (const item of items) if ((left -= item.weight) < 0) return item;
    return items[items.length - 1];
  }

  /** A copy in a random order (Fisher and Yates). */
  shuffled<T>(items: readonly T[]): T[] {
    const copy = [...items];
    for (let last = copy.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      [copy[last], copy[other]] = [copy[other], copy[last]];
    }
    return copy;
  }

  /** Close to a normal distribution with deviation 1, by arithmetic that gives the same on every machine. */
  bell(): number {
    return 2 * (this.source() + this.source() + this.source()) - 3;
  }

  save(): RandomState {
    return this.source.state();
  }
}
