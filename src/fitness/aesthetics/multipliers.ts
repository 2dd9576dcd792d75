/** What a drawing with no target is judged on, and how much each trait counts. */
import { z } from 'zod';
import { exp, log } from '../../support/portable-math.js';

export const TRAITS = {
  move: 'how much the turtle moves',
  turn: 'how much it turns',
  recolour: 'how often it changes colour',
  repeat: 'how much it repeats',
  symmetry: 'how well the picture matches itself, turned or mirrored',
  coverage: 'how much of the canvas it fills',
  detail: 'fine, flowing lines in a bold form, rather than a blot or a tangle',
  colour: 'vivid, related colours that stand out from the background',
} as const;

export type Trait = keyof typeof TRAITS;
/** How much of each trait a drawing has, from 0 to 1. */
export type Traits = Record<Trait, number>;
/** 0 ignores a trait, and a negative multiplier asks for less of it. */
export type Multipliers = Record<Trait, number>;

export const TRAIT_NAMES = Object.keys(TRAITS) as Trait[];
export const MOST_MULTIPLIER = 5;
export const MULTIPLIERS_SCHEMA = z.record(z.enum(TRAIT_NAMES), z.number().min(-MOST_MULTIPLIER).max(MOST_MULTIPLIER));

/** Keeps one missing trait from cancelling all the others. */
const FLOOR = 0.05;

/** From 0 to 1: a weighted geometric mean, so that a drawing must do fairly well on everything that counts. */
export function fitnessOf(traits: Traits, multipliers: Multipliers): number {
  let sum = 0;
  let total = 0;
  for (const trait of TRAIT_NAMES) {
    const weight = Math.abs(multipliers[trait]);
    const share = multipliers[trait] < 0 ? 1 - traits[trait] : traits[trait];
    sum += weight * log(FLOOR + (1 - FLOOR) * share);
    total += weight;
  }
  return total === 0 ? 1 : exp(sum / total);
}
