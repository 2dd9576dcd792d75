/** Finds the turns and shifts that map a figure on itself. A tracer that knows them need draw only one unit. */
import { cellAt, type DistanceField } from '../../../image/distance-field.js';
import { distanceBetween, type Point } from './curve.js';

type Motion = (point: Point) => Point;

const HIGHEST_ORDER = 36;
/** A moved mark is on the figure within this distance. */
const NEAR = 1.5;
/** The share of the marks that a turn must keep on the figure. The rest is drawn apart from the loop. */
const LEAST_KEPT = 0.75;
/** A shift must be this long, and the figure this share of a row of its copies. */
const SHIFT = { least: 6, kept: 0.9 };
const MOST_SYMMETRIES = 4;

/** For each symmetry and each mark, the marks at its images. */
export function findTwins(
  field: DistanceField,
  marks: readonly Point[],
  marksAt: (point: Point) => number[],
): number[][][] {
  const isOn = ({ x, y }: Point): boolean => field.distance[cellAt(x, y)] <= NEAR;
  return [...turnsOf(marks, isOn), ...shiftsOf(field, marks, isOn)].map((motions) =>
    marks.map((mark) => motions.flatMap((motion) => marksAt(motion(mark)))),
  );
}

function turnsOf(marks: readonly Point[], isOn: (point: Point) => boolean): Motion[][] {
  const centre = enclosingCentre(marks);
  const found: Motion[][] = [];
  for (let order = HIGHEST_ORDER; order >= 2; order--) {
    const turns = Array.from({ length: order - 1 }, (_, at): Motion => {
      const [cos, sin] = [Math.cos((2 * Math.PI * (at + 1)) / order), Math.sin((2 * Math.PI * (at + 1)) / order)];
      return ({ x, y }) => ({
        x: centre.x + (x - centre.x) * cos - (y - centre.y) * sin,
        y: centre.y + (x - centre.x) * sin + (y - centre.y) * cos,
      });
    });
    const kept = marks.filter((mark) => turns.every((turn) => isOn(turn(mark))));
    if (kept.length >= LEAST_KEPT * marks.length) found.push(turns);
  }
  return found.slice(0, MOST_SYMMETRIES);
}

/** The centre of the smallest circle round the marks, by steps toward the farthest (Bădoiu and Clarkson, 2003). */
function enclosingCentre(marks: readonly Point[]): Point {
  const centre = { x: 0, y: 0 };
  for (let step = 1; step <= 400 && marks.length > 0; step++) {
    const farthest = marks.reduce((a, b) => (distanceBetween(a, centre) >= distanceBetween(b, centre) ? a : b));
    centre.x += (farthest.x - centre.x) / step;
    centre.y += (farthest.y - centre.y) / step;
  }
  return centre;
}

/** The best shift along a row and along a column, with its multiples. */
function shiftsOf({ sketch }: DistanceField, marks: readonly Point[], isOn: (point: Point) => boolean): Motion[][] {
  return [0, 1].flatMap((down): Motion[][] => {
    const extent = down ? sketch.height : sketch.width;
    const shift = (by: number): Motion => {
      return ({ x, y }) => (down ? { x, y: y + by } : { x: x + by, y });
    };
    for (let by = SHIFT.least; by <= 0.7 * extent; by += NEAR / 3) {
      const inside = marks.filter(({ x, y }) => (down ? y : x) + by <= extent);
      if (inside.filter((mark) => isOn(shift(by)(mark))).length < SHIFT.kept * inside.length) continue;
      const copies = Math.floor(extent / by);
      // The first shift that fits is short by about the distance that counts as near.
      const times = Array.from({ length: copies }, (_, at) => (at + 1) * (by + NEAR / 2));
      return [times.flatMap((length) => [shift(length), shift(-length)])];
    }
    return [];
  });
}
