/** Joins one pen's lines into long paths, in an order that saves travel. */
import { hypot, pow } from '../../support/portable-math.js';

/** A point on a grid of whole units, packed into a number so that equal points are equal. */
export type Point = number;

const ROW = pow(2, 20);

export function pointAt(x: number, y: number): Point {
  return y * ROW + x;
}

export function xOf(point: Point): number {
  return point % ROW;
}

export function yOf(point: Point): number {
  return Math.floor(point / ROW);
}

export function gapBetween(a: Point, b: Point): number {
  return hypot(xOf(a) - xOf(b), yOf(a) - yOf(b));
}

/** Lines that know which of them meet. One that is added twice is drawn once, or the pen would wear through. */
export class Network {
  private readonly neighbours = new Map<Point, Point[]>();

  add(from: Point, to: Point): void {
    if (from === to || this.neighbours.get(from)?.includes(to)) return;
    this.link(from, to);
    this.link(to, from);
  }

  /** Uses up the lines. A path must end where an odd number of lines meet, so those are the places to begin. */
  takePaths(): Point[][] {
    const paths: Point[][] = [];
    for (const [point, others] of this.neighbours) if (others.length % 2 === 1) paths.push(this.walk(point));
    const joined = paths.map((path) => this.withDetours(path));
    for (const [point, others] of this.neighbours) if (others.length > 0) joined.push(this.withDetours([point]));
    return inSweepOrder(joined);
  }

  private link(from: Point, to: Point): void {
    const others = this.neighbours.get(from);
    if (others) others.push(to);
    else this.neighbours.set(from, [to]);
  }

  /** Removes a line that leaves a point, and gives its other end. */
  private leave(point: Point): Point | undefined {
    const next = this.neighbours.get(point)?.shift();
    const back = next === undefined ? undefined : this.neighbours.get(next);
    back?.splice(back.indexOf(point), 1);
    return next;
  }

  private walk(start: Point): Point[] {
    const path = [start];
    for (let next = this.leave(start); next !== undefined; next = this.leave(next)) path.push(next);
    return path;
  }

  /** Takes in every closed loop that touches a path (Hierholzer, 1873). */
  private withDetours(path: Point[]): Point[] {
    const whole: Point[] = [];
    while (path.length > 0) {
      const next = this.leave(path[path.length - 1]);
      if (next === undefined) whole.push(path.pop() as Point);
      else path.push(next);
    }
    return whole.reverse();
  }
}

/** Sweeps the page in bands, to and fro, and enters each path by its nearer end. */
function inSweepOrder(paths: Point[][]): Point[][] {
  const bottom = paths.reduce((lowest, path) => Math.max(lowest, yOf(path[0])), 1);
  // With this many bands, the next path is about as far along the band as across it.
  const bandHeight = bottom / Math.sqrt(paths.length / 3);
  const rank = ([start]: Point[]): number => {
    const band = Math.floor(yOf(start) / bandHeight);
    return pointAt(band % 2 === 0 ? xOf(start) : ROW - 1 - xOf(start), band);
  };
  let pen = pointAt(0, 0);
  for (const path of paths.sort((a, b) => rank(a) - rank(b))) {
    if (gapBetween(pen, path[path.length - 1]) < gapBetween(pen, path[0])) path.reverse();
    pen = path[path.length - 1];
  }
  return paths;
}
