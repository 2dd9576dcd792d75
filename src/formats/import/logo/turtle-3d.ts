/** The turtle of every Logo. It can leave the plane, since VRMath's does. */
import { FULL_TURN, modulo } from '../../../language/instructions.js';
import { RADIANS_PER_DEGREE } from '../../../language/numeric/path.js';
import type { Point, RecordingPen } from '../recording-pen.js';

type Axis = 'forward' | 'right' | 'up';

/** Answers keep this many decimals, so that a turtle which has come back finds itself at exactly 0. */
const ANSWER_PRECISION = 1e9;

export function withoutNoise(value: number): number {
  return Math.round(value * ANSWER_PRECISION) / ANSWER_PRECISION + 0;
}

/** In degrees clockwise from north. */
export function bearingOf(east: number, north: number): number {
  const isVertical = withoutNoise(east) === 0 && withoutNoise(north) === 0;
  return isVertical ? 0 : withoutNoise(modulo(Math.atan2(east, north) / RADIANS_PER_DEGREE, FULL_TURN)) % FULL_TURN;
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
  /** Metres in one of the program's units. */
  unit = 1;
  forward: Point = [0, 1, 0];
  right: Point = [1, 0, 0];
  up: Point = [0, 0, 1];

  constructor(readonly pen: RecordingPen) {}

  /** In the program's units. */
  get position(): number[] {
    return this.pen.position.map((metres) => metres / this.unit);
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
    const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
    const swung = sum(this[axis], cosine, this[towards], sine);
    this[towards] = sum(this[towards], cosine, this[axis], -sine);
    this[axis] = swung;
  }

  move(direction: Point, distance: number, isJump: boolean): void {
    this.pen.moveTo(sum(this.pen.position, 1, direction, distance * this.unit), this.pen.isDown && !isJump);
  }

  /** A coordinate that is left out stays as it is. */
  goTo(coordinates: readonly (number | undefined)[], isJump: boolean): void {
    const [x, y, z] = this.pen.position.map((metres, axis) => {
      const given = coordinates.at(axis);
      return given === undefined ? metres : given * this.unit;
    });
    this.pen.moveTo([x, y, z], this.pen.isDown && !isJump);
  }
}
