/** AssemblyScript: strokes are measured, painted and taken back, four pixels at a time. */
import { TOUCH_BYTES, trace } from './footprint';
import { BELOW, ERROR, footprint, reserve, SHOWS, WANTED } from './memory';

/** A journal entry holds four vectors of a block as they were, and then their address. */
const ENTRY_BYTES = 80;
/** Less than this shows not at all, which also keeps out the tiny numbers that processors are slow with. */
const FAINTEST: f32 = 0.002;

/** Where the next journal entry goes. */
let journal: usize = 0;

/** What `measure` found: colour c changes the error by weight × |c|² - 2 pull · c + rest. */
export let weight: f32 = 0;
export let pullRed: f32 = 0;
export let pullGreen: f32 = 0;
export let pullBlue: f32 = 0;
export let rest: f32 = 0;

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

function blend(channel: usize, level: i32, coverage: v128): void {
  const below = v128.load(channel, BELOW);
  v128.store(channel, f32x4.add(below, f32x4.mul(coverage, f32x4.sub(f32x4.splat(f32(level)), below))), BELOW);
}

function supply(channel: usize, level: i32, share: v128): void {
  v128.store(channel, f32x4.sub(v128.load(channel, WANTED), f32x4.mul(share, f32x4.splat(f32(level)))), WANTED);
}

/** Notes four vectors of each block in the footprint, so that they can be put back. */
function remember(end: usize, offset: usize): void {
  let entry = journal;
  reserve(entry + ((end - footprint) / TOUCH_BYTES) * ENTRY_BYTES);
  for (let touch = footprint; touch < end; touch += TOUCH_BYTES, entry += ENTRY_BYTES) {
    const address = load<usize>(touch, 16) + offset;
    inline.always(copyFour(entry, address));
    store<usize>(entry, address, 64);
  }
  journal = entry;
}

export function measure(x0: f32, y0: f32, x1: f32, y1: f32): void {
  const end = inline.always(trace(x0, y0, x1, y1, false, false));
  let weights = f32x4.splat(0);
  let reds = weights;
  let greens = weights;
  let blues = weights;
  let change = weights;
  for (let touch = footprint; touch < end; touch += TOUCH_BYTES) {
    const block = load<usize>(touch, 16);
    const share = f32x4.mul(v128.load(touch), v128.load(block, SHOWS));
    const kept = f32x4.sub(v128.load(block, SHOWS), share);
    const red = inline.always(missing(block, kept));
    const green = inline.always(missing(block + 16, kept));
    const blue = inline.always(missing(block + 32, kept));
    weights = f32x4.add(weights, f32x4.mul(share, share));
    reds = f32x4.add(reds, f32x4.mul(share, red));
    greens = f32x4.add(greens, f32x4.mul(share, green));
    blues = f32x4.add(blues, f32x4.mul(share, blue));
    change = f32x4.add(change, f32x4.sub(inline.always(squared(red, green, blue)), v128.load(block, ERROR)));
  }
  weight = inline.always(total(weights));
  pullRed = inline.always(total(reds));
  pullGreen = inline.always(total(greens));
  pullBlue = inline.always(total(blues));
  rest = inline.always(total(change));
}

function paintFootprint(end: usize, colour: i32): f32 {
  let change = f32x4.splat(0);
  for (let touch = footprint; touch < end; touch += TOUCH_BYTES) {
    const block = load<usize>(touch, 16);
    const before = v128.load(block, ERROR);
    inline.always(blend(block, colour >> 16, v128.load(touch)));
    inline.always(blend(block + 16, (colour >> 8) & 255, v128.load(touch)));
    inline.always(blend(block + 32, colour & 255, v128.load(touch)));
    change = f32x4.add(change, f32x4.sub(inline.always(updateError(block)), before));
  }
  return inline.always(total(change));
}

/** Adds a stroke on top of the paint below, for good. */
export function paint(x0: f32, y0: f32, x1: f32, y1: f32, colour: i32, joined: bool): void {
  paintFootprint(inline.always(trace(x0, y0, x1, y1, joined, true)), colour);
}

/** Like `paint`, but to be erased before the paint above changes. Gives the change in the error. */
export function sketch(x0: f32, y0: f32, x1: f32, y1: f32, colour: i32, joined: bool): f32 {
  const end = inline.always(trace(x0, y0, x1, y1, joined, false));
  remember(end, BELOW);
  return paintFootprint(end, colour);
}

/** Adds a stroke underneath the paint above. */
export function cover(x0: f32, y0: f32, x1: f32, y1: f32, colour: i32, joined: bool): void {
  const end = inline.always(trace(x0, y0, x1, y1, joined, false));
  remember(end, SHOWS);
  for (let touch = footprint; touch < end; touch += TOUCH_BYTES) {
    const block = load<usize>(touch, 16);
    const share = f32x4.mul(v128.load(touch), v128.load(block, SHOWS));
    const kept = f32x4.sub(v128.load(block, SHOWS), share);
    inline.always(supply(block, colour >> 16, share));
    inline.always(supply(block + 16, (colour >> 8) & 255, share));
    inline.always(supply(block + 32, colour & 255, share));
    v128.store(block, v128.and(kept, f32x4.gt(kept, f32x4.splat(FAINTEST))), SHOWS);
    inline.always(updateError(block));
  }
}

/** A place in the journal, to go back to. */
export function mark(): usize {
  return journal;
}

/** Makes all that was done since a mark permanent. */
export function keep(since: usize): void {
  journal = since;
}

/** Takes back all that was sketched since a mark. */
export function erase(since: usize): void {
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
