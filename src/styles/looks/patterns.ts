/** Plans for drawings that repeat an ornament around a centre, or in rows. */
import { COLOUR_MODULUS, FULL_TURN } from '../../language/instructions.js';
import {
  colourChange,
  concat,
  difference,
  jump,
  line,
  loop,
  restoringHeadingAndColour,
  restoringPlace,
  turn,
} from '../../language/numeric/build.js';
import type { Outline } from '../../language/numeric/outline.js';
import type { Rgb } from '../../turtle/colour.js';
import { signed, within } from './chance.js';
import type { Scheme } from './colours.js';
import { anyMotif, evenMotif, flake, type Plan, RADIUS, shape, spoke } from './motifs.js';

/** Orders of rotational symmetry that whole degrees allow. One that is listed twice is drawn twice as often. */
export const SYMMETRY_ORDERS = [3, 4, 5, 5, 6, 6, 6, 8, 8, 9, 10, 12];

function shadeOf(scheme: Scheme, from: number = 0, to: number = 1): Rgb {
  return difference(scheme(from), scheme(to));
}

/** Rings of different ornaments around one centre, from the rim inwards. */
export const mandala: Plan = (random, scheme) => {
  const order = random.pick(SYMMETRY_ORDERS.slice(2));
  const count = random.between(2, 3);
  const rings = Array.from({ length: count }, (_, index) => {
    const reach = (RADIUS * (count - index)) / count;
    const size = Math.min(reach, (RADIUS / count) * within(random, 1, 1.6));
    const [from, to] = [index / count, (index + 1) / count];
    const ornament = restoringPlace(anyMotif(random, size, shadeOf(scheme, from, to)));
    const offset = Math.round(reach - size);
    const stagger = turn(order === 8 ? 0 : ((index % 2) * FULL_TURN) / order / 2);
    return restoringHeadingAndColour(
      concat(colourChange(shadeOf(scheme, 0, from)), stagger, jump(offset), ornament, jump(-offset)),
    );
  });
  return loop(order, ...rings, turn(FULL_TURN / order));
};

/** One ornament around a centre. */
export const rosette: Plan = (random, scheme) => {
  const order = random.pick(SYMMETRY_ORDERS);
  const ornament = restoringPlace(
    concat(turn(random.pick([0, 0, 0, 45, 90, 180])), anyMotif(random, RADIUS, shadeOf(scheme))),
  );
  const offset = Math.round(random.pick([0, 0.15, 0.4, 0.7]) * RADIUS);
  return loop(order, jump(offset), ornament, jump(-offset), turn(FULL_TURN / order));
};

/** A figure carried along a winding path that closes, while its colour swings to and fro. */
export const ribbon: Plan = (random, scheme) => {
  const order = random.pick([1, 2, 2, 3, 3, 4, 5, 6]);
  const isRuled = random.chance(0.6);
  const count = random.pick(isRuled ? [30, 40, 50, 60] : [15, 20, 30]) * (order <= 2 ? 2 : 1);
  const figure = (isRuled ? spoke : shape)(random, RADIUS * within(random, 0.3, 1));
  const bend = random.between(1, Math.ceil(300 / count));
  // The second bend is the nearest to closing the path smoothly.
  const back = Math.round((random.pick([1, 1, 2, -1]) * FULL_TURN) / order / count) - bend;
  const stretch = (degrees: number, shade: Rgb): Outline =>
    loop(count, figure, jump((RADIUS * within(random, 0.4, 2.2)) / count), turn(degrees), colourChange(shade, count));
  const path = concat(stretch(bend, shadeOf(scheme)), stretch(back, shadeOf(scheme, 1, 0)));
  const swing = count * (bend + back);
  const sector = FULL_TURN / order;
  return loop(
    order,
    restoringHeadingAndColour(
      path,
      turn((Math.round(swing / sector) % order === 0 ? 1 : Math.round(swing / sector)) * sector),
    ),
  );
};

/** A tile in rows and columns, shading one way across and another way down. */
export const lattice: Plan = (random, scheme) => {
  const count = random.pick([3, 4, 5, 6]);
  const pitch = 100;
  const order = random.pick([4, 4, 8]);
  const size = pitch * random.pick([0.5, 0.71, 0.71, 1]);
  const petal =
    count <= 4 && random.chance(0.7) ? restoringPlace(evenMotif(random, size, [0, 0, 0])) : shape(random, size);
  const tile = restoringHeadingAndColour(
    concat(turn(random.pick([0, 45])), loop(order, petal, turn(FULL_TURN / order))),
  );
  const row = restoringPlace(loop(count, tile, jump(pitch), colourChange(shadeOf(scheme, 0, 0.5), count - 1)));
  // The last row must start within the range of colours, as well as end there.
  const lastRow = shadeOf(scheme, 0.5, 1).map((change, channel) =>
    Math.max(0, Math.min(COLOUR_MODULUS - 1, scheme(0)[channel] + change)),
  ) as Rgb;
  return loop(count, row, jump(pitch, 90), colourChange(difference(scheme(0), lastRow), count - 1));
};

/** A tile in a wedge of rows that is turned about a centre, shading outwards. */
export const honeycomb: Plan = (random, scheme) => {
  const order = random.pick([3, 4, 6, 6, 5, 8]);
  const count = random.pick([3, 4, 5]);
  const pitch = 100;
  const petals = random.pick([1, 2, order, order]);
  const tile = loop(petals, shape(random, pitch * random.pick([0.58, 0.71, 1, 1])), turn(FULL_TURN / petals));
  const shade = colourChange(shadeOf(scheme), 2 * count - 2);
  const row = restoringPlace(loop(count, tile, jump(pitch), shade));
  const wedge = concat(
    loop(count, row, jump(pitch, FULL_TURN / order), shade),
    jump(-count * pitch, FULL_TURN / order),
  );
  return loop(order, restoringHeadingAndColour(wedge), turn(FULL_TURN / order));
};

/** Arcs within arcs, as the loops of a plain random tree draw them, but made to close. */
export const meander: Plan = (random, scheme) => {
  const order = random.pick(SYMMETRY_ORDERS);
  const corner = (): Outline => turn(signed(random, random.pick([15, 30, 45, 60, 72, 90, 120, 135, 150])));
  const arc = loop(
    random.pick([2, 3, 5, 10]),
    line(random.between(5, 40)),
    turn(random.pick([10, 15, 30, 45, 60, 90])),
  );
  const inner = loop(random.between(2, 6), arc, corner(), line(random.between(0, 60)), corner());
  const count = random.pick([3, 5, 6, 10]);
  const outer = loop(count, inner, corner(), line(random.between(0, 100)), colourChange(shadeOf(scheme), count - 1));
  return loop(order, restoringHeadingAndColour(outer, turn(FULL_TURN / order)));
};

/** A fractal: one figure with smaller ones at its corners. */
export const fractal: Plan = (random, scheme) => concat(turn(-90), flake(random, 2 * RADIUS, shadeOf(scheme)));
