/** Changes to a whole program's colours that move no line. */
import { placeOfHue } from '../../fitness/aesthetics/hue.js';
import { modulo } from '../../language/instructions.js';
import {
  colourChange,
  concat,
  difference,
  loop,
  netOf,
  restoringHeadingAndColour,
} from '../../language/numeric/build.js';
import { NO_CHANGE, type Outline } from '../../language/numeric/outline.js';
import type { Random } from '../../support/random.js';
import type { Rgb } from '../../turtle/colour.js';
import { within } from './chance.js';
import { afterChange, BRIGHTEST, ofHue, START, startIn } from './colours.js';

/** At the greatest reach: how far the weakest and strongest channels may move, and the factor on the run of hues. */
const MOST_CHANGE = { level: 110, spread: 1.3 };
/** The share of new colourings in which a drawing of one colour gains a gradient. */
const GRADIENT_SHARE = 0.7;

/** The colours moved round the wheel, by a share of a full turn. */
export function hueShifted(outline: Outline, shift: number): Outline {
  return recoloured(outline, (colour) =>
    ofHue(placeOfHue(...colour) + shift, Math.min(...colour), Math.max(...colour)),
  );
}

/**
 * Another colouring: the hues move by up to `reach` of a turn, spread from the first or draw in to it, and grow paler,
 * deeper or greyer.
 */
export function newColouring(outline: Outline, reach: number, random: Random): Outline {
  const firstHue = placeOfHue(
    ...afterChange(START, netOf(outline.slice(0, 1).filter(({ type }) => type === 'change')).colour),
  );
  const offset = (most: number): number => within(random, -2 * reach * most, 2 * reach * most);
  const randomChange = (): ((colour: Rgb) => Rgb) => {
    const [shift, spread] = [offset(0.5), 1 + offset(MOST_CHANGE.spread)];
    const [floor, ceiling] = [offset(MOST_CHANGE.level), offset(MOST_CHANGE.level)];
    return (colour) => {
      const fromFirst = modulo(placeOfHue(...colour) - firstHue + 0.5, 1) - 0.5;
      const most = Math.max(0, Math.min(BRIGHTEST, Math.max(...colour) + ceiling));
      return ofHue(
        firstHue + shift + spread * fromFirst,
        Math.max(0, Math.min(most, Math.min(...colour) + floor)),
        most,
      );
    };
  };
  const changed = recoloured(outline, randomChange());
  return hasGradient(outline) || !random.chance(GRADIENT_SHARE) ? changed : withGradient(changed, randomChange());
}

function hasGradient(outline: Outline, isInLoop: boolean = false): boolean {
  return outline.some((action) => {
    if (action.type === 'loop') return hasGradient(action.body, true);
    return isInLoop && action.type === 'change' && action.red + action.green + action.blue > 0;
  });
}

/** Each outermost loop shades from the colour that it starts in to the change of that. */
function withGradient(outline: Outline, change: (colour: Rgb) => Rgb): Outline {
  const parts = outline.map((action, at): Outline => {
    if (action.type !== 'loop') return [action];
    const first = afterChange(START, netOf(outline.slice(0, at)).colour);
    return restoringHeadingAndColour(
      loop(action.count, action.body, colourChange(difference(first, change(first)), action.count - 1)),
      [action],
    );
  });
  return concat(...parts);
}

function recoloured(outline: Outline, change: (colour: Rgb) => Rgb): Outline {
  /** `old` is the pen's colour in the outline as it was, and `pen` its colour in the new one. */
  function repaint(part: Outline, old: Rgb, pen: Rgb): Outline {
    const actions = part.map((action): Outline => {
      let painted: Outline = [action];
      const after = afterChange(old, netOf([action]).colour);
      if (action.type === 'change') {
        painted = concat(
          [{ ...NO_CHANGE, turn: action.turn, pen: action.pen }],
          colourChange(difference(pen, change(after))),
        );
      } else if (action.type === 'loop') {
        // The first and the last iteration get their own colours, and those between are blended.
        const body = repaint(action.body, old, pen);
        const last = change(afterChange(old, netOf(action.body).colour, action.count - 1));
        const undone = colourChange(difference(netOf(body).colour, [0, 0, 0]));
        painted = loop(action.count, body, undone, colourChange(difference(change(old), last), action.count - 1));
      }
      old = after;
      pen = afterChange(pen, netOf(painted).colour);
      return painted;
    });
    return concat(...actions);
  }
  return concat(startIn(change(START)), repaint(outline, START, change(START)));
}
