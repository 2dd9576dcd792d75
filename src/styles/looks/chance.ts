/** Two small kinds of random number. */
import type { Random } from '../../support/random.js';

export function within(random: Random, least: number, most: number): number {
  return least + (most - least) * random.next();
}

export function signed(random: Random, amount: number): number {
  return random.chance(0.5) ? amount : -amount;
}
