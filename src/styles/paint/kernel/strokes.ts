/** AssemblyScript: strokes are measured, painted and undone (from a journal), four pixels at a time. */
import { FOOTPRINT_ENTRY_BYTES, listFootprint } from './footprint';
import { BELOW, ERROR, footprint, reserve, VISIBLE, TARGET } from './memory';

/** A journal entry holds four vectors of a block as they were, and then their address. */
const JOURNAL_ENTRY_BYTES = 80;
/** Less than this shows not at all, which also keeps out the tiny numbers that processors are slow with. */
const FAINTEST: f32 = 0.002;

/** Where the next journal entry goes. */
let journal: usize = 0;

/** What `measure` found: colour c changes the error by weight × |c|² - 2 sum · c + constant. */
export let weight: f32 = 0;
export let sumRed: f32 = 0;
export let sumGreen: f32 = 0;
export let sumBlue: f32 = 0;
export let constant: f32 = 0;

export function total(lanes: v128): f32 {
  const pairs = f32x4.add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

function squared(red: v128, green: v128, blue: v128): v128 {
  return f32x4.add(f32x4.add(f32x4.mul(red, red), f32x4.mul(green, green)), f32x4.mul(blue, blue));
}

function residual(channel: usize, visible: v128): v128 {
  return f32x4.sub(v128.load(channel, TARGET), f32x4.mul(visible, v128.load(channel, BELOW)));
}

function updateError(block: usize): v128 {
  const visible = v128.load(block, VISIBLE);
  const error = inline.always(
    squared(residual(block, visible), residual(block + 16, visible), residual(block + 32, visible)),
  );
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

function subtractFromTarget(channel: usize, level: i32, share: v128): void {
  v128.store(channel, f32x4.sub(v128.load(channel, TARGET), f32x4.mul(share, f32x4.splat(f32(level)))), TARGET);
}

/** Notes four vectors of each block in the footprint, so that they can be put back. */
function saveToJournal(end: usize, offset: usize): void {
  let entry = journal;
  reserve(entry + ((end - footprint) / FOOTPRINT_ENTRY_BYTES) * JOURNAL_ENTRY_BYTES);
  for (let touch = footprint; touch < end; touch += FOOTPRINT_ENTRY_BYTES, entry += JOURNAL_ENTRY_BYTES) {
    const address = load<usize>(touch, 16) + offset;
    inline.always(copyFour(entry, address));
    store<usize>(entry, address, 64);
  }
  journal = entry;
}

export function measure(x0: f32, y0: f32, x1: f32, y1: f32): void {
  const end = inline.always(listFootprint(x0, y0, x1, y1, false, false));
  let weights = f32x4.splat(0);
  let reds = weights;
  let greens = weights;
  let blues = weights;
  let change = weights;
  for (let touch = footprint; touch < end; touch += FOOTPRINT_ENTRY_BYTES) {
    const block = load<usize>(touch, 16);
    const share = f32x4.mul(v128.load(touch), v128.load(block, VISIBLE));
    const kept = f32x4.sub(v128.load(block, VISIBLE), share);
    const red = inline.always(residual(block, kept));
    const green = inline.always(residual(block + 16, kept));
    const blue = inline.always(residual(block + 32, kept));
    weights = f32x4.add(weights, f32x4.mul(share, share));
    reds = f32x4.add(reds, f32x4.mul(share, red));
    greens = f32x4.add(greens, f32x4.mul(share, green));
    blues = f32x4.add(blues, f32x4.mul(share, blue));
    change = f32x4.add(change, f32x4.sub(inline.always(squared(red, green, blue)), v128.load(block, ERROR)));
  }
  weight = inline.always(total(weights));
  sumRed = inline.always(total(reds));
  sumGreen = inline.always(total(greens));
  sumBlue = inline.always(total(blues));
  constant = inline.always(total(change));
}

function paintFootprint(end: usize, colour: i32): f32 {
  let change = f32x4.splat(0);
  for (let touch = footprint; touch < end; touch += FOOTPRINT_ENTRY_BYTES) {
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
  paintFootprint(inline.always(listFootprint(x0, y0, x1, y1, joined, true)), colour);
}

/** Like `paint`, but to be undone before the paint above changes. Gives the change in the error. */
export function paintUndoably(x0: f32, y0: f32, x1: f32, y1: f32, colour: i32, joined: bool): f32 {
  const end = inline.always(listFootprint(x0, y0, x1, y1, joined, false));
  saveToJournal(end, BELOW);
  return paintFootprint(end, colour);
}

/** Adds a stroke to the upper layer, underneath all that is there: that layer is built from the last stroke back. */
export function paintAbove(x0: f32, y0: f32, x1: f32, y1: f32, colour: i32, joined: bool): void {
  const end = inline.always(listFootprint(x0, y0, x1, y1, joined, false));
  saveToJournal(end, VISIBLE);
  for (let touch = footprint; touch < end; touch += FOOTPRINT_ENTRY_BYTES) {
    const block = load<usize>(touch, 16);
    const share = f32x4.mul(v128.load(touch), v128.load(block, VISIBLE));
    const kept = f32x4.sub(v128.load(block, VISIBLE), share);
    inline.always(subtractFromTarget(block, colour >> 16, share));
    inline.always(subtractFromTarget(block + 16, (colour >> 8) & 255, share));
    inline.always(subtractFromTarget(block + 32, colour & 255, share));
    v128.store(block, v128.and(kept, f32x4.gt(kept, f32x4.splat(FAINTEST))), VISIBLE);
    inline.always(updateError(block));
  }
}

/** A place in the journal, to go back to. */
export function journalEnd(): usize {
  return journal;
}

/** Makes permanent all that was done since a place in the journal. */
export function commit(since: usize): void {
  journal = since;
}

/** Undoes `paintUndoably` back to a place in the journal. */
export function undoBelow(since: usize): void {
  for (let entry = journal; entry > since;) {
    entry -= JOURNAL_ENTRY_BYTES;
    inline.always(copyFour(load<usize>(entry, 64), entry));
  }
  journal = since;
}

/** Undoes `paintAbove` back to a place in the journal. The paint below may have changed meanwhile. */
export function undoAbove(since: usize): void {
  for (let entry = journal; entry > since;) {
    entry -= JOURNAL_ENTRY_BYTES;
    inline.always(copyFour(load<usize>(entry, 64), entry));
    inline.always(updateError(load<usize>(entry, 64)));
  }
  journal = since;
}
