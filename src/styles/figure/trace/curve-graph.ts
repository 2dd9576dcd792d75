/**
 * The target as the tracer sees it at one tolerance: a graph whose edges are lines and arcs, and evenly spaced
 * coverage samples along them, all of which a complete tracing must pass.
 */
import { chargeFor } from '../../../fitness/chamfer/chamfer-error.js';
import { cellAt, CELLS_PER_UNIT, type DistanceField, FIELD_SIDE } from '../../../image/distance-field.js';
import type { Point } from '../../../image/polyline.js';
import { samplesOf } from '../../../image/samples.js';
import { square } from '../../../support/portable-math.js';
import { passes } from './curve.js';
import { type Edge, edgesOf } from './edges.js';
import { findCurves } from './find-curves.js';
import { findCounterparts } from './symmetry.js';

interface CoverageSample extends Point {
  edge: number;
}

export interface CurveGraph {
  field: DistanceField;
  tolerance: number;
  edges: Edge[];
  samples: CoverageSample[];
  samplesOfEdge: number[][];
  /** For each of the field's cells, where its entry in `entries` starts, or 0 if no line may go there. */
  cells: Int32Array;
  /** An entry is the charge for a line through the cell, the samples that it passes, and then -1. */
  entries: Int16Array;
  /** For each symmetry of the figure, and each sample, the samples that it maps to. */
  symmetries: number[][][];
}

/** Closer samples notice shorter lines, and make every extension slower to try. */
export const COVERAGE_SPACING = 2.5;
/** Beyond the tolerance, how far a line may stray from the skeleton, and how far from a sample it may pass. */
const STRAYING_MARGIN = 0.8;
const PASSING_MARGIN = 0.9;
/** Touching lines merge in the skeleton, so curves meet at a little more than the tolerance. */
const MEETING_MARGIN = 0.3;

/** Charges are stored as whole numbers of this part. */
export const CHARGE_SCALE = 4096;

export function curveGraphOf(field: DistanceField, tolerance: number, withArcs: boolean): CurveGraph {
  const { skeleton } = field;
  const points = samplesOf(skeleton, COVERAGE_SPACING).points;
  const centre = { x: skeleton.width / 2, y: skeleton.height / 2 };
  const edges = edgesOf(findCurves(field, points, tolerance, withArcs), centre, tolerance + MEETING_MARGIN);
  const samples: CoverageSample[] = [];
  const samplesOfEdge = edges.map((): number[] => []);
  const lists: (number[] | undefined)[] = new Array<undefined>(FIELD_SIDE * FIELD_SIDE);
  for (const point of points) {
    const [x, y, slack] = [skeleton.points[2 * point], skeleton.points[2 * point + 1], skeleton.slack[point]];
    const edge = edges.findIndex((each) => passes(each, { x, y }, tolerance + slack));
    if (edge < 0) continue;
    for (const cell of cellsAround({ x, y }, tolerance + slack + PASSING_MARGIN))
      (lists[cell] ??= []).push(samples.length);
    samplesOfEdge[edge].push(samples.length);
    samples.push({ x, y, edge });
  }
  const entries = [-1];
  const cells = new Int32Array(lists.length);
  for (let cell = 0; cell < cells.length; cell++) {
    if (field.distance[cell] > tolerance + STRAYING_MARGIN) continue;
    cells[cell] = entries.length;
    entries.push(Math.round(chargeFor(field.distance[cell]) * CHARGE_SCALE), ...(lists[cell] ?? []), -1);
  }
  const samplesAt = ({ x, y }: Point): number[] => lists[cellAt(x, y)] ?? [];
  return {
    field,
    tolerance,
    edges,
    samples,
    samplesOfEdge,
    cells,
    entries: Int16Array.from(entries),
    symmetries: findCounterparts(field, samples, samplesAt),
  };
}

function cellsAround({ x, y }: Point, reach: number): number[] {
  const cells: number[] = [];
  const most = Math.floor(reach * CELLS_PER_UNIT);
  for (let row = -most; row <= most; row++) {
    for (let column = -most; column <= most; column++) {
      const cell = cellAt(x + column / CELLS_PER_UNIT, y + row / CELLS_PER_UNIT);
      if (cell >= 0 && row * row + column * column <= square(reach * CELLS_PER_UNIT)) cells.push(cell);
    }
  }
  return cells;
}
