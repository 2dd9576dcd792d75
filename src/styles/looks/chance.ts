import type { Random } from '../../support/random.js';

export function within(random: Random, least: number, most: number): number {
  return least + (most - least) * random.next();
}

export function signed(random: Random, amount: number): number {
  return random.chance(0.5) ? amount : -amount;
}

/** Things with how often each should be drawn. */
export type Odds<T> = readonly (readonly [weight: number, item: T])[];

export function draw<T>(random: Random, odds: Odds<T>): T {
  return odds[random.weighted(odds.map(([weight]) => weight))][1];
}
