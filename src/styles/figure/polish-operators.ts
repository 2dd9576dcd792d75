/** Small changes to a placed program: to its frame, its pen, and the numbers of its outline. */
import type { Operator } from '../../gp/operators/operator.js';
import { concat, line, mapped, scaled, turn } from '../../language/numeric/build.js';
import { type Action, fromOutline, type Outline, toOutline } from '../../language/numeric/outline.js';
import type { Random } from '../../support/random.js';
import { fitOf } from '../../turtle/canvas.js';
import { Interpreter } from '../../turtle/interpreter.js';
import type { Placed } from './placed.js';

export const NUDGES = ['frame across', 'frame down', 'frame size', 'line width'] as const;
export type Nudge = (typeof NUDGES)[number];

/** A random nudge is about this share of the pen's width. */
const NUDGE_SHARE = 0.04;
/** Multiplying every length makes finer changes possible, or dividing it cheaper ones. */
const UNIT_FACTORS = [2, 3, 5, 10, 1.5, 0.5, 1 / 3, 0.2, 2 / 3];

const interpreter = new Interpreter(true, false);

/** `by` is in pixels. */
export function nudged(placed: Placed, nudge: Nudge, by: number): Placed {
  const { frame, lineWidth } = placed;
  if (nudge === 'line width') return { ...placed, lineWidth: Math.max(lineWidth / 2, lineWidth + by) };
  if (nudge === 'frame across') return { ...placed, frame: { ...frame, x: frame.x + by } };
  if (nudge === 'frame down') return { ...placed, frame: { ...frame, y: frame.y + by } };
  const share = Math.max(-0.25, by / Math.max(frame.width, frame.height, lineWidth));
  const [dx, dy] = [share * frame.width, share * frame.height];
  return {
    ...placed,
    frame: { x: frame.x - dx, y: frame.y - dy, width: frame.width + 2 * dx, height: frame.height + 2 * dy },
  };
}

/** Another program in the same frame, or else from the same start and at the same scale. */
function replaced(placed: Placed, outline: Outline, keepsStart: boolean): Placed {
  const program = fromOutline(outline);
  if (!keepsStart) return { ...placed, program };
  const { scale, offsetX, offsetY } = fitOf(interpreter.run(placed.program).bounds(), placed.frame);
  const { x, y, width, height } = interpreter.run(program).bounds();
  const frame = { x: offsetX + scale * x, y: offsetY + scale * y, width: scale * width, height: scale * height };
  return { ...placed, program, frame };
}

/** Changes one action of a type, and with `mayBalance` perhaps the next of that type the other way. */
function withOneChanged(
  outline: Outline,
  type: Action['type'],
  random: Random,
  change: (action: Action, way: number) => Outline,
): Outline {
  let count = 0;
  mapped(outline, (action) => ((count += Number(action.type === type)), []));
  const [chosen, way, isBalanced] = [random.below(count), random.chance(0.5) ? 1 : -1, random.chance(0.4)];
  let at = -1;
  return mapped(outline, (action) => {
    if (action.type !== type) return [action];
    at++;
    return at === chosen ? change(action, way) : isBalanced && at === chosen + 1 ? change(action, -way) : [action];
  });
}

export function polishOperators(nudges: readonly Nudge[], penWidth: number): Operator<Placed>[] {
  const editing = (
    name: string,
    weight: number,
    edit: (outline: Outline, random: Random) => Outline,
    mayKeepStart = true,
  ): Operator<Placed> => ({
    name,
    weight,
    apply: (placed, random) =>
      replaced(placed, edit(toOutline(placed.program), random), mayKeepStart && random.chance(0.5)),
  });
  return [
    {
      name: 'polish placement',
      weight: 2,
      apply: (placed, random) => nudged(placed, random.pick(nudges), NUDGE_SHARE * penWidth * random.bell()),
    },
    editing('polish length', 3, (outline, random) => {
      const share = 0.08 * random.next() * random.next();
      return withOneChanged(outline, 'move', random, (action, way) =>
        action.type === 'move'
          ? line(Math.max(0, action.distance + way * Math.ceil(share * action.distance)))
          : [action],
      );
    }),
    editing('polish turn', 3, (outline, random) => {
      const degrees = random.pick([1, 1, 1, 2, 3, 5]);
      return withOneChanged(outline, 'change', random, (action, way) => concat([action], turn(way * degrees)));
    }),
    editing('polish rotation', 0.5, (outline, random) => concat(turn(random.pick([-2, -1, 1, 2])), outline), false),
    editing(
      'polish unit',
      0.7,
      (outline, random) => scaled(outline, random.chance(0.5) ? random.pick(UNIT_FACTORS) : 0.6 + random.next()),
      false,
    ),
  ];
}
