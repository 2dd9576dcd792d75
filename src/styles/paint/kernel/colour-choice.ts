/**
 * AssemblyScript: the choice of a stroke's colour, by least squares and the steps that the change takes.
 *
 * Channels only count upwards, so a colour that is a little too light can cost many steps later. A cost-to-go table
 * holds, for each level of each channel, the least that the rest of a path will cost if the pen has that level.
 */
import { FOOTPRINT_ENTRY_BYTES } from './footprint';
import { openPixels } from './memory';
import { commit, measure, sumBlue, sumGreen, sumRed, constant, weight } from './strokes';

const LEVELS = 255;
const CHANNEL_BYTES = 1024;
const TABLE_BYTES = 3 * CHANNEL_BYTES;
const INFINITE_COST: f32 = 1e30;
/** Every cheapest colour change is a sum of some of these. */
const INCREMENTS = memory.data<u8>([1, 2, 3, 3, 8, 16, 32, 64, 64, 64]);
const INCREMENT_COUNT = 10;
/** No level is chosen whose own error is worth more steps than this. */
const WIDEST_SEARCH: f32 = 12;

/** The steps that each change of level takes, twice over so that it can be read across the wrap. */
const changeSteps = memory.data(2 * CHANNEL_BYTES + 16, 16);
const scratch = memory.data(2 * CHANNEL_BYTES, 16);
const tables = (__heap_base + 127) & ~127;

let price: f32 = 0;
let chosen = 0;

/** Starts afresh, with room for this many cost-to-go tables. */
export function open(width: i32, height: i32, lineWidth: f32, tableCount: i32): void {
  commit(openPixels(tables + tableCount * TABLE_BYTES, width, height, lineWidth, FOOTPRINT_ENTRY_BYTES));
}

export function setChangeSteps(change: i32, steps: f32): void {
  store<f32>(changeSteps + 4 * change, steps);
  store<f32>(changeSteps + 4 * (change + LEVELS), steps);
}

/** The error that one step must save. */
export function setPrice(errorForAStep: f32): void {
  price = errorForAStep;
}

/** Makes a table in which no level is better than another. */
export function clearCostToGo(table: i32): void {
  const start = tables + table * TABLE_BYTES;
  memory.fill(start, 0, TABLE_BYTES);
  for (let channel = 0; channel < 3; channel++) store<f32>(start + channel * CHANNEL_BYTES, INFINITE_COST, 4 * LEVELS);
}

function least(lanes: v128): i32 {
  const pairs = i32x4.min_s(lanes, v128.shuffle<i32>(lanes, lanes, 2, 3, 0, 1));
  return min(i32x4.extract_lane(pairs, 0), i32x4.extract_lane(pairs, 1));
}

/** Works out the table before a stroke from the one after it: one stage of the Viterbi algorithm, for one channel. */
export function stepCostToGoBack(table: i32, channel: i32, strokeWeight: f32, sum: f32): void {
  const before = tables + table * TABLE_BYTES + channel * CHANNEL_BYTES;
  const ideal = sum / max<f32>(strokeWeight, 1e-6);
  let offsets = f32x4.sub(f32x4(0, 1, 2, 3), f32x4.splat(ideal));
  let lowest = f32x4.splat(INFINITE_COST);
  for (let at = 0; at < CHANNEL_BYTES; at += 16) {
    const error = f32x4.mul(f32x4.splat(strokeWeight), f32x4.mul(offsets, offsets));
    const cost = f32x4.add(error, v128.load(before + at, TABLE_BYTES));
    v128.store(scratch + at, cost);
    lowest = i32x4.min_s(lowest, cost);
    offsets = f32x4.add(offsets, f32x4.splat(4));
  }
  const step = f32x4.splat(price);
  for (let index = 0; index < INCREMENT_COUNT; index++) {
    const increment = 4 * i32(load<u8>(INCREMENTS + index));
    for (let at = 0; at < increment + 4; at += 16) v128.store(scratch + 4 * LEVELS + at, v128.load(scratch + at));
    for (let at = scratch; at < scratch + CHANNEL_BYTES; at += 16) {
      v128.store(at, i32x4.min_s(v128.load(at), f32x4.add(step, v128.load(at + increment))));
    }
  }
  const floor = i32x4.splat(least(lowest));
  for (let at = 0; at < CHANNEL_BYTES; at += 16) v128.store(before + at, f32x4.sub(v128.load(scratch + at), floor));
  store<f32>(before + 4 * LEVELS, INFINITE_COST);
}

