/** Plans for drawings that do not go round a centre: comets, shells, waves and creatures. */
import { FULL_TURN } from '../../language/instructions.js';
import {
  colourChange,
  concat,
  difference,
  HALF_TURN,
  jump,
  line,
  loop,
  mirrored,
  restoringHeadingAndColour,
  restoringPlace,
  scaled,
  turn,
} from '../../language/numeric/build.js';
import type { Outline } from '../../language/numeric/outline.js';
import { signed, within } from './chance.js';
import { inStages } from './gradient.js';
import { leaf, type Plan, polygon, RADIUS, shape } from './motifs.js';

/** A line that swings to either side, `swings` times. */
function wave(swings: number, length: number, bend: number): Outline {
  const arc = (side: number): Outline => loop(5, line(length / swings / 10), turn(side * bend));
  return concat(turn(-2 * bend), loop(swings, arc(1), arc(-1)));
}

/** A bright head, and a tail of curved strands that fans out behind it. */
export const comet: Plan = (random, scheme) => {
  const strands = random.pick([15, 20, 25, 30]);
  const bend = signed(random, random.between(2, 8));
  const strand = (length: number): Outline => restoringPlace(loop(10, line(length / 10), turn(bend)));
  const fan = (length: number, from: number, to: number): Outline => {
    const shade = colourChange(difference(scheme(from), scheme(to)), strands - 1);
    return restoringHeadingAndColour(
      concat(
        colourChange(difference(scheme(0), scheme(from))),
        loop(strands, strand(length), turn(Math.sign(bend)), shade),
      ),
    );
  };
  const rays = random.pick([12, 18, 20, 30]);
  const head = loop(rays, shape(random, RADIUS * within(random, 0.4, 0.7)), turn(FULL_TURN / rays));
  return concat(
    turn(random.pick([-45, -135, 135]) - 5 * bend),
    fan(4 * RADIUS, 0, 0.5),
    turn(-Math.sign(bend) * random.between(5, 20)),
    fan(within(random, 2, 3.2) * RADIUS, 0.8, 0.4),
    colourChange(difference(scheme(0), scheme(1))),
    head,
  );
};

/** One figure that shrinks as it is carried along a curve: a horn if the curve is gentle, and a shell if it is tight. */
export const shell: Plan = (random, scheme) => {
  const count = random.pick([6, 10, 10, 15]);
  const figure = random.chance(0.5) ? polygon(random.pick([4, 6, 12, 12]), RADIUS) : leaf(random, RADIUS);
  const side = signed(random, 1);
  const [bend, stride] = [within(random, 25, 110) / count, (within(random, 0.15, 0.8) * RADIUS) / count];
  const shrinking = within(random, 0.6, 0.85);
  const body = inStages(6, count, scheme, (along) => {
    const scale = 1 - shrinking * along;
    return concat(scaled(figure, scale), jump(stride * scale, side * 90), turn(side * bend));
  });
  return concat(turn(random.below(8) * 45), body);
};

/** A wavy line drawn again and again, a little lower and further along each time. */
export const waves: Plan = (random, scheme) => {
  const swings = random.pick([1, 2, 2, 3, 5]);
  const count = random.pick([10, 12, 15]);
  const crest = restoringPlace(wave(swings, 4 * RADIUS, random.between(8, 30)));
  const [drop, drift, tilt] = [
    (within(random, 0.7, 1.2) * RADIUS) / count,
    random.between(15, 55),
    random.pick([0, 0, 1]),
  ];
  return inStages(3, count, scheme, (along) => {
    const way = along === 0.5 ? -1 : 1;
    return concat(crest, jump(drop, 90 + way * drift), turn(way * tilt));
  });
};

/** Two pairs of wings about an upright body. */
export const moth: Plan = (random, scheme) => {
  const wing = (size: number, bearing: number): Outline => {
    const count = random.pick([10, 12, 15]);
    const vein = loop(
      count,
      leaf(random, size),
      jump(size / count / 5),
      turn(random.between(35, 60) / count),
      colourChange(difference(scheme(0), scheme(1)), count - 1),
    );
    return restoringPlace(concat(turn(bearing), vein));
  };
  const feeler = restoringPlace(concat(turn(5), loop(6, line(RADIUS / 8), turn(random.between(3, 9)))));
  const half = concat(
    wing(RADIUS * within(random, 0.8, 1.1), random.between(105, 125)),
    wing(1.4 * RADIUS, random.between(30, 45)),
    feeler,
  );
  return concat(turn(-90), half, mirrored(half));
};

/** A bell with wavy threads hanging from it. */
export const jellyfish: Plan = (random, scheme) => {
  const threads = random.pick([6, 9, 10, 15]);
  const thread = restoringPlace(wave(random.pick([2, 3]), within(random, 1.6, 2.4) * RADIUS, random.between(8, 20)));
  const splay = random.between(1, 3);
  const shade = colourChange(difference(scheme(0), scheme(0.6)), threads - 1);
  const hanging = concat(
    jump(RADIUS / 2, -90),
    turn((-splay * (threads - 1)) / 2),
    loop(threads, thread, jump(RADIUS / (threads - 1), 90), turn(splay), shade),
  );
  const ribs = random.pick([15, 20, 30]);
  const bell = loop(
    ribs,
    leaf(random, RADIUS * within(random, 0.8, 1)),
    turn(HALF_TURN / ribs),
    colourChange(difference(scheme(1), scheme(0.6)), ribs),
  );
  return concat(
    turn(90 + signed(random, random.between(0, 35))),
    restoringPlace(hanging),
    colourChange(difference(scheme(0), scheme(1))),
    turn(90 + 90 / ribs),
    bell,
  );
};
