/**
 * Edits that keep a figure whole. A plain mutation changes how far a loop turns in all, so that a closed figure
 * smears into a ring. These change one part and then put the heading and the colour back to what they were after it.
 */
import { isDeepStrictEqual } from 'node:util';
import type { Operator } from '../../gp/operators/operator.js';
import { COLOUR_MODULUS, FULL_TURN } from '../../language/instructions.js';
import {
  colourChange,
  concat,
  difference,
  jump,
  loop,
  mapped,
  mirrored,
  netOf,
  restoringHeadingAndColour,
  restoringPlace,
  scaled,
  turn,
} from '../../language/numeric/build.js';
import type { Action, Outline } from '../../language/numeric/outline.js';
import { hypot, pow } from '../../support/portable-math.js';
import type { Random } from '../../support/random.js';
import type { Rgb } from '../../turtle/colour.js';
import { signed, within } from './chance.js';
import { type Scheme, startIn } from './colours.js';
import { anyMotif, shape } from './motifs.js';
import { SYMMETRY_ORDERS } from './patterns.js';
import { hueShifted, newColouring } from './recolour.js';

type Loop = Extract<Action, { type: 'loop' }>;
type Edit = (outline: Outline, random: Random) => Outline;

/** The share of edits that come with new colours too. */
const RECOLOUR_SHARE = 0.25;
/** The least change of hue, as a share of the greatest: less would hardly be seen. */
const LEAST_SHIFT = 0.16;
/** A smaller figure is enlarged before it is embellished, so that whole units are fine enough to place it. */
const PLAIN_FIGURE_SIZE = 100;
/** Counts that loops multiply to, so that no body is copied. */
const COUNTS = [3, 4, 5, 6, 9, 10, 12, 15, 20, 25, 30, 40, 50, 60];

function isLoop(action: Action): action is Loop {
  return action.type === 'loop';
}

/** A closed figure in one stroke and one colour, such as a leaf. Changing a piece of it would only break it. */
function isShape(part: Loop): boolean {
  const isPlain = (action: Action): boolean =>
    isLoop(action)
      ? action.body.every(isPlain)
      : action.type !== 'change' || (action.pen === undefined && action.red + action.green + action.blue === 0);
  const { x, y } = netOf([part]);
  return hypot(x, y) < 0.5 && isPlain(part) && part.body.length <= 2;
}

/** Every loop but those inside a shape, outermost first. */
function loopsIn(outline: Outline): Loop[] {
  return outline.filter(isLoop).flatMap((part) => [part, ...(isShape(part) ? [] : loopsIn(part.body))]);
}

/** How far a loop shades the pen from its first iteration to its last. */
function shadeOf({ count, body }: Loop): Rgb {
  const signedLevel = (level: number): number => (level > COLOUR_MODULUS / 2 ? level - COLOUR_MODULUS : level);
  return netOf(body).colour.map((level) => signedLevel(level) * (count - 1)) as Rgb;
}

function replaced(outline: Outline, grafts: ReadonlyMap<Action, Outline>): Outline {
  return concat(
    ...outline.map(
      (action) => grafts.get(action) ?? (isLoop(action) ? loop(action.count, replaced(action.body, grafts)) : [action]),
    ),
  );
}

/** A loop's copies and mirror images are replaced with it, so that both of a moth's wings change, and all its spots. */
function replacedEverywhere(outline: Outline, part: Loop, graft: Outline): Outline {
  const [reflection] = mirrored([part]);
  const grafts = new Map<Action, Outline>();
  for (const other of loopsIn(outline)) {
    if (other.count !== part.count || other.body.length !== part.body.length) continue;
    if (isDeepStrictEqual(other, part)) grafts.set(other, graft);
    else if (isDeepStrictEqual(other, reflection)) grafts.set(other, mirrored(graft));
  }
  return replaced(outline, grafts);
}

/** An edit of one loop, after which the turtle goes on as it did before. */
function ofPart(change: (part: Loop, random: Random) => Outline, sparesShapes: boolean = false): Edit {
  return (outline, random) => {
    const loops = loopsIn(outline);
    const editable = loops.filter((part) => !(sparesShapes && isShape(part)));
    // A drawing that is one loop of ornaments keeps that frame. One of several loops has no frame to keep.
    const frames = outline.filter(isLoop);
    const inner = frames.length === 1 ? editable.filter((part) => part !== frames[0]) : editable;
    const parts = inner.length > 0 ? inner : loops;
    if (parts.length === 0) return outline;
    const part = random.pick(parts);
    return replacedEverywhere(outline, part, restoringPlace(change(part, random), [part]));
  };
}

/** Roughly how far an outline reaches from its start. */
function reachOf(outline: Outline): number {
  return outline.reduce((reach, action, index) => {
    const { x, y } = netOf(outline.slice(0, index + 1));
    if (!isLoop(action)) return Math.max(reach, hypot(x, y));
    const half = netOf(loop(action.count >> 1, action.body));
    return Math.max(reach, hypot(x, y), hypot(half.x, half.y), reachOf(action.body));
  }, 1);
}

