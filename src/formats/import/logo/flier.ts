import { FULL_TURN, modulo } from '../../../language/instructions.js';
import { type Pen, type Point, RADIANS_PER_DEGREE } from '../pen.js';

type Axis = 'nose' | 'right' | 'top';

/** Answers keep this many decimals, so that a turtle which has come back finds itself at exactly 0. */
const ANSWER_PRECISION = 1e9;

export function tidy(value: number): number {
  return Math.round(value * ANSWER_PRECISION) / ANSWER_PRECISION + 0;
}

/** In degrees clockwise from north. */
export function bearingOf(east: number, north: number): number {
  const isVertical = tidy(east) === 0 && tidy(north) === 0;
  return isVertical ? 0 : tidy(modulo(Math.atan2(east, north) / RADIANS_PER_DEGREE, FULL_TURN)) % FULL_TURN;
}

function sum(first: Point, firstTimes: number, second: Point, secondTimes: number): Point {
  return [
    first[0] * firstTimes + second[0] * secondTimes,
    first[1] * firstTimes + second[1] * secondTimes,
    first[2] * firstTimes + second[2] * secondTimes,
  ];
}

/** A turtle in three dimensions. It starts level, facing north. */
export class Flier {
  /** Metres in one of the program's units. */
  unit = 1;
  nose: Point = [0, 1, 0];
  right: Point = [1, 0, 0];
  top: Point = [0, 0, 1];

  constructor(readonly pen: Pen) {}

  /** In the program's units. */
  get position(): number[] {
    return this.pen.position.map((metres) => metres / this.unit);
  }

  get heading(): number {
    return bearingOf(this.nose[0], this.nose[1]);
  }

  /** Levels the turtle, and points it so many degrees clockwise from north. */
  face(heading: number): void {
    [this.nose, this.right, this.top] = [
      [0, 1, 0],
      [1, 0, 0],
      [0, 0, 1],
    ];
    this.turn('nose', 'right', heading);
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
