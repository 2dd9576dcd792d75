/** A distance transform of the skeleton, with the nearest point for each cell. */
import { nearestPoints } from './nearest-points.js';
import { type Skeleton, SKELETON_SIZE } from './skeleton.js';

/** Cells along the frame's longer side: two for each pixel of a 128-pixel raster. */
const CELLS = 256;
export const CELLS_PER_UNIT: number = CELLS / SKELETON_SIZE;
/** Cells round the frame, so that a line may stray a little outside it. */
export const FIELD_MARGIN = 16;
export const FIELD_SIDE: number = CELLS + 2 * FIELD_MARGIN;

/** The cell that holds a place in the skeleton, or -1 outside the field. */
export function cellAt(x: number, y: number): number {
  const column = x * CELLS_PER_UNIT + FIELD_MARGIN;
  const row = y * CELLS_PER_UNIT + FIELD_MARGIN;
  return column >= 0 && row >= 0 && column < FIELD_SIDE && row < FIELD_SIDE
    ? (row | 0) * FIELD_SIDE + (column | 0)
    : -1;
}

/** For every place near a skeleton, the nearest point of its lines. */
export class DistanceField {
  readonly nearest: Int32Array;
  /** How far each cell is from where a line may run, in the skeleton's units. */
  readonly distance: Float32Array = new Float32Array(FIELD_SIDE * FIELD_SIDE);

  constructor(readonly skeleton: Skeleton) {
    const points = skeleton.points.map((place) => place * CELLS_PER_UNIT + FIELD_MARGIN);
    this.nearest = nearestPoints(points, FIELD_SIDE, FIELD_SIDE);
    for (let cell = 0; cell < this.nearest.length; cell++) {
      const point = this.nearest[cell];
      const dx = points[2 * point] - (cell % FIELD_SIDE) - 0.5;
      const dy = points[2 * point + 1] - Math.floor(cell / FIELD_SIDE) - 0.5;
      this.distance[cell] = Math.max(0, Math.sqrt(dx * dx + dy * dy) / CELLS_PER_UNIT - skeleton.slack[point]);
    }
  }
}
