/**
 * AssemblyScript: one pen's ink as it looks from a distance, kept up to date as in direct binary search halftoning
 * (Analoui and Allebach, 1992).
 *
 * A pixel holds the share of it that is still bare (VISIBLE), so ink on ink counts once. A cell, which is a block of
 * two by two pixels, holds the ink that it lacks: its residual e. With G for the blur, the error is |Ge|² = e · GGe.
 * GGe is stored too, so that adding ink d changes the error by d · GGd - 2 d · GGe, which needs only the stroke's cells.
 */
import { FOOTPRINT_ENTRY_BYTES, listFootprint } from './footprint';
import { BLOCK_BYTES, blocks, columns, footprint, openPixels, reserve, rows, VISIBLE } from './memory';
import { total } from './strokes';

/** A stroke leaves this little of a pixel bare, not none, so that it can be erased again by dividing. */
const OPACITY: f32 = 0.985;
/** Where a footprint's entry keeps its cell's offset in the two arrays, and the ink that the cell gains. */
const CELL = 20;
const INK = 24;
/** The taps of GG, with zeros on both sides so that a vector can be read at any offset in a row. */
const WIDEST_ROW = 4096;
const middleTap = memory.data(8 * WIDEST_ROW, 16) + 4 * WIDEST_ROW;

let blurRadius = 0;
let residuals: usize = 0;
let blurred: usize = 0;
/** Room for one more array of cells. */
let spare: usize = 0;

/** Starts afresh with so many cells, of which those within `radius` of the edge must get no ink from `changeInk`. */
export function openInk(across: i32, down: i32, lineWidth: f32, radius: i32): void {
  blurRadius = radius;
  const bytes = 4 * across * (down + 1);
  residuals = openPixels((__heap_base + 127) & ~127, 2 * across, 2 * down, lineWidth, FOOTPRINT_ENTRY_BYTES);
  blurred = residuals + bytes;
  spare = blurred + bytes;
  reserve(spare + bytes);
  memory.fill(residuals, 0, 3 * bytes);
}

export function setBlurTap(offset: i32, weight: f32): void {
  store<f32>(middleTap + 4 * offset, weight);
  store<f32>(middleTap - 4 * offset, weight);
}

/** Both are shares of the cell. A cell that is never set lies off the paper. */
export function setCell(x: i32, y: i32, residual: f32, bare: f32): void {
  store<f32>(residuals + 4 * (y * columns + x), residual);
  v128.store(blocks + (y * columns + x) * BLOCK_BYTES, f32x4.splat(bare), VISIBLE);
}

/** Covers or uncovers a stroke's pixels, and notes in its footprint what each cell gains. Gives the footprint's end. */
function coverPixels(x0: f32, y0: f32, x1: f32, y1: f32, joined: bool, erases: bool): usize {
  const end = inline.always(listFootprint(x0, y0, x1, y1, joined, false));
  for (let entry = footprint; entry < end; entry += FOOTPRINT_ENTRY_BYTES) {
    const block = load<usize>(entry, 16);
    const before = v128.load(block, VISIBLE);
    const kept = f32x4.sub(f32x4.splat(1), f32x4.mul(f32x4.splat(OPACITY), v128.load(entry)));
    const after = erases ? f32x4.div(before, kept) : f32x4.mul(before, kept);
    v128.store(block, after, VISIBLE);
    store<usize>(entry, 4 * ((block - blocks) / BLOCK_BYTES), CELL);
    store<f32>(entry, 0.25 * inline.always(total(f32x4.sub(before, after))), INK);
  }
  return end;
}

function subtractFromResiduals(end: usize): void {
  for (let entry = footprint; entry < end; entry += FOOTPRINT_ENTRY_BYTES) {
    const cell = residuals + load<usize>(entry, CELL);
    store<f32>(cell, load<f32>(cell) - load<f32>(entry, INK));
  }
}

/** Sets up a stroke, before `blurResiduals`. Another pen's only takes up room. */
export function loadInk(x0: f32, y0: f32, x1: f32, y1: f32, joined: bool, isOwnPen: bool): void {
  const end = coverPixels(x0, y0, x1, y1, joined, false);
  if (isOwnPen) subtractFromResiduals(end);
}

