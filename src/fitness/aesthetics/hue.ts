/** A colour wheel in twelve parts that look about equally wide. By degrees of hue, a quarter of all colours would be green. */
import { modulo } from '../../language/instructions.js';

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
