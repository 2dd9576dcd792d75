/** A colour wheel in twelve parts that look about equally wide. By degrees of hue, a quarter of all colours would be green. */
import { modulo } from '../../language/instructions.js';
import { atan2, cos, hypot, sin } from '../../support/portable-math.js';

/** Red, vermilion, orange, yellow, green, sea green, cyan, sky blue, blue, violet, magenta and rose, in degrees. */
const HUE_DEGREES = [0, 18, 36, 54, 100, 162, 184, 204, 232, 268, 300, 332, 360];
export const HUES = HUE_DEGREES.length - 1;

/** The hue in degrees at a place on the wheel, where 1 is once round. */
export function hueAt(place: number): number {
  const parts = modulo(place * HUES, HUES);
  const part = Math.floor(parts);
  return HUE_DEGREES[part] + (parts - part) * (HUE_DEGREES[part + 1] - HUE_DEGREES[part]);
}

/** A colour's place on the wheel, from 0 up to 1. Grey counts as red. */
export function placeOfHue(red: number, green: number, blue: number): number {
  const most = Math.max(red, green, blue);
  const range = most - Math.min(red, green, blue);
  if (range === 0) return 0;
  let sixths = 4 + (red - green) / range;
  if (most === red) sixths = (green - blue) / range + (green < blue ? 6 : 0);
  else if (most === green) sixths = 2 + (blue - red) / range;
  let part = 0;
  while (HUE_DEGREES[part + 1] <= 60 * sixths) part++;
  return (part + (60 * sixths - HUE_DEGREES[part]) / (HUE_DEGREES[part + 1] - HUE_DEGREES[part])) / HUES;
}

const BIN_ANGLES = Array.from({ length: HUES }, (_, bin) => (2 * Math.PI * bin) / HUES);
const [BIN_COSINES, BIN_SINES] = [BIN_ANGLES.map(cos), BIN_ANGLES.map(sin)];

/** The circular mean of a histogram of hues, as a place on the wheel, and how closely they gather there, from 0 to 1. */
export function mainHueOf(shares: readonly number[]): { place: number; concentration: number } {
  const [x, y] = [BIN_COSINES, BIN_SINES].map((table) =>
    shares.reduce((sum, share, bin) => sum + share * table[bin], 0),
  );
  return { place: modulo(atan2(y, x) / (2 * Math.PI), 1), concentration: hypot(x, y) };
}

/** The earth mover's distance round the wheel: how far, in turns, one histogram's hues must go on average to be the other's. */
export function hueDistance(one: readonly number[], other: readonly number[]): number {
  let surplus = 0;
  const carried = one.map((share, bin) => (surplus += share - other[bin]));
  // On a circle any constant flow can be added, and taking off the median leaves the least.
  const median = carried.toSorted((a, b) => a - b)[HUES / 2];
  return carried.reduce((sum, flow) => sum + Math.abs(flow - median), 0) / HUES;
}
