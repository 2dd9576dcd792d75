import type { Pixels } from '../../raster/pixels.js';
import { packRgb } from '../../turtle/colour.js';

/** Colours are counted in cubes of this many levels a side. */
const CUBE = 16;
const CUBES = 256 / CUBE;

/** The commonest colour, which then needs no paint. Within its cube, the median keeps pure white pure. */
export function commonestColour({ data }: Pixels): number {
  const cubeAt = (at: number): number =>
    (Math.floor(data[at] / CUBE) * CUBES + Math.floor(data[at + 1] / CUBE)) * CUBES + Math.floor(data[at + 2] / CUBE);
  const counts = new Uint32Array(CUBES ** 3);
  for (let at = 0; at < data.length; at += 4) counts[cubeAt(at)]++;
  const most = Math.max(...counts);
  const cube = counts.indexOf(most);
  const levels = [0, 1, 2].map(() => new Uint8Array(most));
  for (let at = 0, found = 0; at < data.length; at += 4) {
    if (cubeAt(at) !== cube) continue;
    for (let channel = 0; channel < 3; channel++) levels[channel][found] = data[at + channel];
    found++;
  }
  const [red, green, blue] = levels.map((channel) => channel.sort()[most >> 1]);
  return packRgb(red, green, blue);
}
