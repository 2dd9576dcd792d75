export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

const FIRST_CAPACITY = 256;

/** Coloured straight lines in drawing order, with y growing downwards. Made to be cleared and filled again. */
export class Segments {
  count = 0;
  /** x0, y0, x1, y1 for each line. */
  points: Float64Array = new Float64Array(4 * FIRST_CAPACITY);
  /** 0xRRGGBB for each line. */
  colours: Uint32Array = new Uint32Array(FIRST_CAPACITY);

  /** Makes room for this many lines in all, keeping those that are there. */
  reserve(lines: number): void {
    if (lines <= this.colours.length) return;
    const capacity = Math.max(lines, 2 * this.colours.length);
    const { points, colours } = this;
    this.points = new Float64Array(4 * capacity);
    this.points.set(points.subarray(0, 4 * this.count));
    this.colours = new Uint32Array(capacity);
    this.colours.set(colours.subarray(0, this.count));
  }

  add(x0: number, y0: number, x1: number, y1: number, colour: number): void {
    this.reserve(this.count + 1);
    const at = 4 * this.count;
    this.points[at] = x0;
    this.points[at + 1] = y0;
    this.points[at + 2] = x1;
    this.points[at + 3] = y1;
    this.colours[this.count++] = colour;
  }

  /** The box around all the lines; an empty one at the origin if there are none. */
  bounds(): Box {
    if (this.count === 0) return { x: 0, y: 0, width: 0, height: 0 };
    const { points } = this;
    let left = Infinity;
    let top = Infinity;
    let right = -Infinity;
    let bottom = -Infinity;
    for (let at = 0, end = 4 * this.count; at < end; at += 2) {
      const x = points[at];
      const y = points[at + 1];
      if (x < left) left = x;
      if (x > right) right = x;
      if (y < top) top = y;
      if (y > bottom) bottom = y;
    }
    return { x: left, y: top, width: right - left, height: bottom - top };
  }
}

/** An unbroken run of lines in one colour: those from `first` up to, but not including, `end`. */
export interface Stroke {
  first: number;
  end: number;
  colour: number;
}

export function* strokesOf({ count, points, colours }: Segments): Generator<Stroke> {
  for (let first = 0, end = 1; end <= count; end++) {
    const at = 4 * end;
    const goesOn =
      end < count &&
      colours[end] === colours[first] &&
      points[at] === points[at - 2] &&
      points[at + 1] === points[at - 1];
    if (goesOn) continue;
    yield { first, end, colour: colours[first] };
    first = end;
  }
}
