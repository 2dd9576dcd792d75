/** Colour schemes for new turtles, and a change of scheme for their children. */
import { hueAt, placeOfHue } from '../../fitness/aesthetics/hue.js';
import { COLOUR_MODULUS, modulo, START_COLOUR } from '../../language/instructions.js';
import { difference, loop, netOf, phrase, tint } from '../../language/numeric/build.js';
import { NO_CHANGE, type Outline } from '../../language/numeric/outline.js';
import type { Random } from '../../support/random.js';
import { type Rgb, unpackRgb } from '../../turtle/colour.js';
import { signed, within } from './chance.js';

/** A run of related colours, from 0 to 1. */
export type Scheme = (along: number) => Rgb;

const START: Rgb = unpackRgb(START_COLOUR);
const BRIGHTEST = COLOUR_MODULUS - 1;
/** How far round the colour wheel a scheme goes. More is gaudier, and muddy where its two ends are blended. */
const HUE_SPAN = { least: 0.15, most: 0.42 };

/** A stretch of the colour wheel that goes from deep to pale, or on a light ground from bright to deep. */
export function randomScheme(random: Random, isDark: boolean): Scheme {
  const hue = random.next();
  const span = signed(random, within(random, HUE_SPAN.least, HUE_SPAN.most));
  const first = within(random, 0.45, 0.58);
  const last = isDark ? within(random, 0.55, 0.78) : within(random, 0.25, 0.42);
  const saturation = within(random, 0.85, 1);
  return (along) => {
    const lightness = first + (last - first) * along;
    const reach = saturation * Math.min(lightness, 1 - lightness);
    return ofHue(hue + span * along, BRIGHTEST * (lightness - reach), BRIGHTEST * (lightness + reach));
  };
}

/** The colour at a place on the wheel whose weakest and strongest channels have these levels. */
function ofHue(place: number, least: number, most: number): Rgb {
  const level = (offset: number): number => {
    const sixths = modulo(offset + hueAt(place) / 60, 6);
    return Math.round(most - (most - least) * Math.max(0, Math.min(sixths, 4 - sixths, 1)));
  };
  return [level(5), level(3), level(1)];
}

/** Brings the pen from its first colour to this one. */
export function startIn(colour: Rgb): Outline {
  return tint(difference(START, colour));
}

function plus(colour: Rgb, change: Rgb, times: number = 1): Rgb {
  return colour.map((level, channel) => modulo(level + times * change[channel], COLOUR_MODULUS)) as Rgb;
}

/** A whole program's outline with its colours moved round the wheel, by a share of a full turn. */
export function hueShifted(outline: Outline, shift: number): Outline {
  const shifted = (colour: Rgb): Rgb => ofHue(placeOfHue(...colour) + shift, Math.min(...colour), Math.max(...colour));

  /** `old` is the pen's colour in the outline as it was, and `pen` its colour in the new one. */
  function repaint(part: Outline, old: Rgb, pen: Rgb): Outline {
    const actions = part.map((action): Outline => {
      let painted: Outline = [action];
      const after = plus(old, netOf([action]).colour);
      if (action.type === 'change') {
        painted = phrase([{ ...NO_CHANGE, turn: action.turn, pen: action.pen }], tint(difference(pen, shifted(after))));
      } else if (action.type === 'loop') {
        // The first and the last iteration get their own colours, and those between are blended.
        const body = repaint(action.body, old, pen);
        const last = shifted(plus(old, netOf(action.body).colour, action.count - 1));
        const undone = tint(difference(netOf(body).colour, [0, 0, 0]));
        painted = loop(action.count, body, undone, tint(difference(shifted(old), last), action.count - 1));
      }
      old = after;
      pen = plus(pen, netOf(painted).colour);
      return painted;
    });
    return phrase(...actions);
  }
  return phrase(startIn(shifted(START)), repaint(outline, START, shifted(START)));
}
