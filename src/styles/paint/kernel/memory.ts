/**
 * AssemblyScript: how the pixels lie in memory.
 *
 * A stroke goes between two layers: the paint below it and the paint above it. So each pixel holds the colour BELOW,
 * the share of that which is VISIBLE through the paint above, and its TARGET less what the paint above adds. Its ERROR
 * is |target - visible × below|². Pixels are stored in blocks of two by two, one vector for each quantity.
 */

export const VISIBLE = 0;
export const TARGET = 16;
export const BELOW = 64;
export const ERROR = 112;
export const BLOCK_BYTES = 128;

export let blocks: usize = 0;
export let columns = 0;
export let rows = 0;
export let radius: f32 = 0;
/** Room for the list of the blocks that one stroke touches. */
export let footprint: usize = 0;

export function reserve(end: usize): void {
  const pages = i32(end >> 16) + 1 - memory.size();
  if (pages > 0 && memory.grow(pages) < 0) unreachable();
}

/** Makes room, from `address` on, for pixels of an even width and height, none of which count yet. Gives its end. */
export function openPixels(address: usize, width: i32, height: i32, lineWidth: f32, entryBytes: i32): usize {
  blocks = address;
  columns = width >> 1;
  rows = height >> 1;
  radius = lineWidth / 2;
  footprint = blocks + columns * rows * BLOCK_BYTES;
  const end = footprint + (columns * rows + 1) * entryBytes;
  reserve(end);
  memory.fill(blocks, 0, footprint - blocks);
  return end;
}

function laneOf(x: i32, y: i32): usize {
  return blocks + ((y >> 1) * columns + (x >> 1)) * BLOCK_BYTES + 8 * (y & 1) + 4 * (x & 1);
}

export function setPixel(x: i32, y: i32, target: i32, base: i32): void {
  const lane = laneOf(x, y);
  let error: f32 = 0;
  for (let channel = 0; channel < 3; channel++) {
    const level = f32((target >> (16 - 8 * channel)) & 255);
    const below = f32((base >> (16 - 8 * channel)) & 255);
    store<f32>(lane + 16 * channel, level, TARGET);
    store<f32>(lane + 16 * channel, below, BELOW);
    error += (level - below) * (level - below);
  }
  store<f32>(lane, 1, VISIBLE);
  store<f32>(lane, error, ERROR);
}

/** The error of a box of pixels, up to but not including `right` and `bottom`. */
export function errorIn(left: i32, top: i32, right: i32, bottom: i32): f64 {
  let error: f64 = 0;
  for (let y = top; y < bottom; y++) for (let x = left; x < right; x++) error += load<f32>(laneOf(x, y), ERROR);
  return error;
}
