/** All that a tracer knows of a sketch at one tolerance: its roads, and the marks along them that a tracing must pass. */
import { chargeFor } from '../../../fitness/chamfer/chamfer-error.js';
import { cellAt, CELLS_PER_UNIT, type DistanceField, FIELD_SIDE } from '../../../image/distance-field.js';
import { samplesOf } from '../../../image/samples.js';
import { passes, type Point } from './curve.js';
import { type Road, roadsOf } from './edges.js';
import { findCurves } from './find-curves.js';
import { findTwins } from './symmetry.js';

interface Mark extends Point {
  road: number;
}

export interface Atlas {
  field: DistanceField;
  tolerance: number;
  roads: Road[];
  marks: Mark[];
  marksOfRoad: number[][];
  /** For each of the field's cells, where its entry in `entries` starts, or 0 if no line may go there. */
  cells: Int32Array;
  /** An entry is the charge for a line through the cell, the marks that it passes, and then -1. */
  entries: Int16Array;
  /** For each symmetry of the figure, and each mark, the marks that it maps to. */
  symmetries: number[][][];
}

/** Closer marks notice shorter lines, and make every stroke dearer to try. */
export const MARK_SPACING = 2.5;
/** Beyond the tolerance, how far a line may stray from the sketch, and how far from a mark it may pass. */
const STRAYING_MARGIN = 0.8;
const PASSING_MARGIN = 0.9;
/** Touching lines merge in the skeleton, so curves meet at a little more than the tolerance. */
const MEETING_MARGIN = 0.3;

/** Charges are stored as whole numbers of this part. */
export const CHARGE_SCALE = 4096;

export function atlasOf(field: DistanceField, tolerance: number, withArcs: boolean): Atlas {
  const { sketch } = field;
  const posts = samplesOf(sketch, MARK_SPACING).points;
  const centre = { x: sketch.width / 2, y: sketch.height / 2 };
  const roads = roadsOf(findCurves(field, posts, tolerance, withArcs), centre, tolerance + MEETING_MARGIN);
  const marks: Mark[] = [];
  const marksOfRoad = roads.map((): number[] => []);
  const lists: (number[] | undefined)[] = new Array<undefined>(FIELD_SIDE * FIELD_SIDE);
  for (const post of posts) {
    const [x, y, slack] = [sketch.points[2 * post], sketch.points[2 * post + 1], sketch.slack[post]];
    const road = roads.findIndex((each) => passes(each, { x, y }, tolerance + slack));
    if (road < 0) continue;
    for (const cell of cellsAround({ x, y }, tolerance + slack + PASSING_MARGIN))
      (lists[cell] ??= []).push(marks.length);
    marksOfRoad[road].push(marks.length);
    marks.push({ x, y, road });
  }
  const entries = [-1];
  const cells = new Int32Array(lists.length);
  for (let cell = 0; cell < cells.length; cell++) {
    if (field.distance[cell] > tolerance + STRAYING_MARGIN) continue;
    cells[cell] = entries.length;
    entries.push(Math.round(chargeFor(field.distance[cell]) * CHARGE_SCALE), ...(lists[cell] ?? []), -1);
  }
  const marksAt = ({ x, y }: Point): number[] => lists[cellAt(x, y)] ?? [];
  return {
    field,
    tolerance,
    roads,
    marks,
    marksOfRoad,
    cells,
    entries: Int16Array.from(entries),
    symmetries: findTwins(field, marks, marksAt),
  };
}

function cellsAround({ x, y }: Point, reach: number): number[] {
  const cells: number[] = [];
  const most = Math.floor(reach * CELLS_PER_UNIT);
  for (let row = -most; row <= most; row++) {
    for (let column = -most; column <= most; column++) {
      const cell = cellAt(x + column / CELLS_PER_UNIT, y + row / CELLS_PER_UNIT);
      if (cell >= 0 && row * row + column * column <= (reach * CELLS_PER_UNIT) ** 2) cells.push(cell);
    }
  }
  return cells;
}
