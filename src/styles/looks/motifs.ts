/**
 * Random ornaments. Each is about `size` long, lies ahead of the turtle and shades the pen by up to `shade` as it goes.
 * The language has no variables, so everything here is a loop that moves or turns a smaller figure.
 */
import { FULL_TURN } from '../../language/instructions.js';
import {
  colourChange,
  concat,
  HALF_TURN,
  jump,
  line,
  loop,
  mirrored,
  netOf,
  restoringHeadingAndColour,
  restoringPlace,
  scaled,
  turn,
} from '../../language/numeric/build.js';
import type { Outline } from '../../language/numeric/outline.js';
import { hypot, sin } from '../../support/portable-math.js';
import type { Random } from '../../support/random.js';
import type { Rgb } from '../../turtle/colour.js';
import { signed, within } from './chance.js';
import type { Scheme } from './colours.js';

export type Motif = (random: Random, size: number, shade: Rgb) => Outline;

/** A whole drawing. It starts with the pen in the scheme's first colour. */
export type Plan = (random: Random, scheme: Scheme) => Outline;

/** Half the size of a drawing, in turtle units: large enough for whole numbers to be fine, yet few steps long. */
export const RADIUS = 300;
const RADIAN = HALF_TURN / Math.PI;

export function polygon(sides: number, size: number, winding: number = 1): Outline {
  const angle = (winding * FULL_TURN) / sides;
  const lean = angle / 2 - HALF_TURN / 2;
  return restoringHeadingAndColour(concat(turn(lean), loop(sides, line(size * sin(angle / 2 / RADIAN)), turn(angle))));
}

export function leaf(random: Random, size: number): Outline {
  const [count, bend] = random.pick([
    [5, 10],
    [5, 15],
    [6, 15],
    [8, 15],
    [10, 10],
    [10, 15],
    [2, 45],
    [2, 60],
    [3, 45],
  ]);
  return lens(count, bend, size);
}

/** Two arcs that meet in points. Each has `count` lines, with `bend` degrees between them. */
export function lens(count: number, bend: number, size: number): Outline {
  const side = (size * sin(bend / 2 / RADIAN)) / sin((count * bend) / 2 / RADIAN);
  const halves = loop(2, loop(count, line(side), turn(bend)), turn(HALF_TURN - count * bend));
  return restoringHeadingAndColour(concat(turn((-(count - 1) * bend) / 2), halves));
}

/** A closed figure in one colour, which leaves the turtle as it was. */
export function shape(random: Random, size: number): Outline {
  const kind = random.weighted([4, 3, 2, 0.6]);
  if (kind === 0) return leaf(random, size);
  if (kind === 1) return polygon(random.pick([3, 4, 4, 6]), size);
  if (kind === 2) return polygon(size > 120 ? 24 : 12, size);
  return random.chance(0.5) ? polygon(5, size, 2) : polygon(8, size, 3);
}

/** A straight line across or ahead of the turtle, which is left as it was. */
export function spoke(random: Random, size: number): Outline {
  const lean = random.pick([0, 45, 90, 90, 90, 120]);
  return concat(turn(lean), line(size), jump(-size), turn(-lean));
}

/** One figure turned about its foot. */
const fan: Motif = (random, size, shade) => {
  const count = random.pick([3, 5, 6, 9, 10, 15]);
  const angle = Math.max(2, Math.round(within(random, 20, 90) / count));
  const figure = shape(random, size);
  return concat(turn((-angle * (count - 1)) / 2), loop(count, figure, turn(angle), colourChange(shade, count - 1)));
};

/** One figure drawn again and again along a curve, which shades like a solid. */
const sweep: Motif = (random, size, shade) => {
  const isRuled = random.chance(0.45);
  const count = random.pick(isRuled ? [20, 25, 30, 40] : [10, 12, 15, 20, 25]);
  const figure = (isRuled ? spoke : shape)(random, size * within(random, 0.3, 0.9));
  const bend = signed(random, Math.round(within(random, 0, 170) / count));
  const stride = jump((size * within(random, 0.4, 1)) / count, random.pick([0, 0, 0, 90]));
  return loop(count, figure, stride, turn(bend), colourChange(shade, count - 1));
};

/** One figure at several sizes, each inside the last. */
const nest: Motif = (random, size, shade) => {
  const count = random.between(3, 5);
  const figure = shape(random, size);
  const shrinking = within(random, 0.4, 0.8) / count;
  const inset = random.pick([0, 0.5]) * shrinking * size;
  const layers = Array.from({ length: count }, (_, index) =>
    concat(scaled(figure, 1 - index * shrinking), jump(inset), colourChange(shade, count - 1)),
  );
  return concat(...layers);
};

