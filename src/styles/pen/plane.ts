/** One number for each pixel of a picture, and its Gaussian blur. */

export interface Plane {
  width: number;
  height: number;
  values: Float32Array;
}

/** So many box blurs in a row are close to a Gaussian. */
const BOXES = 3;

export function planeOf(
  { width, height }: { width: number; height: number },
  valueAt: (pixel: number) => number,
): Plane {
  const values = new Float32Array(width * height);
  for (let at = 0; at < values.length; at++) values[at] = valueAt(at);
  return { width, height, values };
}

/** By extended box filters (Gwosdek and others, 2011), which take the same time for any `sigma`. Edges are continued. */
export function blurred(plane: Plane, sigma: number): Plane {
  return blurRowsAndTranspose(blurRowsAndTranspose(plane, sigma), sigma);
}

function blurRowsAndTranspose({ width, height, values }: Plane, sigma: number): Plane {
  const variance = (sigma * sigma) / BOXES;
  const radius = Math.floor(Math.sqrt(3 * variance + 0.25) - 0.5);
  // The weight of the one pixel beyond each end of the box, which makes up the rest of the variance.
  const edge =
    ((2 * radius + 1) * (3 * variance - radius * (radius + 1))) / (6 * ((radius + 1) * (radius + 1) - variance));
  const scale = 1 / (2 * radius + 1 + 2 * edge);
  const margin = radius + 1;
  const padded = new Float32Array(width + 2 * margin);
  const row = new Float32Array(width);
  const transposed = new Float32Array(values.length);
  for (let y = 0; y < height; y++) {
    row.set(values.subarray(y * width, (y + 1) * width));
    for (let box = 0; box < BOXES; box++) {
      padded.fill(row[0], 0, margin).fill(row[width - 1], margin + width);
      padded.set(row, margin);
      let sum = 0;
      for (let at = 1; at < 2 * margin; at++) sum += padded[at];
      for (let x = 0; x < width; x++) {
        row[x] = scale * (sum + edge * (padded[x] + padded[x + 2 * margin]));
        sum += padded[x + 2 * margin] - padded[x + 1];
      }
    }
    for (let x = 0; x < width; x++) transposed[x * height + y] = row[x];
  }
  return { width: height, height: width, values: transposed };
}

export function clamp(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, value));
}