/** Another number of petals. */
const changeSymmetry: Edit = (outline, random) => {
  const wheels = loopsIn(outline).filter(
    ({ count, body }) => (count * netOf(body).heading) % FULL_TURN === 0 && netOf(body).heading > 0,
  );
  if (wheels.length === 0) return outline;
  const wheel = random.chance(0.7) ? wheels[0] : random.pick(wheels);
  const order = random.pick(SYMMETRY_ORDERS);
  const changed = restoringHeadingAndColour(
    loop(order, wheel.body, turn(FULL_TURN / order - netOf(wheel.body).heading)),
    [wheel],
  );
  return replacedEverywhere(outline, wheel, changed);
};

/** Every move of one length gets another, so that a way out and its way back still cancel. */
const stretch: Edit = (outline, random) => {
  const moves = [outline, ...loopsIn(outline).map(({ body }) => body)]
    .flat()
    .filter((action) => action.type === 'move');
  if (moves.length === 0) return outline;
  const { distance } = random.pick(moves);
  const factor = pow(2, signed(random, within(random, 0.3, 1)));
  return mapped(outline, (action) =>
    action.type === 'move' && action.distance === distance ? scaled([action], factor) : [action],
  );
};

const resize = ofPart((part, random) => scaled([part], pow(2, signed(random, within(random, 0.3, 0.9)))));
const rotate = ofPart((part, random) => concat(turn(signed(random, random.pick([15, 30, 45, 90, 180]))), [part]));
const bend = ofPart(
  ({ count, body }, random) => loop(count, body, turn(signed(random, Math.ceil(within(random, 10, 90) / count)))),
  true,
);
const reflect = ofPart((part) => concat(restoringPlace([part]), mirrored([part])));

/** More or fewer iterations, over the same run of colours. */
const recount = ofPart((part, random) => {
  const iterations = random.pick(
    COUNTS.filter((count) => count <= 2 * part.count && count >= Math.min(part.count / 2, 30)),
  );
  return loop(
    iterations,
    restoringHeadingAndColour(
      part.body,
      concat(turn(netOf(part.body).heading), colourChange(shadeOf(part), iterations - 1)),
    ),
  );
}, true);

/** A new ornament in a part's place. */
const graft = ofPart((part, random) => {
  const size = Math.max(20, reachOf([part]) * within(random, 0.7, 1.3));
  return isShape(part) ? shape(random, size) : anyMotif(random, size, shadeOf(part));
});

const prune = ofPart(() => []);

const SHAPE_EDITS: readonly Operator<Outline>[] = [
  { name: 'change symmetry', weight: 3, apply: changeSymmetry },
  { name: 'stretch', weight: 3, apply: stretch },
  { name: 'resize motif', weight: 2, apply: resize },
  { name: 'turn motif', weight: 3, apply: rotate },
  { name: 'bend motif', weight: 3, apply: bend },
  { name: 'mirror motif', weight: 1, apply: reflect },
  { name: 'change count', weight: 1.5, apply: recount },
  { name: 'replace motif', weight: 3, apply: graft },
  { name: 'delete motif', weight: 1.5, apply: prune },
];

/** `hueShift` is the most that an edit may move the hues, as a share of a turn. */
export function motifMutations(hueShift: number): readonly Operator<Outline>[] {
  if (hueShift === 0) return SHAPE_EDITS;
  const recolour: Edit = (outline, random) =>
    hueShifted(outline, signed(random, hueShift * within(random, LEAST_SHIFT, 1)));
  const sometimesRecolouring = (operator: Operator<Outline>): Operator<Outline> => ({
    ...operator,
    apply(outline, random, mate) {
      const changed = operator.apply(outline, random, mate);
      return changed !== outline && random.chance(RECOLOUR_SHARE) ? recolour(changed, random) : changed;
    },
  });
  const restyle: Edit = (outline, random) => newColouring(outline, hueShift, random);
  return [
    { name: 'shift hue', weight: 0.5, apply: recolour },
    { name: 'recolour', weight: 2, apply: restyle },
    ...SHAPE_EDITS.map(sometimesRecolouring),
  ];
}

/** Makes the whole figure the ornament of a rosette. */
export function rosetteIn(scheme: Scheme): Edit {
  return (outline, random) => {
    const [order, count] = [random.pick(SYMMETRY_ORDERS), random.pick([1, 3, 5, 10, 15])];
    const figure = restoringPlace(scaled(outline, Math.max(1, PLAIN_FIGURE_SIZE / reachOf(outline))));
    const stride = jump((reachOf(figure) * random.next()) / count);
    const shade = colourChange(difference(scheme(0), scheme(1)), count);
    const arm = loop(count, figure, stride, turn(within(random, 0, 90) / count), shade);
    return concat(startIn(scheme(0)), loop(order, restoringPlace(arm), turn(FULL_TURN / order)));
  };
}

/** Puts one of the father's ornaments in a part's place, at that part's size. */
function motifCrossover(mother: Outline, random: Random, father: Outline): Outline {
  const loops = loopsIn(father);
  const motifs = loops.length > 1 ? loops.slice(1) : loops;
  if (motifs.length === 0) return mother;
  return ofPart((part) => {
    const alike = motifs.filter((other) => isShape(other) === isShape(part));
    const motif = [random.pick(alike.length > 0 ? alike : motifs)];
    return scaled(motif, reachOf([part]) / reachOf(motif));
  })(mother, random);
}

export const MOTIF_CROSSOVER: Operator<Outline> = { name: 'motif crossover', weight: 1, apply: motifCrossover };
