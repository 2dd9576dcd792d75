/**
 * AssemblyScript: the pixel loops of painting, four pixels at a time.
 *
 * A stroke goes between the paint below it and the paint above it. So each pixel holds the colour below, how much of
 * that still shows through the paint above, and what is wanted of it: the target, less what the paint above adds.
 * Its error is |wanted - shows × below|². Pixels are stored in blocks of two by two, one vector for each quantity.
 */

const SHOWS = 0;
const WANTED = 16;
const BELOW = 64;
const ERROR = 112;
const BLOCK_BYTES = 128;
/** A journal entry holds four vectors of a block as they were, and the block's address. */
const ENTRY_BYTES = 80;

const MEASURE = 0;
const PAINT = 1;
const COVER = 2;

let blocks: usize = 0;
let columns = 0;
let rows = 0;
let radius: f32 = 0;
/** Where the next journal entry goes. */
let journal: usize = 0;

/** What `measure` found: colour c changes the error by weight × |c|² - 2 pull · c + rest. */
export let weight: f32 = 0;
export let pullRed: f32 = 0;
export let pullGreen: f32 = 0;
export let pullBlue: f32 = 0;
export let rest: f32 = 0;

function reserve(end: usize): void {
  const pages = i32(end >> 16) + 1 - memory.size();
  if (pages > 0 && memory.grow(pages) < 0) unreachable();
}

