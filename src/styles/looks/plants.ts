/** Plans for drawings that grow from a root: they have a stem in a scheme's first colour, and flowers in its last. */
import { FULL_TURN } from '../../language/instructions.js';
import {
  colourChange,
  concat,
  difference,
  jump,
  line,
  loop,
  restoringHeadingAndColour,
  restoringPlace,
  scaled,
  turn,
} from '../../language/numeric/build.js';
import type { Outline } from '../../language/numeric/outline.js';
import type { Random } from '../../support/random.js';
import { signed, within } from './chance.js';
import type { Scheme } from './colours.js';
import { inStages } from './gradient.js';
import { leaf, lens, type Plan, RADIUS } from './motifs.js';

const UP = -90;

/** A ring of petals around the turtle, which is left as it was. */
function flower(random: Random, size: number, scheme: Scheme): Outline {
  const petals = random.pick([5, 5, 6, 6, 9]);
  const [count, petal] = random.chance(0.93) ? [petals, leaf(random, size)] : [2 * petals, restoringPlace(line(size))];
  const head = loop(count, petal, turn(FULL_TURN / count));
  return restoringHeadingAndColour(concat(colourChange(difference(scheme(0), scheme(1))), head));
}

/** A curved stalk with something at its tip. The turtle goes back to its foot. */
function stalk(length: number, bend: number, tip: Outline): Outline {
  return restoringPlace(concat(loop(5, line(length / 5), turn(bend / 5)), tip));
}

/** A bough whose twigs, on either side in turn, end in flowers. */
export const branch: Plan = (random, scheme) => {
  const count = random.pick([2, 3, 3, 5]);
  const pitch = (2 * RADIUS) / count;
  const bloom = flower(random, within(random, 0.13, 0.22) * RADIUS, scheme);
  const foliage = leaf(random, within(random, 0.2, 0.35) * RADIUS);
  const twig = (side: number): Outline => {
    const lean = side * random.between(35, 70);
    const shoot = stalk(within(random, 0.35, 0.85) * RADIUS, -side * random.between(0, 50), bloom);
    return concat(turn(lean), shoot, turn(-2 * lean), foliage, turn(lean));
  };
  const bend = signed(random, random.between(1, Math.ceil(12 / count)));
  const wood = loop(3, line(pitch / 6), turn(bend));
  return concat(
    turn(random.between(UP, -20) - 3 * count * bend),
    loop(count, wood, twig(1), wood, twig(-1)),
    wood,
    bloom,
  );
};

/** Boughs that fork unevenly, with a flower or a leaf at every tip. */
export const tree: Plan = (random, scheme) => {
  const forks = random.pick([2, 2, 3]);
  const levels = forks === 2 ? random.between(5, 6) : 4;
  const [angle, lean] = [random.between(70, 130) / forks, signed(random, random.between(0, 14))];
  const ratio = within(random, 0.66, 0.8);
  const size = within(random, 0.07, 0.14) * RADIUS;
  const tip = random.chance(0.6)
    ? flower(random, size, scheme)
    : restoringHeadingAndColour(concat(colourChange(difference(scheme(0), scheme(1))), leaf(random, 2 * size)));
  const bough = (level: number, length: number): Outline => {
    if (level === 0) return concat(line(length), tip, jump(-length));
    const crown = concat(
      turn(lean - (angle * (forks - 1)) / 2),
      loop(forks, bough(level - 1, Math.round(length * ratio)), turn(angle)),
    );
    return concat(line(length), restoringHeadingAndColour(crown), jump(-length));
  };
  return concat(turn(UP), bough(levels - 1, RADIUS / 2));
};

/** A frond whose leaves shrink as it curls. */
export const fern: Plan = (random, scheme) => {
  const count = random.pick([3, 3, 4, 5]);
  const [lean, width] = [random.between(45, 80), within(random, 0.4, 0.7) * RADIUS];
  const curl = signed(random, within(random, 15, 70) / count);
  const blade = lens(random.pick([3, 4, 5]), 10, width);
  const frond = inStages(5, count, scheme, (along) => {
    const scale = 1 - 0.82 * along;
    const pair = concat(turn(-lean), loop(2, scaled(blade, scale), turn(2 * lean)), turn(-3 * lean));
    return concat(line((0.55 * RADIUS * (0.3 + 0.7 * scale)) / count), pair, turn(curl * (0.2 + along)));
  });
  return concat(turn(UP - curl * count), frond);
};

/** Stalks of two heights that spread from one point, each with a flower. */
export const bouquet: Plan = (random, scheme) => {
  const [spread, bend] = [random.between(50, 110), signed(random, random.between(0, 45))];
  const row = (count: number, length: number, tip: Outline): Outline =>
    restoringHeadingAndColour(
      concat(turn(-spread / 2), loop(count, stalk(length, bend, tip), turn(spread / (count - 1)))),
    );
  const bloom = (colours: Scheme): Outline => flower(random, within(random, 0.16, 0.3) * RADIUS, colours);
  return concat(
    turn(UP - bend / 2),
    row(random.pick([3, 5]), 2 * RADIUS, bloom(scheme)),
    row(
      random.pick([2, 3, 4]),
      within(random, 1.2, 1.5) * RADIUS,
      bloom((along) => scheme(along * 0.6)),
    ),
    row(random.pick([2, 4, 6]), RADIUS / 3, leaf(random, RADIUS * 0.6)),
  );
};
