/** Ways to see a drawing in three dimensions on a flat canvas. */
import { type Plane, PLANES } from './options.js';

export type Point = readonly [east: number, north: number, up: number];
/** Gives `y` growing downwards. */
export type Projection = (point: Point) => readonly [x: number, y: number];

const AXES: Record<Plane, readonly [across: number, up: number]> = { xy: [0, 1], xz: [0, 2], yz: [1, 2] };
/** A point that is level with the eye, or behind it, counts as this share of the way from the eye to the origin. */
const NEAREST_DEPTH = 0.05;

export function orthographic(plane: Plane): Projection {
  const [across, up] = AXES[plane];
  return (point) => [point[across], -point[up]];
}

/** The plane on which a box with these sides is largest. */
export function largestPlane(extents: readonly number[]): Plane {
  // The padding lets a lone straight line choose a plane that shows it, and the margin gives ties to the first.
  const padding = Math.max(...extents) * 1e-3;
  const area = (plane: Plane): number => AXES[plane].reduce((product, axis) => product * (extents[axis] + padding), 1);
  return PLANES.reduce((best, plane) => (area(plane) > area(best) * (1 + 1e-6) ? plane : best));
}

function dot(a: Point, b: Point): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function distanceBetween(from: Point, to: Point): number {
  const offset: Point = [to[0] - from[0], to[1] - from[1], to[2] - from[2]];
  return Math.sqrt(dot(offset, offset));
}

function cross(a: Point, b: Point): Point {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

function unit(vector: Point, otherwise: Point): Point {
  const length = Math.sqrt(dot(vector, vector));
  return length === 0 ? otherwise : [vector[0] / length, vector[1] / length, vector[2] / length];
}

/** The view from an eye that looks at the origin, with north upwards. Lengths at the origin keep their size. */
export function perspective(eye: Point): Projection {
  const backward = unit(eye, [0, 0, 1]);
  const right = unit(cross([0, 1, 0], backward), [1, 0, 0]);
  const up = cross(backward, right);
  const distance = dot(eye, backward) || 1;
  return (point) => {
    const depth = Math.max(NEAREST_DEPTH, 1 - dot(point, backward) / distance);
    return [dot(point, right) / depth, -dot(point, up) / depth];
  };
}
