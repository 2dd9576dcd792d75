/** Passes over a route: a pen's lines in order, with its travel between them in the colour `JUMP`. */
import { JUMP } from '../../language/numeric/path.js';
import { hypot } from '../../support/portable-math.js';
import { unpackRgb } from '../../turtle/colour.js';
import { Segments } from '../../turtle/segments.js';

/** A dot becomes a line of at most this share of the drawing's longer side, and at least a tenth of that. */
const LONGEST_DOT = 1 / 250;
/** Places that agree to this many units are the same: it is far above rounding error, and far below a pixel. */
const SAME_PLACE = 1e-4;
/** A line that differs from the background by fewer levels than this, in every channel, cannot be seen. */
const FAINTEST_CONTRAST = 4;
/** Comparisons allowed in showing that every line has been painted over. Past that, we take it that one shows. */
const COVER_EFFORT = 20_000_000;
/** How many possible periods are tried for an endless drawing. A line may recur several times in one period. */
const PERIODS_TRIED = 100;
/** An endless program with fewer moves on its screen is an animation, caught in the middle of a frame. */
const FEWEST_ENDLESS_MOVES = 2000;

type Ends = readonly [x0: number, y0: number, x1: number, y1: number];

function endsOf({ points }: Segments, index: number): Ends {
  return [points[4 * index], points[4 * index + 1], points[4 * index + 2], points[4 * index + 3]];
}

function isDot([x0, y0, x1, y1]: Ends): boolean {
  return x0 === x1 && y0 === y1;
}

/** The same for a line that is drawn again, in either direction. */
export function keyOfLine(from: readonly number[], to: readonly number[]): string {
  const keys = [from, to].map((point) => point.map((coordinate) => Math.round(coordinate / SAME_PLACE)).join());
  return keys.sort().join(' ');
}

export function withoutJumps(route: Segments): Segments {
  const lines = new Segments();
  for (let index = 0; index < route.count; index++) {
    if (route.colours[index] !== JUMP) lines.add(...endsOf(route, index), route.colours[index]);
  }
  return lines;
}

/** Our turtle cannot draw a line of no length, so each becomes a very short one, unless a line's end covers it. */
export function withDotsDrawn(route: Segments): Segments {
  const { colours, count } = route;
  const { width, height } = withoutJumps(route).bounds();
  const size = Math.max(width, height);
  // A power of ten keeps a common unit with the other lengths, so that an exact copy stays possible.
  const length = Number(`1${(size * LONGEST_DOT).toExponential().replace(/.*e/, 'e')}`);
  const drawn = new Segments();
  for (let index = 0; index < count; index++) {
    const ends = endsOf(route, index);
    if (!isDot(ends)) drawn.add(...ends, colours[index]);
    if (!isDot(ends) || size === 0) continue;
    const before = drawn.count - 1;
    if (drawn.colours[before] === colours[index] || (index + 1 < count && colours[index + 1] === colours[index]))
      continue;
    // It goes on the way that the pen came, so that dots which repeat around a ring are alike.
    const [x0, y0, x1, y1] = before < 0 ? [0, 0, 1, 0] : endsOf(drawn, before);
    const share = length / hypot(x1 - x0, y1 - y0);
    const [x, y] = [ends[0] + (x1 - x0) * share, ends[1] + (y1 - y0) * share];
    drawn.add(ends[0], ends[1], x, y, colours[index]);
    drawn.add(x, y, ends[0], ends[1], JUMP);
  }
  return drawn;
}

/** Turns a line into a jump if it is drawn again in the background's colour, which would leave a faint edge of it. */
export function dropErasedLines(route: Segments, background: number): void {
  const { colours, count } = route;
  const erased = new Set<string>();
  for (let index = colours.subarray(0, count).lastIndexOf(background); index >= 0; index--) {
    if (colours[index] === JUMP) continue;
    const [x0, y0, x1, y1] = endsOf(route, index);
    const key = keyOfLine([x0, y0], [x1, y1]);
    if (colours[index] === background) erased.add(key);
    else if (erased.has(key)) colours[index] = JUMP;
  }
}

export function standsOut(colour: number, background: number): boolean {
  const ground = unpackRgb(background);
  return unpackRgb(colour).some((level, channel) => Math.abs(level - ground[channel]) >= FAINTEST_CONTRAST);
}

/** The share of the lines, by number, whose colour can be told from the background. */
export function contrastingShare({ colours, count }: Segments, background: number): number {
  return colours.subarray(0, count).filter((colour) => standsOut(colour, background)).length / (count || 1);
}

function liesOn(x: number, y: number, [x0, y0, x1, y1]: Ends): boolean {
  const [dx, dy] = [x1 - x0, y1 - y0];
  const along = Math.min(1, Math.max(0, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy)));
  return hypot(x0 + along * dx - x, y0 + along * dy - y) < SAME_PLACE;
}

/** Whether any line stands out from the background, and is not painted over in the background's colour. */
export function hasVisibleLine(lines: Segments, background: number): boolean {
  const covers: Ends[] = [];
  let effort = COVER_EFFORT;
  for (let index = lines.count - 1; index >= 0; index--) {
    const ends = endsOf(lines, index);
    if (!standsOut(lines.colours[index], background)) {
      covers.push(ends);
      continue;
    }
    for (const share of [0, 0.25, 0.5, 0.75, 1]) {
      const [x, y] = [ends[0] + (ends[2] - ends[0]) * share, ends[1] + (ends[3] - ends[1]) * share];
      if ((effort -= covers.length) < 0 || !covers.some((cover) => liesOn(x, y, cover))) return true;
    }
  }
  return false;
}

/**
 * If at least the later half of a route only goes over the same lines again and again, cuts it after their first
 * drawing. Says whether it did.
 */
export function cutEndlessRepetition(route: Segments): boolean {
  const { points, colours, count } = route;
  const isSame = (a: number, b: number): boolean =>
    colours[a] === colours[b] &&
    [0, 1, 2, 3].every((at) => Math.abs(points[4 * a + at] - points[4 * b + at]) < SAME_PLACE);
  if (count < FEWEST_ENDLESS_MOVES) return false;
  for (let period = 1, tried = 0; 4 * period <= count && tried < PERIODS_TRIED; period++) {
    if (!isSame(count - 1, count - 1 - period)) continue;
    tried++;
    let end = count;
    while (end > period && isSame(end - 1, end - 1 - period)) end--;
    if (2 * end > count) continue;
    route.count = end;
    return true;
  }
  return false;
}
