/** The direction that lines should take at each pixel: along the picture's forms, by its smoothed structure tensor. */
import { FULL_TURN, modulo } from '../../language/instructions.js';
import type { Pixels } from '../../render/pixels.js';
import { atan2 } from '../../support/portable-math.js';
import { blurred, planeOf } from './plane.js';

/**
 * The tensor is smoothed a little, to follow edges, and much, to carry their direction into flat areas. Both are shares
 * of the longer side. More gives calmer, longer lines, which cut across small shapes.
 */
const NEAR_SIGMA = 0.004;
const FAR_SIGMA = 0.024;
const FAR_WEIGHT = 2.5;
/** This share of the longer side is ignored along each edge, where scans often have a frame that is no form. */
const BORDER = 0.012;
/** A gradient of this many levels in a pixel is half as decisive as a sharp edge. Less follows noise too. */
const FAINT_GRADIENT = 6;
/** How strongly areas without a direction of their own are hatched like a right-handed artist's: up to the right. */
const HATCHING_WEIGHT = 0.05;

/** Gives headings in degrees from 0 to 179, since a line is the same both ways. */
export function directionField(picture: Pixels): Uint8Array {
  const { width, height, data } = picture;
  // Directions are averaged as vectors of twice the angle, in which opposite gradients agree.
  const [cosines, sines] = [planeOf(picture, () => 0), planeOf(picture, () => 0)];
  const side = Math.max(width, height);
  const border = Math.ceil(BORDER * side);
  for (let y = border; y < height - border; y++) {
    for (let x = border, at = y * width + x; x < width - border; x++, at++) {
      let xx = 0;
      let xy = 0;
      let yy = 0;
      for (let level = 4 * at; level < 4 * at + 3; level++) {
        const dx = derivative(data, level, 4, 4 * width);
        const dy = derivative(data, level, 4 * width, 4);
        xx += dx * dx;
        xy += dx * dy;
        yy += dy * dy;
      }
      const strength = xx + yy + 3 * FAINT_GRADIENT * FAINT_GRADIENT;
      cosines.values[at] = (xx - yy) / strength;
      sines.values[at] = (2 * xy) / strength;
    }
  }
  const [cosine, sine] = [cosines, sines].map((plane) => {
    const [near, far] = [blurred(plane, NEAR_SIGMA * side).values, blurred(plane, FAR_SIGMA * side).values];
    return near.map((value, at) => value + FAR_WEIGHT * far[at]);
  });
  return new Uint8Array(width * height).map((_, at) => {
    const gradient = (atan2(sine[at] + HATCHING_WEIGHT, cosine[at]) * FULL_TURN) / (4 * Math.PI);
    return modulo(Math.round(gradient + FULL_TURN / 4), FULL_TURN / 2);
  });
}

/** Scharr's derivative along the axis whose pixels are `along` bytes apart, smoothed across it. */
function derivative(data: Uint8Array, at: number, along: number, across: number): number {
  const after = 10 * data[at + along] + 3 * (data[at + along + across] + data[at + along - across]);
  const before = 10 * data[at - along] + 3 * (data[at - along + across] + data[at - along - across]);
  return (after - before) / 32;
}
