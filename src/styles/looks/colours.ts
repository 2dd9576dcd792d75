/** Colour schemes for new turtles. */
import { hueAt } from '../../fitness/aesthetics/hue.js';
import { COLOUR_MODULUS, modulo, START_COLOUR } from '../../language/instructions.js';
import { colourChange, difference } from '../../language/numeric/build.js';
import type { Outline } from '../../language/numeric/outline.js';
import type { Random } from '../../support/random.js';
import { type Rgb, unpackRgb } from '../../turtle/colour.js';
import { signed, within } from './chance.js';

/** A run of related colours, from 0 to 1. */
export type Scheme = (along: number) => Rgb;

export const START: Rgb = unpackRgb(START_COLOUR);
export const BRIGHTEST = COLOUR_MODULUS - 1;
type Range = readonly [least: number, most: number];

/** A kind of scheme: the ranges of its HSL saturation, of its first and last lightness, and of its run of hues. */
export interface Mood {
  weight: number;
  saturation: Range;
  first: Range;
  last: Range;
  /** As a share of the colour wheel. More is gaudier, and muddy where its two ends are blended. */
  span: Range;
}

/** Neon, pastel, earthy, and one hue that pales. */
const ON_DARK: readonly Mood[] = [
  { weight: 3, saturation: [0.85, 1], first: [0.45, 0.58], last: [0.55, 0.78], span: [0.15, 0.42] },
  { weight: 1, saturation: [0.5, 0.85], first: [0.66, 0.76], last: [0.76, 0.88], span: [0.2, 0.45] },
  { weight: 1, saturation: [0.3, 0.55], first: [0.38, 0.5], last: [0.58, 0.75], span: [0.15, 0.4] },
  { weight: 1, saturation: [0.45, 0.9], first: [0.42, 0.52], last: [0.86, 0.94], span: [0, 0.1] },
];

/** Coloured inks, near black with one colour, earthy, and one hue that deepens. */
const ON_LIGHT: readonly Mood[] = [
  { weight: 2, saturation: [0.65, 0.9], first: [0.2, 0.32], last: [0.32, 0.44], span: [0.15, 0.42] },
  { weight: 2, saturation: [0.6, 0.9], first: [0.06, 0.14], last: [0.38, 0.48], span: [0, 0.3] },
  { weight: 1, saturation: [0.3, 0.55], first: [0.2, 0.32], last: [0.4, 0.52], span: [0.15, 0.4] },
  { weight: 1, saturation: [0.45, 0.85], first: [0.42, 0.52], last: [0.1, 0.2], span: [0, 0.1] },
];

export function moodsOn(isDark: boolean): readonly Mood[] {
  return isDark ? ON_DARK : ON_LIGHT;
}

export function randomScheme(random: Random, isDark: boolean): Scheme {
  return schemeIn(random.pickWeighted(moodsOn(isDark)), random.next(), random);
}

/** A scheme whose middle is at this place on the colour wheel. */
export function schemeIn(mood: Mood, hue: number, random: Random): Scheme {
  const span = signed(random, within(random, ...mood.span));
  const [first, last, saturation] = [mood.first, mood.last, mood.saturation].map((range) => within(random, ...range));
  return (along) => {
    const lightness = first + (last - first) * along;
    const reach = saturation * Math.min(lightness, 1 - lightness);
    return ofHue(hue + span * (along - 0.5), BRIGHTEST * (lightness - reach), BRIGHTEST * (lightness + reach));
  };
}

/** The colour at a place on the wheel whose weakest and strongest channels have these levels. */
export function ofHue(place: number, least: number, most: number): Rgb {
  const level = (offset: number): number => {
    const sixths = modulo(offset + hueAt(place) / 60, 6);
    return Math.round(most - (most - least) * Math.max(0, Math.min(sixths, 4 - sixths, 1)));
  };
  return [level(5), level(3), level(1)];
}

/** Brings the pen from its first colour to this one. */
export function startIn(colour: Rgb): Outline {
  return colourChange(difference(START, colour));
}

export function afterChange(colour: Rgb, change: Rgb, times: number = 1): Rgb {
  return colour.map((level, channel) => modulo(level + times * change[channel], COLOUR_MODULUS)) as Rgb;
}
