/** A colour wheel in steps that look about equal. By degrees of hue, a quarter of all colours would be green. */
import { modulo } from '../../language/instructions.js';

/** Red, vermilion, orange, yellow, green, sea green, cyan, sky blue, blue, violet, magenta and rose, in degrees. */
const STEPS = [0, 18, 36, 54, 100, 162, 184, 204, 232, 268, 300, 332, 360];
export const HUES = STEPS.length - 1;

/** The hue in degrees at a place on the wheel, where 1 is once round. */
export function hueAt(place: number): number {
  const steps = modulo(place * HUES, HUES);
  const step = Math.floor(steps);
  return STEPS[step] + (steps - step) * (STEPS[step + 1] - STEPS[step]);
}

/** A colour's place on the wheel, from 0 up to 1. Grey counts as red. */
export function placeOfHue(red: number, green: number, blue: number): number {
  const most = Math.max(red, green, blue);
  const range = most - Math.min(red, green, blue);
  if (range === 0) return 0;
  let sixths = 4 + (red - green) / range;
  if (most === red) sixths = (green - blue) / range + (green < blue ? 6 : 0);
  else if (most === green) sixths = 2 + (blue - red) / range;
  let step = 0;
  while (STEPS[step + 1] <= 60 * sixths) step++;
  return (step + (60 * sixths - STEPS[step]) / (STEPS[step + 1] - STEPS[step])) / HUES;
}
