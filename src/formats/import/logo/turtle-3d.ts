/** The turtle of every Logo. It can leave the plane, since VRMath's does. */
import { FULL_TURN, modulo } from '../../../language/instructions.js';
import { RADIANS_PER_DEGREE } from '../../../language/numeric/path.js';
import { atan2, cos, sin } from '../../../support/portable-math.js';
import type { Point } from '../projection.js';
import type { RecordingPen } from '../recording-pen.js';

type Axis = 'forward' | 'right' | 'up';

/** Where a turtle is. Without axes, it is level and faces north. */
export interface Pose {
  position: Point;
  isDown: boolean;
  axes?: readonly [forward: Point, right: Point, up: Point];
}

/** Answers keep this many decimals, so that a turtle which has come back finds itself at exactly 0. */
const ANSWER_PRECISION = 1e9;

export function withoutNoise(value: number): number {
  return Math.round(value * ANSWER_PRECISION) / ANSWER_PRECISION + 0;
}

/** In degrees clockwise from north. */
export function bearingOf(east: number, north: number): number {
  const isVertical = withoutNoise(east) === 0 && withoutNoise(north) === 0;
  return isVertical ? 0 : withoutNoise(modulo(atan2(east, north) / RADIANS_PER_DEGREE, FULL_TURN)) % FULL_TURN;
}

function sum(first: Point, firstTimes: number, second: Point, secondTimes: number): Point {
  return [
    first[0] * firstTimes + second[0] * secondTimes,
    first[1] * firstTimes + second[1] * secondTimes,
    first[2] * firstTimes + second[2] * secondTimes,
  ];
}

/** A turtle in three dimensions. It starts level, facing north. */
export class Turtle3D {
  /** What one of the program's units comes to along each axis. */
  scale: Point = [1, 1, 1];
  forward: Point = [0, 1, 0];
  right: Point = [1, 0, 0];
  up: Point = [0, 0, 1];

  constructor(readonly pen: RecordingPen) {}

  /** In the program's units. */
  get position(): number[] {
    return this.pen.position.map((coordinate, axis) => coordinate / this.scale[axis]);
  }

  get heading(): number {
    return bearingOf(this.forward[0], this.forward[1]);
  }

  /** Levels the turtle, and points it so many degrees clockwise from north. */
  face(heading: number): void {
    [this.forward, this.right, this.up] = [
      [0, 1, 0],
      [1, 0, 0],
      [0, 0, 1],
    ];
    this.turn('forward', 'right', heading);
  }

  /** Swings one of the turtle's own axes towards another. */
  turn(axis: Axis, towards: Axis, degrees: number): void {
    const angle = (degrees % FULL_TURN) * RADIANS_PER_DEGREE;
    const [cosine, sine] = [cos(angle), sin(angle)];
    const swung = sum(this[axis], cosine, this[towards], sine);
    this[towards] = sum(this[towards], cosine, this[axis], -sine);
    this[axis] = swung;
  }

  move(direction: Point, distance: number, isJump: boolean): void {
    this.pen.moveTo(sum(this.pen.position, 1, this.scaled(direction), distance), this.pen.isDown && !isJump);
  }

  /** The point so far ahead, and so far to the right. */
  nearby(ahead: number, aside: number): Point {
    return sum(this.pen.position, 1, this.scaled(sum(this.forward, ahead, this.right, aside)), 1);
  }

  get pose(): Pose {
    return { position: this.pen.position, isDown: this.pen.isDown, axes: [this.forward, this.right, this.up] };
  }

  takePose({ position, isDown, axes }: Pose): void {
    this.pen.jumpTo(position);
    this.pen.isDown = isDown;
    if (axes) [this.forward, this.right, this.up] = axes;
    else this.face(0);
  }

  private scaled([east, north, up]: Point): Point {
    return [east * this.scale[0], north * this.scale[1], up * this.scale[2]];
  }

  /** A coordinate that is left out stays as it is. */
  goTo(coordinates: readonly (number | undefined)[], isJump: boolean): void {
    const [x, y, z] = this.pen.position.map((present, axis) => {
      const given = coordinates.at(axis);
      return given === undefined ? present : given * this.scale[axis];
    });
    this.pen.moveTo([x, y, z], this.pen.isDown && !isJump);
  }
}