/** Blurs along one axis, whose cells lie `stride` bytes apart. Rows run into each other, but only in the margins. */
function blurAlong(from: usize, to: usize, stride: i32): void {
  const bytes = 4 * columns * rows;
  memory.fill(to, 0, bytes);
  for (let offset = -blurRadius; offset <= blurRadius; offset++) {
    const tap = v128.load32_splat(middleTap + 4 * offset);
    const shift = offset * stride;
    for (let at = max(0, -shift), end = bytes - max(0, shift); at < end; at += 16) {
      v128.store(to + at, f32x4.add(v128.load(to + at), f32x4.mul(tap, v128.load(from + at + shift))));
    }
  }
}

export function blurResiduals(): void {
  blurAlong(residuals, spare, 4);
  blurAlong(spare, blurred, 4 * columns);
}

function inkTimesBlurred(end: usize): f32 {
  let sum: f32 = 0;
  for (let entry = footprint; entry < end; entry += FOOTPRINT_ENTRY_BYTES) {
    sum += load<f32>(entry, INK) * load<f32>(blurred + load<usize>(entry, CELL));
  }
  return sum;
}

/** Draws or erases a stroke, and gives the exact change in the error. */
export function changeInk(x0: f32, y0: f32, x1: f32, y1: f32, joined: bool, erases: bool): f32 {
  const end = coverPixels(x0, y0, x1, y1, joined, erases);
  const before = inkTimesBlurred(end);
  const rowBytes: usize = 4 * columns;
  const reach: usize = 4 * blurRadius;
  subtractFromResiduals(end);
  // The footprint is listed row by row. Each row's ink is blurred sideways, and then spread over the rows around it.
  for (let first = footprint, next = first; first < end; first = next) {
    const firstCell = load<usize>(first, CELL);
    const rowEnd = firstCell - (firstCell % rowBytes) + rowBytes;
    while (next < end && load<usize>(next, CELL) < rowEnd) next += FOOTPRINT_ENTRY_BYTES;
    const lastCell = load<usize>(next - FOOTPRINT_ENTRY_BYTES, CELL);
    // Aligned vectors, so that the next row reads what this one wrote without stalling the processor.
    for (let cell = (firstCell - reach) & ~15; cell <= lastCell + reach; cell += 16) {
      let ink = f32x4.splat(0);
      for (let entry = first; entry < next; entry += FOOTPRINT_ENTRY_BYTES) {
        const taps = v128.load(middleTap + cell - load<usize>(entry, CELL));
        ink = f32x4.add(ink, f32x4.mul(taps, v128.load32_splat(entry, INK)));
      }
      let above = blurred + cell;
      let below = above;
      v128.store(above, f32x4.sub(v128.load(above), f32x4.mul(ink, v128.load32_splat(middleTap))));
      for (let tap = middleTap + 4; tap <= middleTap + reach; tap += 4) {
        const share = f32x4.mul(ink, v128.load32_splat(tap));
        above -= rowBytes;
        below += rowBytes;
        v128.store(above, f32x4.sub(v128.load(above), share));
        v128.store(below, f32x4.sub(v128.load(below), share));
      }
    }
  }
  return -before - inkTimesBlurred(end);
}

/** The change in the error that a stroke would make, taking d · GGd as `selfOverlap` times the square of its ink. */
export function tryInk(x0: f32, y0: f32, x1: f32, y1: f32, joined: bool, selfOverlap: f32): f32 {
  const end = inline.always(listFootprint(x0, y0, x1, y1, joined, false));
  let inks = f32x4.splat(0);
  let gains = inks;
  for (let entry = footprint; entry < end; entry += FOOTPRINT_ENTRY_BYTES) {
    const block = load<usize>(entry, 16);
    const ink = f32x4.mul(v128.load(entry), v128.load(block, VISIBLE));
    inks = f32x4.add(inks, ink);
    gains = f32x4.add(gains, f32x4.mul(ink, v128.load32_splat(blurred + 4 * ((block - blocks) / BLOCK_BYTES))));
  }
  const ink: f32 = 0.25 * OPACITY * inline.always(total(inks));
  return selfOverlap * ink * ink - 0.5 * OPACITY * inline.always(total(gains));
}

/** A box of cells' part of the error, up to but not including `right` and `bottom`. */
export function inkErrorIn(left: i32, top: i32, right: i32, bottom: i32): f64 {
  let error: f64 = 0;
  for (let y = top; y < bottom; y++) {
    for (let at = 4 * (y * columns + left), end = at + 4 * (right - left); at < end; at += 4) {
      error += load<f32>(residuals + at) * load<f32>(blurred + at);
    }
  }
  return error;
}

/** How much ink a cell's surroundings lack. */
export function blurredResidual(x: i32, y: i32): f32 {
  return load<f32>(blurred + 4 * (y * columns + x));
}
