/** Grey-scale morphology with square windows (Soille, Morphological Image Analysis), and connected components. */

/** One channel of a picture, row by row. */
export interface Plane {
  width: number;
  height: number;
  levels: Uint8Array;
}

/** The greatest level within `radius` of each pixel. */
export function dilate(plane: Plane, radius: number): Plane {
  return dilateRows(dilateRows(plane, radius), radius);
}

export function erode(plane: Plane, radius: number): Plane {
  return invert(dilate(invert(plane), radius));
}

function invert(plane: Plane): Plane {
  const levels = new Uint8Array(plane.levels.length);
  for (let at = 0; at < levels.length; at++) levels[at] = 255 - plane.levels[at];
  return { ...plane, levels };
}

/** In constant time for each pixel, by a queue of falling levels. It transposes, so a second call does the columns. */
function dilateRows({ width, height, levels }: Plane, radius: number): Plane {
  const result = new Uint8Array(levels.length);
  const queue = new Int32Array(width);
  for (let y = 0; y < height; y++) {
    const row = y * width;
    for (let x = 0, head = 0, tail = 0; x < width + radius; x++) {
      if (x < width) {
        while (tail > head && levels[row + queue[tail - 1]] <= levels[row + x]) tail--;
        queue[tail++] = x;
      }
      if (queue[head] < x - 2 * radius) head++;
      if (x >= radius) result[(x - radius) * height + y] = levels[row + queue[head]];
    }
  }
  return { width: height, height: width, levels: result };
}

/** Fills whatever is dark and narrower than the window. What lies along the border is taken to go on beyond it. */
export function close(plane: Plane, radius: number): Plane {
  return withMargin(erode(dilate(withMargin(plane, radius), radius), radius), -radius);
}

/** Repeats the border's pixels outward, or with a negative margin crops. */
function withMargin({ width, height, levels }: Plane, margin: number): Plane {
  const [columns, rows] = [width + 2 * margin, height + 2 * margin];
  const result = new Uint8Array(columns * rows);
  for (let y = 0; y < rows; y++) {
    const row = Math.max(0, Math.min(height - 1, y - margin)) * width;
    for (let x = 0; x < columns; x++)
      result[y * columns + x] = levels[row + Math.max(0, Math.min(width - 1, x - margin))];
  }
  return { width: columns, height: rows, levels: result };
}

/** Raises each dark basin to the level at which it would spill over a border as high as `rim`'s: a priority flood. */
export function fillBasins({ width, height, levels }: Plane, rim: Plane): Plane {
  const filled = new Uint8Array(levels.length);
  const reached = new Uint8Array(levels.length);
  const queues = Array.from({ length: 256 }, (): number[] => []);
  const reach = (pixel: number, level: number): void => {
    if (reached[pixel] !== 0) return;
    reached[pixel] = 1;
    filled[pixel] = Math.max(level, levels[pixel]);
    queues[filled[pixel]].push(pixel);
  };
  for (const pixel of borderOf(width, height)) reach(pixel, rim.levels[pixel]);
  queues.forEach((queue, level) => {
    for (const pixel of queue) {
      reach(pixel - 1, level);
      reach(pixel + 1, level);
      reach(pixel - width, level);
      reach(pixel + width, level);
    }
  });
  return { width, height, levels: filled };
}

/** The pixels along the four sides, each side in order. */
export function borderOf(width: number, height: number): number[] {
  const side = (first: number, stride: number, length: number): number[] =>
    Array.from({ length }, (_, at) => first + at * stride);
  return [
    ...side(0, 1, width),
    ...side(width - 1, width, height),
    ...side((height - 1) * width, 1, width),
    ...side(0, width, height),
  ];
}

/** Pixels that touch each other, if only at a corner. */
export interface Component {
  pixels: number[];
  /** The greatest level among them. */
  peak: number;
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** The components of the pixels whose level is at least `least`. */
export function findComponents(plane: Plane, least: number): Component[] {
  const { levels } = plane;
  const seen = new Uint8Array(levels.length);
  const components: Component[] = [];
  for (let first = 0; first < levels.length; first++) {
    if (levels[first] >= least && !seen[first]) components.push(floodFrom(first, plane, least, seen));
  }
  return components;
}

function floodFrom(first: number, { width, height, levels }: Plane, least: number, seen: Uint8Array): Component {
  const pixels = [first];
  let [peak, left, right, bottom] = [0, width, 0, 0];
  seen[first] = 1;
  for (let at = 0; at < pixels.length; at++) {
    const x = pixels[at] % width;
    const y = (pixels[at] - x) / width;
    if (levels[pixels[at]] > peak) peak = levels[pixels[at]];
    if (x < left) left = x;
    if (x > right) right = x;
    if (y > bottom) bottom = y;
    for (let row = y > 0 ? y - 1 : y; row <= y + 1 && row < height; row++) {
      for (let column = x > 0 ? x - 1 : x; column <= x + 1 && column < width; column++) {
        const next = row * width + column;
        if (seen[next] || levels[next] < least) continue;
        seen[next] = 1;
        pixels.push(next);
      }
    }
  }
  return { pixels, peak, left, top: Math.floor(first / width), right, bottom };
}

/** The level that this share of the pixels do not exceed. */
export function quantile(levels: ArrayLike<number>, share: number): number {
  const counts = new Int32Array(256);
  for (let at = 0; at < levels.length; at++) counts[levels[at]]++;
  let level = 0;
  for (let below = counts[0]; level < 255 && below <= share * (levels.length - 1); below += counts[level]) level++;
  return level;
}
