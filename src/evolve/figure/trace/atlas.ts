/** All that a tracer knows of a sketch at one tolerance: its roads, and the marks along them that a tracing must pass. */
import { cellAt, CELLS_PER_UNIT, type Field, FIELD_SIDE } from '../../../fitness/lines/field.js';
import { postsOf } from '../../../fitness/lines/posts.js';
import { passes, type Point } from './curve.js';
import { findCurves } from './find-curves.js';
import { type Road, roadsOf } from './roads.js';
import { findTwins } from './symmetry.js';

export interface Mark extends Point {
  road: number;
}

export interface Atlas {
  field: Field;
  tolerance: number;
  roads: Road[];
  marks: Mark[];
  /** The marks that a line through a cell passes are `passed[firstPassed[cell]]` and on, up to the next cell's. */
  firstPassed: Int32Array;
  passed: Int16Array;
  /** For each symmetry of the figure, and each mark, the marks that it maps to. */
  symmetries: number[][][];
}

/** Closer marks notice shorter lines, and make every stroke dearer to try. */
export const MARK_SPACING = 2.5;
/** A line passes a mark if it comes this much nearer than the tolerance allows it to stray. */
const PASSING_MARGIN = 0.9;
/** Touching lines merge in the skeleton, so curves meet at a little more than the tolerance. */
const MEETING_MARGIN = 0.3;

export function atlasOf(field: Field, tolerance: number, withArcs: boolean): Atlas {
  const { sketch } = field;
  const posts = postsOf(sketch, MARK_SPACING).points;
  const centre = { x: sketch.width / 2, y: sketch.height / 2 };
  const roads = roadsOf(findCurves(field, posts, tolerance, withArcs), centre, tolerance + MEETING_MARGIN);
  const marks: Mark[] = [];
  const lists: (number[] | undefined)[] = new Array<undefined>(FIELD_SIDE * FIELD_SIDE);
  for (const post of posts) {
    const [x, y, slack] = [sketch.points[2 * post], sketch.points[2 * post + 1], sketch.slack[post]];
    const road = roads.findIndex((each) => passes(each, { x, y }, tolerance + slack));
    if (road < 0) continue;
    for (const cell of cellsAround({ x, y }, tolerance + slack + PASSING_MARGIN))
      (lists[cell] ??= []).push(marks.length);
    marks.push({ x, y, road });
  }
  const firstPassed = new Int32Array(lists.length + 1);
  for (let cell = 0; cell < lists.length; cell++)
    firstPassed[cell + 1] = firstPassed[cell] + (lists[cell]?.length ?? 0);
  const passed = new Int16Array(firstPassed[lists.length]);
  lists.forEach((list, cell) => passed.set(list ?? [], firstPassed[cell]));
  const marksAt = ({ x, y }: Point): number[] => lists[cellAt(x, y)] ?? [];
  return { field, tolerance, roads, marks, firstPassed, passed, symmetries: findTwins(field, marks, marksAt) };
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
