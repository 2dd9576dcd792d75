/** Finds the rotations and translations that map a figure on itself, so that a tracing can aim to draw just one copy. */
import { cellAt, type DistanceField } from '../../../image/distance-field.js';
import { distanceBetween, type Point } from '../../../image/polyline.js';
import { cos, sin } from '../../../support/portable-math.js';

type Motion = (point: Point) => Point;

const HIGHEST_ORDER = 36;
/** A moved sample is on the figure within this distance. */
const NEAR = 1.5;
/** The share of the samples that a turn must keep on the figure. The rest is drawn apart from the loop. */
const LEAST_KEPT = 0.75;
/** A shift must be this long, and the figure this share of a row of its copies. */
const SHIFT = { least: 6, kept: 0.9 };
const MOST_SYMMETRIES = 4;

/** For each symmetry and each sample, the samples at its images. */
export function findCounterparts(
  field: DistanceField,
  samples: readonly Point[],
  samplesAt: (point: Point) => number[],
): number[][][] {
  const isOn = ({ x, y }: Point): boolean => field.distance[cellAt(x, y)] <= NEAR;
  return [...turnsOf(samples, isOn), ...shiftsOf(field, samples, isOn)].map((motions) =>
    samples.map((sample) => motions.flatMap((motion) => samplesAt(motion(sample)))),
  );
}

function turnsOf(samples: readonly Point[], isOn: (point: Point) => boolean): Motion[][] {
  const centre = enclosingCentre(samples);
  const found: Motion[][] = [];
  for (let order = HIGHEST_ORDER; order >= 2; order--) {
    const turns = Array.from({ length: order - 1 }, (_, at): Motion => {
      const [cosine, sine] = [cos((2 * Math.PI * (at + 1)) / order), sin((2 * Math.PI * (at + 1)) / order)];
      return ({ x, y }) => ({
        x: centre.x + (x - centre.x) * cosine - (y - centre.y) * sine,
        y: centre.y + (x - centre.x) * sine + (y - centre.y) * cosine,
      });
    });
    const kept = samples.filter((sample) => turns.every((turn) => isOn(turn(sample))));
    if (kept.length >= LEAST_KEPT * samples.length) found.push(turns);
  }
  return found.slice(0, MOST_SYMMETRIES);
}

/** The centre of the smallest circle round the samples, by steps toward the farthest (Bădoiu and Clarkson, 2003). */
function enclosingCentre(samples: readonly Point[]): Point {
  const centre = { x: 0, y: 0 };
  for (let step = 1; step <= 400 && samples.length > 0; step++) {
    const farthest = samples.reduce((a, b) => (distanceBetween(a, centre) >= distanceBetween(b, centre) ? a : b));
    centre.x += (farthest.x - centre.x) / step;
    centre.y += (farthest.y - centre.y) / step;
  }
  return centre;
}

/** The best shift along a row and along a column, with its multiples. */
function shiftsOf({ skeleton }: DistanceField, samples: readonly Point[], isOn: (point: Point) => boolean): Motion[][] {
  return [0, 1].flatMap((down): Motion[][] => {
    const extent = down ? skeleton.height : skeleton.width;
    const shift = (by: number): Motion => {
      return ({ x, y }) => (down ? { x, y: y + by } : { x: x + by, y });
    };
    for (let by = SHIFT.least; by <= 0.7 * extent; by += NEAR / 3) {
      const inside = samples.filter(({ x, y }) => (down ? y : x) + by <= extent);
      if (inside.filter((sample) => isOn(shift(by)(sample))).length < SHIFT.kept * inside.length) continue;
      const copies = Math.floor(extent / by);
      // The first shift that fits is short by about the distance that counts as near.
      const times = Array.from({ length: copies }, (_, at) => (at + 1) * (by + NEAR / 2));
      return [times.flatMap((length) => [shift(length), shift(-length)])];
    }
    return [];
  });
}