function total(lanes: v128): f32 {
  const pairs = f32x4.add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

function squared(red: v128, green: v128, blue: v128): v128 {
  return f32x4.add(f32x4.add(f32x4.mul(red, red), f32x4.mul(green, green)), f32x4.mul(blue, blue));
}

function missing(channel: usize, shows: v128): v128 {
  return f32x4.sub(v128.load(channel, WANTED), f32x4.mul(shows, v128.load(channel, BELOW)));
}

function updateError(block: usize): v128 {
  const shows = v128.load(block, SHOWS);
  const error = inline.always(squared(missing(block, shows), missing(block + 16, shows), missing(block + 32, shows)));
  v128.store(block, error, ERROR);
  return error;
}

function copyFour(to: usize, from: usize): void {
  v128.store(to, v128.load(from));
  v128.store(to, v128.load(from, 16), 16);
  v128.store(to, v128.load(from, 32), 32);
  v128.store(to, v128.load(from, 48), 48);
}

function blend(channel: usize, level: v128, coverage: v128): void {
  const below = v128.load(channel, BELOW);
  v128.store(channel, f32x4.add(below, f32x4.mul(coverage, f32x4.sub(level, below))), BELOW);
}

function supply(channel: usize, level: v128, share: v128): void {
  v128.store(channel, f32x4.sub(v128.load(channel, WANTED), f32x4.mul(share, level)), WANTED);
}

function coverageAt(squaredDistance: v128, edge: v128, slope: v128, most: v128): v128 {
  const ramp = f32x4.sub(edge, f32x4.mul(slope, f32x4.sqrt(squaredDistance)));
  return i32x4.min_s(i32x4.max_s(ramp, f32x4.splat(0)), most);
}

/** Visits the blocks that a stroke touches. It is inlined once for each action, which leaves no test in the loop. */
function sweep(action: i32, x0: f32, y0: f32, x1: f32, y1: f32, colour: i32, joined: bool): f32 {
  const length = max<f32>(sqrt<f32>((x1 - x0) * (x1 - x0) + (y1 - y0) * (y1 - y0)), 1e-6);
  const alongX = (x1 - x0) / length;
  const alongY = (y1 - y0) / length;
  const reach = radius + 0.5;
  const left = max(0, i32(ceil<f32>((min(x0, x1) - reach - 1.5) * 0.5)));
  const right = min(columns - 1, i32(floor<f32>((max(x0, x1) + reach - 0.5) * 0.5)));
  const top = max(0, i32(ceil<f32>((min(y0, y1) - reach - 1.5) * 0.5)));
  const bottom = min(rows - 1, i32(floor<f32>((max(y0, y1) + reach - 0.5) * 0.5)));
  // In each row, only the blocks near the stroke's own line are visited.
  const isLevel = abs(alongY) < 0.01;
  const drift: f32 = isLevel ? 0 : alongX / alongY;
  const spread: f32 = isLevel ? 1e5 : 0.5 * ((reach + 0.5 * abs(alongX)) / abs(alongY) + 0.5);

  // A slanting edge crosses a square pixel more abruptly than an upright one.
  const steepness: f32 = 1 + 0.3 * abs(alongX * alongY);
  const slope = f32x4.splat(steepness);
  const edge = f32x4.splat(0.5 + radius * steepness);
  const most = f32x4.splat(min<f32>(1, 2 * radius));
  const zero = f32x4.splat(0);
  const unitX = f32x4.splat(alongX);
  const unitY = f32x4.splat(alongY);
  const end = f32x4.splat(length);
  const red = f32x4.splat(f32(colour >> 16));
  const green = f32x4.splat(f32((colour >> 8) & 255));
  const blue = f32x4.splat(f32(colour & 255));
  let weights = zero;
  let reds = zero;
  let greens = zero;
  let blues = zero;
  let change = zero;
  let entry = journal;

  for (let row = top; row <= bottom; row++) {
    const y = f32(row << 1) - y0;
    const middle: f32 = 0.5 * (x0 + (y + 1) * drift - 1);
    const first = max(left, i32(ceil<f32>(middle - spread)));
    const last = min(right, i32(floor<f32>(middle + spread)));
    const ys = f32x4.add(f32x4.splat(y), f32x4(0.5, 0.5, 1.5, 1.5));
    const xs = f32x4.add(f32x4.splat(f32(first << 1) - x0), f32x4(0.5, 1.5, 0.5, 1.5));
    let along = f32x4.add(f32x4.mul(xs, unitX), f32x4.mul(ys, unitY));
    let across = f32x4.sub(f32x4.mul(xs, unitY), f32x4.mul(ys, unitX));
    const stop = blocks + (row * columns + last) * BLOCK_BYTES;
    for (let block = blocks + (row * columns + first) * BLOCK_BYTES; block <= stop; block += BLOCK_BYTES) {
      const beyond = f32x4.sub(along, i32x4.min_s(i32x4.max_s(along, zero), end));
      const aside = f32x4.mul(across, across);
      let coverage = inline.always(coverageAt(f32x4.add(aside, f32x4.mul(beyond, beyond)), edge, slope, most));
      if (action != MEASURE && joined) {
        // A stroke that goes on in the same colour is one shape with the last, so their joint is not painted twice.
        const joint = inline.always(coverageAt(f32x4.add(aside, f32x4.mul(along, along)), edge, slope, most));
        coverage = f32x4.div(f32x4.sub(coverage, joint), f32x4.sub(f32x4.splat(1.0001), joint));
      }
      along = f32x4.add(along, f32x4.add(unitX, unitX));
      across = f32x4.add(across, f32x4.add(unitY, unitY));
      const shows = v128.load(block, SHOWS);
      const share = f32x4.mul(coverage, shows);
      if (action == MEASURE) {
        const kept = f32x4.sub(shows, share);
        const lackRed = inline.always(missing(block, kept));
        const lackGreen = inline.always(missing(block + 16, kept));
        const lackBlue = inline.always(missing(block + 32, kept));
        weights = f32x4.add(weights, f32x4.mul(share, share));
        reds = f32x4.add(reds, f32x4.mul(share, lackRed));
        greens = f32x4.add(greens, f32x4.mul(share, lackGreen));
        blues = f32x4.add(blues, f32x4.mul(share, lackBlue));
        const error = inline.always(squared(lackRed, lackGreen, lackBlue));
        change = f32x4.add(change, f32x4.sub(error, v128.load(block, ERROR)));
        continue;
      }
      const saved = block + (action == PAINT ? BELOW : SHOWS);
      inline.always(copyFour(entry, saved));
      store<usize>(entry, saved, 64);
      entry += ENTRY_BYTES;
      if (action == PAINT) {
        inline.always(blend(block, red, coverage));
        inline.always(blend(block + 16, green, coverage));
        inline.always(blend(block + 32, blue, coverage));
      } else {
        inline.always(supply(block, red, share));
        inline.always(supply(block + 16, green, share));
        inline.always(supply(block + 32, blue, share));
        // Cut to nothing before it reaches the tiny numbers that processors are slow with.
        const kept = f32x4.sub(shows, share);
        v128.store(block, v128.and(kept, f32x4.gt(kept, f32x4.splat(1e-3))), SHOWS);
      }
      const before = v128.load(block, ERROR);
      change = f32x4.add(change, f32x4.sub(inline.always(updateError(block)), before));
    }
  }
  journal = entry;
  if (action == MEASURE) {
    weight = inline.always(total(weights));
    pullRed = inline.always(total(reds));
    pullGreen = inline.always(total(greens));
    pullBlue = inline.always(total(blues));
  }
  return inline.always(total(change));
}

export function measure(x0: f32, y0: f32, x1: f32, y1: f32): void {
  rest = inline.always(sweep(MEASURE, x0, y0, x1, y1, 0, false));
}

/** Adds a stroke on top of the paint below, and gives the change in the error. */
export function paint(x0: f32, y0: f32, x1: f32, y1: f32, colour: i32, joined: bool): f32 {
  reserve(journal + columns * rows * ENTRY_BYTES);
  return inline.always(sweep(PAINT, x0, y0, x1, y1, colour, joined));
}

/** Adds a stroke underneath the paint above, and gives the change in the error. */
export function cover(x0: f32, y0: f32, x1: f32, y1: f32, colour: i32, joined: bool): f32 {
  reserve(journal + columns * rows * ENTRY_BYTES);
  return inline.always(sweep(COVER, x0, y0, x1, y1, colour, joined));
}

/** A place in the journal, to go back to. */
export function mark(): usize {
  return journal;
}

/** Makes all that was done since a mark permanent. */
export function keep(since: usize): void {
  journal = since;
}

/** Takes back all that was painted since a mark. */
export function unpaint(since: usize): void {
  for (let entry = journal; entry > since;) {
    entry -= ENTRY_BYTES;
    inline.always(copyFour(load<usize>(entry, 64), entry));
  }
  journal = since;
}

/** Takes back all that was covered since a mark. The paint below may have changed meanwhile. */
export function uncover(since: usize): void {
  for (let entry = journal; entry > since;) {
    entry -= ENTRY_BYTES;
    inline.always(copyFour(load<usize>(entry, 64), entry));
    inline.always(updateError(load<usize>(entry, 64)));
  }
  journal = since;
}

/** Makes room, from `address` on, for pixels of an even width and height, none of which count yet. */
export function openPixels(address: usize, width: i32, height: i32, lineWidth: f32): void {
  blocks = address;
  columns = width >> 1;
  rows = height >> 1;
  radius = lineWidth / 2;
  journal = blocks + columns * rows * BLOCK_BYTES;
  reserve(journal);
  memory.fill(blocks, 0, journal - blocks);
}

function laneOf(x: i32, y: i32): usize {
  return blocks + ((y >> 1) * columns + (x >> 1)) * BLOCK_BYTES + 8 * (y & 1) + 4 * (x & 1);
}

export function setPixel(x: i32, y: i32, target: i32, ground: i32): void {
  const lane = laneOf(x, y);
  let error: f32 = 0;
  for (let channel = 0; channel < 3; channel++) {
    const wanted = f32((target >> (16 - 8 * channel)) & 255);
    const below = f32((ground >> (16 - 8 * channel)) & 255);
    store<f32>(lane + 16 * channel, wanted, WANTED);
    store<f32>(lane + 16 * channel, below, BELOW);
    error += (wanted - below) * (wanted - below);
  }
  store<f32>(lane, 1, SHOWS);
  store<f32>(lane, error, ERROR);
}

/** The error of a box of pixels, up to but not including `right` and `bottom`. */
export function errorIn(left: i32, top: i32, right: i32, bottom: i32): f64 {
  let error: f64 = 0;
  for (let y = top; y < bottom; y++) for (let x = left; x < right; x++) error += load<f32>(laneOf(x, y), ERROR);
  return error;
}
