/** The pen that every reader draws with, and the drawing that it records. */
import { JUMP, RADIANS_PER_DEGREE } from '../../language/numeric/path.js';
import { cos, sin } from '../../support/portable-math.js';
import { packRgb, unpackRgb } from '../../turtle/colour.js';
import { Segments } from '../../turtle/segments.js';
import type { Language, Plane } from './options.js';
import { distanceBetween, largestPlane, orthographic, type Point, type Projection } from './projection.js';
import { keyOfLine, withDotsDrawn, withoutJumps } from './route.js';
import { checkLimit } from './script-error.js';

/** `erase` draws in the background's colour. So does `reverse`, on a line that it has drawn before. */
export type PenMode = 'paint' | 'erase' | 'reverse';

/** What every reader yields. */
export interface Drawing {
  lines: Segments;
  /** The same lines with the pen's way between them, in the colour `JUMP`. That way often retraces exactly. */
  route: Segments;
  background: number;
  /** In the lines' units, if the program chose one. */
  lineWidth: number | undefined;
  /** What the program wrote, as far as it is kept. */
  printed: string[];
  /** What the program did that lines of one width cannot hold. */
  leftOut: string[];
  /** The size of the page that the lines lie on, from the origin, if the file gives one. */
  page?: { width: number; height: number };
  /** The dialect, if running the program showed more than its text did. */
  language?: Language;
}

export const BLACK = 0x000000;
export const WHITE = 0xffffff;
export const ORIGIN: Point = [0, 0, 0];

/** A move shorter than this is rounding error. */
const NO_LENGTH = 1e-9;
/** In characters. */
const MOST_PRINTED = 100_000;

/** Records where a foreign turtle goes and what it draws on the way. */
export class RecordingPen {
  position: Point = ORIGIN;
  isDown = true;
  mode: PenMode = 'paint';
  /** Whether a move of no length leaves a dot. */
  drawsDots = false;
  /** How far from the origin the original can draw before it wraps, which we do not. */
  window: readonly [across: number, up: number] | undefined;
  /** From 0 for solid ink to 255 for none. */
  transparency = 0;
  width: number | undefined;
  private corners: Point[] = [ORIGIN];
  private inks: number[] = [];
  private readonly lengthByWidth = new Map<number | undefined, number>();
  private readonly reversed = new Set<string>();
  private readonly printed: string[] = [];
  private printedLength = 0;
  private readonly leftOut = new Set<string>();

  constructor(
    public colour: number,
    public background: number,
  ) {}

  moveTo(point: Point, draws: boolean = this.isDown): void {
    checkLimit('lines and jumps', this.inks.length + 1);
    checkLimit('the distance from the start', Math.max(Math.abs(point[0]), Math.abs(point[1]), Math.abs(point[2])));
    const shows = draws && this.transparency < 255;
    const least = this.drawsDots ? NO_LENGTH : 0;
    const length = shows ? Math.max(least, distanceBetween(this.position, point)) : 0;
    if (shows && this.window?.some((reach, axis) => Math.abs(point[axis]) > reach + NO_LENGTH)) {
      this.leaveOut('wrapping at the window’s edge');
    }
    if (length > 0) this.lengthByWidth.set(this.width, (this.lengthByWidth.get(this.width) ?? 0) + length);
    this.inks.push(shows ? this.transparency * 0x1000000 + (this.erases(point) ? this.background : this.colour) : JUMP);
    this.corners.push(point);
    this.position = point;
  }

  get hasDrawn(): boolean {
    return this.inks.some((ink) => ink !== JUMP);
  }

  private erases(to: Point): boolean {
    if (this.mode !== 'reverse') return this.mode === 'erase';
    const key = keyOfLine(this.position, to);
    if (this.reversed.delete(key)) return true;
    this.reversed.add(key);
    return false;
  }

  jumpTo(point: Point): void {
    this.moveTo(point, false);
  }

  /** Where a move on the ground ends. `heading` is in degrees clockwise from north. */
  ahead(heading: number, distance: number): Point {
    const [east, north, up] = this.position;
    const angle = heading * RADIANS_PER_DEGREE;
    return [east + distance * sin(angle), north + distance * cos(angle), up];
  }

  undoMove(): void {
    if (this.inks.pop() === undefined) return;
    this.corners.pop();
    this.position = this.corners[this.inks.length];
  }

  clear(): void {
    this.corners = [this.position];
    this.inks = [];
    this.lengthByWidth.clear();
    this.reversed.clear();
  }

  /** The text is only worked out while there is room for it. */
  print(textOf: () => string): void {
    if (this.printedLength > MOST_PRINTED) return;
    const text = textOf();
    this.printed.push(text);
    this.printedLength += text.length + 1;
  }

  leaveOut(what: string): void {
    this.leftOut.add(what);
  }

  /** Without a projection, the drawing is seen on the plane where it is largest. */
  finish(project: Projection = orthographic(this.largestPlane())): Drawing {
    let route = new Segments();
    let hasDots = false;
    this.inks.forEach((ink, index) => {
      const [[x0, y0], [x1, y1]] = [project(this.corners[index]), project(this.corners[index + 1])];
      if (Math.abs(x1 - x0) + Math.abs(y1 - y0) >= NO_LENGTH) {
        route.add(x0, y0, x1, y1, ink === JUMP ? JUMP : this.solid(ink));
      } else if (this.drawsDots && ink !== JUMP) {
        route.add(x0, y0, x0, y0, this.solid(ink));
        hasDots = true;
      }
    });
    if (hasDots) route = withDotsDrawn(route);
    const lines = withoutJumps(route);
    if (this.lengthByWidth.size > 1) this.leaveOut('varying pen widths');
    const [lineWidth] = [...this.lengthByWidth].reduce((a, b) => (b[1] > a[1] ? b : a), [undefined, 0]);
    return { lines, route, background: this.background, lineWidth, printed: this.printed, leftOut: [...this.leftOut] };
  }

  /** The solid colour that an ink has on the bare background. */
  private solid(ink: number): number {
    const share = (ink >>> 24) / 255;
    if (share === 0) return ink;
    this.leaveOut('transparency');
    const ground = unpackRgb(this.background);
    return colourOf(unpackRgb(ink).map((level, channel) => level + (ground[channel] - level) * share));
  }

  private largestPlane(): Plane {
    const extents = [0, 1, 2].map((axis) => {
      let [least, most] = [Infinity, -Infinity];
      this.inks.forEach((ink, index) => {
        if (ink === JUMP) return;
        least = Math.min(least, this.corners[index][axis], this.corners[index + 1][axis]);
        most = Math.max(most, this.corners[index][axis], this.corners[index + 1][axis]);
      });
      return Math.max(0, most - least);
    });
    return largestPlane(extents);
  }
}

/** Red, green and blue from 0 to `full`, as 0xRRGGBB. Levels beyond that range count as its ends. */
export function colourOf(levels: readonly number[], full: number = 255): number {
  const [red, green, blue] = levels.map((level) => Math.round((Math.min(full, Math.max(0, level)) * 255) / full));
  return packRgb(red, green, blue);
}
