/** Turns a path's curves into straight lines. Arcs of circles get equal chords, which then fold into loops. */
import svgpath from 'svgpath';
import { RADIANS_PER_DEGREE } from '../../../language/numeric/path.js';
import { atan2, cos, hypot, sin } from '../../../support/portable-math.js';
import type { Matrix } from './geometry.js';

export type Xy = readonly [x: number, y: number];
/** A line's end, or a cubic Bézier curve's two control points and its end. */
type Piece = readonly [Xy] | readonly [Xy, Xy, Xy];
type Cubic = readonly [Xy, Xy, Xy, Xy];

export interface Subpath {
  start: Xy;
  pieces: Piece[];
}

/** Turns between chords, in degrees. Each divides a right angle, and half of each is whole, so headings stay whole. */
const CHORD_TURNS = [30, 18, 10, 6, 2];
/** Editors write a circle's arcs as cubics, with rounded numbers. This share of the tolerance allows for that. */
const ARC_SLACK = 0.5;
/** An arc that is longer than a whole number of chords by less than this share of one gets no extra chord. */
const CHORD_SLACK = 0.02;
/** Enough halvings for any curve that is near the page. */
const MOST_HALVINGS = 10;

/** Reads path data. What follows a mistake is left out, as in a browser. */
export function parsePath(data: string, [a, b, c, d, e, f]: Matrix): { subpaths: Subpath[]; isDamaged: boolean } {
  const path = svgpath(data);
  const subpaths: Subpath[] = [];
  const placed = (x: number, y: number): Xy => [a * x + c * y + e, b * x + d * y + f];
  const add = (...piece: Piece): number => subpaths[subpaths.length - 1].pieces.push(piece);
  const plain = path.abs().unshort().unarc();
  plain.iterate((segment, _, x, y) => {
    const [command, ...n] = segment as [string, ...number[]];
    if (command === 'M') subpaths.push({ start: placed(n[0], n[1]), pieces: [] });
    else if (command === 'L') add(placed(n[0], n[1]));
    else if (command === 'H') add(placed(n[0], y));
    else if (command === 'V') add(placed(x, n[0]));
    else if (command === 'C') add(placed(n[0], n[1]), placed(n[2], n[3]), placed(n[4], n[5]));
    else if (command === 'Q') {
      const control = (endX: number, endY: number): Xy => placed((endX + 2 * n[0]) / 3, (endY + 2 * n[1]) / 3);
      add(control(x, y), control(n[2], n[3]), placed(n[2], n[3]));
    } else add(subpaths[subpaths.length - 1].start);
  });
  return { subpaths: subpaths.filter(({ pieces }) => pieces.length > 0), isDamaged: path.err !== '' };
}

/** The corners of a subpath, with no line further from its curve than `tolerance`. */
export function flatten({ start, pieces }: Subpath, tolerance: number): Xy[] {
  const corners = [start];
  for (const piece of pieces) {
    if (piece.length === 1) {
      corners.push(piece[0]);
      continue;
    }
    const cubic: Cubic = [corners[corners.length - 1], ...piece];
    if (!addArc(cubic, tolerance, corners)) addHalves(cubic, tolerance, corners, MOST_HALVINGS);
  }
  return corners;
}

export function distance([x0, y0]: Xy, [x1, y1]: Xy): number {
  return hypot(x1 - x0, y1 - y0);
}

function between([x0, y0]: Xy, [x1, y1]: Xy, share: number = 0.5): Xy {
  return [x0 + (x1 - x0) * share, y0 + (y1 - y0) * share];
}

/** De Casteljau's construction. */
function halves([p0, p1, p2, p3]: Cubic): [Cubic, Cubic] {
  const [a, b, c] = [between(p0, p1), between(p1, p2), between(p2, p3)];
  const [d, e] = [between(a, b), between(b, c)];
  const middle = between(d, e);
  return [
    [p0, a, d, middle],
    [middle, e, c, p3],
  ];
}

function distanceToLine(point: Xy, from: Xy, to: Xy): number {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const along = ((point[0] - from[0]) * dx + (point[1] - from[1]) * dy) / (dx * dx + dy * dy || 1);
  return distance(point, between(from, to, Math.min(1, Math.max(0, along))));
}

function addHalves(cubic: Cubic, tolerance: number, corners: Xy[], halvingsLeft: number): void {
  const [from, first, second, to] = cubic;
  // A cubic strays from its chord by at most three quarters as much as its control points do.
  const stray = 0.75 * Math.max(distanceToLine(first, from, to), distanceToLine(second, from, to));
  if (!(stray > tolerance) || halvingsLeft === 0) corners.push(to);
  else for (const half of halves(cubic)) addHalves(half, tolerance, corners, halvingsLeft - 1);
}

/** Adds equal chords if the cubic is the usual stand-in for an arc of a circle, and says whether it is. */
function addArc(cubic: Cubic, tolerance: number, corners: Xy[]): boolean {
  const [from, , , to] = cubic;
  const [firstHalf, secondHalf] = halves(cubic);
  const chord = distance(from, to);
  const [alongX, alongY] = [(to[0] - from[0]) / chord, (to[1] - from[1]) / chord];
  const [chordMiddle, top] = [between(from, to), firstHalf[3]];
  const bulge = (top[0] - chordMiddle[0]) * alongY - (top[1] - chordMiddle[1]) * alongX;
  if (!(Math.abs(bulge) > tolerance)) return false;
  // The circle through both ends and the middle. A positive sweep is clockwise.
  const sweep = 4 * atan2(2 * bulge, chord);
  const radius = chord / 2 / sin(sweep / 2);
  const centre: Xy = [chordMiddle[0] + (bulge - radius) * alongY, chordMiddle[1] - (bulge - radius) * alongX];
  const size = Math.abs(radius);
  const probes = [...halves(firstHalf), ...halves(secondHalf)].flatMap((quarter) => halves(quarter).map(([p]) => p));
  if (!probes.every((probe) => Math.abs(distance(probe, centre) - size) <= ARC_SLACK * tolerance)) return false;

  const turn = CHORD_TURNS.find((degrees) => size * (1 - cos((degrees * RADIANS_PER_DEGREE) / 2)) <= tolerance);
  const count = Math.ceil(Math.abs(sweep) / ((turn ?? Math.min(...CHORD_TURNS)) * RADIANS_PER_DEGREE) - CHORD_SLACK);
  const start = atan2(from[1] - centre[1], from[0] - centre[0]);
  for (let index = 1; index < count; index++) {
    const angle = start + (sweep * index) / count;
    corners.push([centre[0] + size * cos(angle), centre[1] + size * sin(angle)]);
  }
  corners.push(to);
  return true;
}
