/** Builds an outline in stages, along a colour scheme. A loop cannot shrink its figure, so a taper is a few loops. */
import { colourChange, concat, difference, loop, netOf } from '../../language/numeric/build.js';
import type { Outline } from '../../language/numeric/outline.js';
import { afterChange, type Scheme } from './colours.js';

/**
 * `stages` loops of `count` iterations each, over which the pen goes through the whole scheme. `body` is given how far
 * along its stage is, from 0 to 1, and must leave the colour as it was.
 */
export function inStages(stages: number, count: number, scheme: Scheme, body: (along: number) => Outline): Outline {
  let outline: Outline = [];
  for (let stage = 0; stage < stages; stage++) {
    // Shades are rounded down, so each stage starts from the colour that the last one really reached.
    const shade = difference(afterChange(scheme(0), netOf(outline).colour), scheme((stage + 1) / stages));
    outline = concat(outline, loop(count, body(stage / Math.max(1, stages - 1)), colourChange(shade, count)));
  }
  return outline;
}
