/** Joins one pen's lines into the fewest paths, as Euler trails of the graph that they form. */
import type { Point } from './points.js';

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
    return joined;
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