export function costToGo(table: i32, colour: i32): f32 {
  const red = tables + table * TABLE_BYTES;
  return (
    load<f32>(red + 4 * (colour >> 16)) +
    load<f32>(red + 4 * ((colour >> 8) & 255), CHANNEL_BYTES) +
    load<f32>(red + 4 * (colour & 255), 2 * CHANNEL_BYTES)
  );
}

/** The cost of the best level, as bits that sort like the number, with the level itself in the low byte. */
function bestLevel(table: usize, level: i32, ideal: f32, range: f32): i32 {
  const middle = min<f32>(max<f32>(ideal, 0), f32(LEVELS) - 1);
  const first = max(0, i32(middle - range)) & ~3;
  const last = min(LEVELS - 1, i32(middle + range));
  const steps = changeSteps + 4 * (LEVELS - level);
  const weights = f32x4.splat(weight);
  const prices = f32x4.splat(price);
  let levels = i32x4.add(i32x4.splat(first), i32x4(0, 1, 2, 3));
  let offsets = f32x4.sub(f32x4.convert_i32x4_s(levels), f32x4.splat(ideal));
  let best = f32x4.splat(INFINITE_COST);
  for (let at = 4 * first; at <= 4 * last; at += 16) {
    const change = f32x4.add(f32x4.mul(prices, v128.load(steps + at)), v128.load(table + at));
    const cost = f32x4.add(change, f32x4.mul(weights, f32x4.mul(offsets, offsets)));
    best = i32x4.min_s(best, v128.or(v128.and(cost, i32x4.splat(~255)), levels));
    levels = i32x4.add(levels, i32x4.splat(4));
    offsets = f32x4.add(offsets, f32x4.splat(4));
  }
  return inline.always(least(best));
}

/**
 * The least that a stroke can cost: its change in the error, the steps from the pen's colour to its own, and the cost
 * to go from there. It gives up, with some cost of at least `limit`, as soon as that is certain.
 */
export function tryStroke(x0: f32, y0: f32, x1: f32, y1: f32, pen: i32, table: i32, limit: f32): f32 {
  measure(x0, y0, x1, y1);
  const inverse: f32 = 1 / max<f32>(weight, 1e-6);
  let cost = constant - (sumRed * sumRed + sumGreen * sumGreen + sumBlue * sumBlue) * inverse;
  if (cost >= limit) return cost;
  const range = min<f32>(sqrt<f32>(WIDEST_SEARCH * price * inverse) + 1, f32(LEVELS));
  let colour = 0;
  for (let channel = 0; channel < 3 && cost < limit; channel++) {
    const sum = channel == 0 ? sumRed : channel == 1 ? sumGreen : sumBlue;
    const costs = tables + table * TABLE_BYTES + channel * CHANNEL_BYTES;
    const best = inline.always(bestLevel(costs, (pen >> (16 - 8 * channel)) & 255, sum * inverse, range));
    cost += reinterpret<f32>(best & ~255);
    colour = (colour << 8) | (best & 255);
  }
  chosen = colour;
  return cost;
}

/** The colour of the last stroke that was tried and stayed under its limit. */
export function chosenColour(): i32 {
  return chosen;
}

export function measuredWeight(): f32 {
  return weight;
}

export function measuredSum(channel: i32): f32 {
  return channel == 0 ? sumRed : channel == 1 ? sumGreen : sumBlue;
}
