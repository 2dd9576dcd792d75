/** AssemblyScript: which pixels a stroke touches, and how much of each it covers. */
import { BLOCK_BYTES, blocks, columns, footprint, radius, rows, VISIBLE } from './memory';

/** An entry of the footprint is a block's coverage and then its address. */
export const FOOTPRINT_ENTRY_BYTES = 32;

function coverageAt(squaredDistance: v128, edge: v128, slope: v128, most: v128): v128 {
  const ramp = f32x4.sub(edge, f32x4.mul(slope, f32x4.sqrt(squaredDistance)));
  // Compared as integers, which is right for these numbers and much quicker.
  return i32x4.min_s(i32x4.max_s(ramp, f32x4.splat(0)), most);
}

/**
 * Lists the blocks that a stroke touches, and gives the end of the list. Callers inline it, so that their constant
 * arguments leave no test in the loop.
 */
export function listFootprint(x0: f32, y0: f32, x1: f32, y1: f32, joined: bool, hiddenToo: bool): usize {
  const length = max<f32>(sqrt<f32>((x1 - x0) * (x1 - x0) + (y1 - y0) * (y1 - y0)), 1e-6);
  const alongX = (x1 - x0) / length;
  const alongY = (y1 - y0) / length;
  // A slanting edge crosses a square pixel more abruptly than an upright one.
  const steepness: f32 = 1 + 0.1 * abs(alongX * alongY);
  const reach = radius + 0.5 / steepness;
  const left = max(0, i32(ceil<f32>((min(x0, x1) - reach - 1.5) * 0.5)));
  const right = min(columns - 1, i32(floor<f32>((max(x0, x1) + reach - 0.5) * 0.5)));
  const top = max(0, i32(ceil<f32>((min(y0, y1) - reach - 1.5) * 0.5)));
  const bottom = min(rows - 1, i32(floor<f32>((max(y0, y1) + reach - 0.5) * 0.5)));
  if (left > right) return footprint;
  // Each row visits the blocks near the stroke's line: equally many in all rows, which the processor can foresee.
  const isLevel = abs(alongY) < 0.001;
  const drift: f32 = isLevel ? 0 : alongX / alongY;
  const spread: f32 = isLevel ? 1e5 : 0.5 * ((reach + 0.5 * abs(alongX)) / abs(alongY) + 0.5);
  const count = min(right - left, i32(spread + spread)) + 1;

  const slope = f32x4.splat(steepness);
  const edge = f32x4.splat(0.5 + radius * steepness);
  const most = f32x4.splat(min<f32>(1, 2 * radius));
  const unitX = f32x4.splat(alongX);
  const unitY = f32x4.splat(alongY);
  // A pixel is no point: the smaller a round cap, the less of it there is than the distance to its middle suggests.
  const inset = min<f32>(0.12 / max<f32>(radius, 0.4), 0.5 * length);
  const start = f32x4.splat(joined ? 0 : inset);
  const end = f32x4.splat(length - inset);
  const capSquash = f32x4.splat(1 - 0.7 * inset);
  let touch = footprint;
  for (let row = top; row <= bottom; row++) {
    const y = f32(row << 1) - y0;
    const first = min(right + 1 - count, max(left, i32(ceil<f32>(0.5 * (x0 + (y + 1) * drift - 1) - spread))));
    const ys = f32x4.add(f32x4.splat(y), f32x4(0.5, 0.5, 1.5, 1.5));
    const xs = f32x4.add(f32x4.splat(f32(first << 1) - x0), f32x4(0.5, 1.5, 0.5, 1.5));
    let along = f32x4.add(f32x4.mul(xs, unitX), f32x4.mul(ys, unitY));
    let across = f32x4.sub(f32x4.mul(xs, unitY), f32x4.mul(ys, unitX));
    let block = blocks + (row * columns + first) * BLOCK_BYTES;
    for (const stop = block + count * BLOCK_BYTES; block < stop; block += BLOCK_BYTES) {
      const beyond = f32x4.mul(capSquash, f32x4.sub(along, i32x4.min_s(i32x4.max_s(along, start), end)));
      const aside = f32x4.mul(across, across);
      let coverage = inline.always(coverageAt(f32x4.add(aside, f32x4.mul(beyond, beyond)), edge, slope, most));
      if (joined) {
        // A stroke that goes on in the same colour is one shape with the last, so their joint is not painted twice.
        const past = f32x4.mul(capSquash, f32x4.pmax(f32x4.neg(along), f32x4.add(along, f32x4.splat(inset))));
        const joint = inline.always(coverageAt(f32x4.add(aside, f32x4.mul(past, past)), edge, slope, most));
        coverage = f32x4.div(
          i32x4.max_s(f32x4.sub(coverage, joint), f32x4.splat(0)),
          f32x4.sub(f32x4.splat(1.0001), joint),
        );
      }
      v128.store(touch, coverage);
      store<usize>(touch, block, 16);
      const matters = hiddenToo ? coverage : f32x4.mul(coverage, v128.load(block, VISIBLE));
      touch += FOOTPRINT_ENTRY_BYTES * i32(v128.any_true(matters));
      along = f32x4.add(along, f32x4.add(unitX, unitX));
      across = f32x4.add(across, f32x4.add(unitY, unitY));
    }
  }
  return touch;
}