/** A stem that forks again and again. */
const tree: Motif = (random, size, shade) => {
  const forks = random.pick([2, 2, 3, 3, 5]);
  const levels = random.between(...({ 2: [4, 6], 3: [3, 4], 5: [3, 3] } as Record<number, [number, number]>)[forks]);
  const angle = 2 * Math.round(within(random, 20, 70) / forks + 5);
  const ratio = within(random, 0.5, 0.62) + 0.3 / forks;
  const bough = (level: number, length: number): Outline => {
    if (level === 0) return [];
    const crown = concat(
      colourChange(shade, levels - 1),
      turn((-angle * (forks - 1)) / 2),
      loop(forks, bough(level - 1, length * ratio), turn(angle)),
    );
    return concat(line(length), restoringHeadingAndColour(crown), jump(-Math.round(length)));
  };
  return bough(levels, size * (1 - ratio) * 1.2);
};

/** A curve with ribs on both sides. */
const feather: Motif = (random, size, shade) => {
  const count = random.pick([10, 12, 15, 20]);
  const length = size * within(random, 0.15, 0.4);
  const lean = random.pick([30, 45, 60]);
  const rib = random.chance(0.5) ? leaf(random, length) : concat(line(length), jump(-Math.round(length)));
  const side = concat(turn(lean), rib, turn(-lean));
  return loop(
    count,
    side,
    mirrored(side),
    line(size / count),
    turn(random.pick([0, 0, 2, 3, 5, -3])),
    colourChange(shade, count - 1),
  );
};

/** A figure with smaller figures at its corners, as in Sierpiński's triangle. */
export const flake: Motif = (random, size, shade) => {
  const [sides, levels, ratio] = random.pick([
    [3, 4, 0.5],
    [3, 5, 0.5],
    [4, 3, 0.4],
    [4, 4, 0.42],
    [5, 3, 0.382],
    [6, 3, 1 / 3],
    [6, 2, 0.5],
    [8, 2, 0.3],
    [5, 3, 0.5],
  ]);
  const angle = FULL_TURN / sides;
  const pass = random.chance(0.6) ? line : jump;
  const outward = random.pick([0, 0, 0, HALF_TURN]);
  const level = (left: number, side: number): Outline => {
    if (left === 1) return loop(sides, line(side), turn(angle));
    const corner = restoringHeadingAndColour(
      concat(colourChange(shade, levels - 1), turn(outward), level(left - 1, side * ratio)),
    );
    return loop(sides, corner, pass(side), turn(angle));
  };
  return concat(turn(angle / 2 - HALF_TURN / 2), level(levels, size * sin(angle / 2 / RADIAN)));
};

/** A line that turns by a little more than closes it, and so weaves a star. */
const weave: Motif = (random, size, shade) => {
  const count = random.pick([20, 30, 40, 50]);
  const [corners, angle] = random.pick([
    [2, 180],
    [2, 180],
    [3, 120],
    [4, 90],
  ]);
  const slip = signed(random, random.between(1, corners === 2 ? 4 : 3));
  const sides = loop(corners, line(size * 0.7), turn(angle));
  return loop(count, sides, turn(slip), line(size * within(random, 0.005, 0.03)), colourChange(shade, count - 1));
};

/** A curl whose turns grow tighter. */
const scroll: Motif = (random, size, shade) => {
  const bends = [5, 10, 15, 30, 45];
  const curl = concat(...bends.map((bend) => loop(random.pick([5, 6]), line(size / 10), turn(bend))));
  const { x, y } = netOf(curl);
  const strand = restoringPlace(scaled(curl, size / hypot(x, y) / 1.3));
  const count = random.pick([3, 5, 6]);
  return loop(count, strand, turn(random.between(2, 5)), colourChange(shade, count - 1));
};

/** A sweep and its mirror image. */
const wings: Motif = (random, size, shade) => {
  const wing = restoringPlace(concat(turn(random.between(0, 40)), sweep(random, size, shade)));
  return concat(wing, mirrored(wing));
};

/** A ring of small figures around a point ahead. */
const blossom: Motif = (random, size, shade) => {
  const ring = (length: number): Outline => {
    const petals = random.pick([5, 6, 8, 12]);
    return loop(petals, shape(random, length), turn(FULL_TURN / petals));
  };
  return concat(jump(size / 2), ring(size / 2), colourChange(shade), ring(size / 4));
};

const MOTIFS: readonly { weight: number; motif: Motif }[] = [
  { weight: 3, motif: fan },
  { weight: 6, motif: sweep },
  { weight: 4, motif: nest },
  { weight: 2, motif: tree },
  { weight: 2, motif: feather },
  { weight: 1, motif: flake },
  { weight: 2, motif: weave },
  { weight: 0.4, motif: scroll },
  { weight: 3, motif: wings },
  { weight: 1, motif: blossom },
];

/** One that is its own mirror image. Four of any other around a point would make a hooked cross. */
export const evenMotif: Motif = (random, size, shade) => random.pick([nest, nest, fan, tree])(random, size, shade);

export const anyMotif: Motif = (random, size, shade) => random.pickWeighted(MOTIFS).motif(random, size, shade);
