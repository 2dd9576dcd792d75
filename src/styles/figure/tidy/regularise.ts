/** Takes the wobble out of a freehand drawing that repeats itself, by averaging each line with its counterparts. */
import { cellAt, DistanceField } from '../../../image/distance-field.js';
import { distanceBetween, type Point } from '../../../image/polyline.js';
import { readSkeleton, type Skeleton } from '../../../image/skeleton.js';
import type { Pixels } from '../../../render/pixels.js';
import { hypot } from '../../../support/portable-math.js';
import type { Box } from '../../../turtle/segments.js';
import { FAR, findNearSymmetry, type Motion, nearestTo } from './near-symmetry.js';

export interface RegularFigure {
  skeleton: Skeleton;
  /** Where it lies, in the units of the drawing's own skeleton. */
  frame: Box;
  /** How far the drawing's copies lay from each other. */
  wobble: number;
}

/** With less wobble than this a drawing was ruled. The centres of a bold pen's lines wobble by a share of its width. */
const LEAST_WOBBLE = { units: 0.45, pen: 0.33 };
/** Points of the skeleton, which is about 14 times its side in line. In a more crowded one, anything lies near ink. */
const MOST_POINTS = 5000;
/** What is left of the wobble after averaging is forgiven, up to this share of it. */
const FORGIVEN = 0.35;
/** The averaged points are drawn and read again: pixels for each unit, the margin in units, and the pen's radius. */
const PICTURE = { scale: 4, margin: 10, pen: 3 };

/** Nothing for a drawing that is exact already, or has no regularity. */
export function regularise(skeleton: Skeleton): RegularFigure | undefined {
  const count = skeleton.points.length / 2;
  if (count > MOST_POINTS) return undefined;
  const points = Array.from({ length: count }, (_, at) => ({
    x: skeleton.points[2 * at],
    y: skeleton.points[2 * at + 1],
  }));
  const field = new DistanceField(skeleton);
  const symmetry = findNearSymmetry(field, points);
  if (!symmetry || symmetry.wobble < Math.max(LEAST_WOBBLE.units, LEAST_WOBBLE.pen * skeleton.lineWidth))
    return undefined;

  // Twice, since near a corner the nearest point of another copy may at first be on the wrong side of it.
  const once = points.map((point) => averaged(field, symmetry.motions, point));
  const smoother = new DistanceField({ ...skeleton, points: Float32Array.from(once.flatMap(({ x, y }) => [x, y])) });
  const reading = readSkeleton(
    pictureOf(
      once.map((point) => averaged(smoother, symmetry.motions, point)),
      skeleton,
    ),
    'the sketch',
  );
  const { x, y, width, height } = reading.frame;
  const { scale, margin } = PICTURE;
  const slack = reading.skeleton.slack.map((own) => own + FORGIVEN * symmetry.wobble);
  const colours = reading.skeleton.colours.map((_, at) => {
    const [across, down] = reading.skeleton.points.subarray(2 * at);
    return skeleton.colours[field.nearest[cellAt(across, down)] ?? 0];
  });
  return {
    skeleton: { ...reading.skeleton, slack, colours, ink: skeleton.ink },
    wobble: symmetry.wobble,
    frame: { x: x / scale - margin, y: y / scale - margin, width: width / scale, height: height / scale },
  };
}

function averaged(field: DistanceField, motions: readonly Motion[], point: Point): Point {
  const sum = { ...point };
  let count = 1;
  for (const motion of motions) {
    const near = motion.takes(point) ? nearestTo(field, motion.apply(point)) : undefined;
    const counterpart = near && motion.undo(near);
    if (!counterpart || distanceBetween(counterpart, point) > FAR) continue;
    sum.x += counterpart.x;
    sum.y += counterpart.y;
    count++;
  }
  return { x: sum.x / count, y: sum.y / count };
}

function pictureOf(points: readonly Point[], skeleton: Skeleton): Pixels {
  const { scale, margin, pen } = PICTURE;
  const [width, height] = [skeleton.width, skeleton.height].map((side) => Math.ceil(scale * (side + 2 * margin)));
  const data = new Uint8Array(4 * width * height).fill(0xff);
  for (const point of points) {
    const [x, y] = [scale * (point.x + margin), scale * (point.y + margin)];
    for (let row = Math.floor(y - pen); row <= y + pen; row++) {
      for (let column = Math.floor(x - pen); column <= x + pen; column++) {
        const at = 4 * (row * width + column);
        if (at >= 0 && hypot(column + 0.5 - x, row + 0.5 - y) <= pen) data.fill(0, at, at + 3);
      }
    }
  }
  return { width, height, data };
}
