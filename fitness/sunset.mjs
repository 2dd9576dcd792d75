// An example of a fitness module. Try it with: evoturtle evolve --fitness fitness/sunset.mjs --out sunset
// It asks for lines all over the canvas, that are gold in the middle and violet at the rim.

const GOLD = [254, 200, 60];
const VIOLET = [130, 40, 230];
const GRID = 16;

/** Gives the candidate's error: the lower, the better. */
export default function sunset({ lines, canvas: { width, height } }) {
  const visited = new Set();
  let wrongness = 0;
  for (const { x0, y0, x1, y1, colour } of lines) {
    const x = (x0 + x1) / 2 / width;
    const y = (y0 + y1) / 2 / height;
    const outwards = Math.min(1, 2 * Math.hypot(x - 0.5, y - 0.5));
    const wanted = GOLD.map((level, channel) => level + outwards * (VIOLET[channel] - level));
    wrongness += Math.hypot(...colour.map((level, channel) => level - wanted[channel])) / 255;
    visited.add(Math.floor(y * GRID) * GRID + Math.floor(x * GRID));
  }
  const emptiness = 1 - visited.size / GRID ** 2;
  return wrongness / lines.length + emptiness / 2;
}
