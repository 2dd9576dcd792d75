/**
 * How far children's colours are from their liked parent's, at each stray and with the colour held. It goes by the mean
 * colour of the exact picture's ink, and not by the measure that the breeder uses. Usage: colour-drift.ts [PARENTS]
 */
import type { Turtle } from '../src/formats/turtle.js';
import { initialPopulation, nextGeneration } from '../src/pools/breeding.js';
import { rasterise } from '../src/render/pixels.js';
import { canvasFor, linesOn } from '../src/turtle/canvas.js';

/** Blue is 60 degrees from cyan, and from magenta. */
const FAR_DEGREES = 45;
const CASES = [{ stray: 0.1 }, { stray: 0.5 }, { stray: 1 }, { stray: 0.5, hold: 'colour' }] as const;

async function hueOf({ program, canvas: own }: Turtle): Promise<number> {
  const canvas = canvasFor(own, { size: 160, background: 'black' });
  const { data } = await rasterise(linesOn(program, canvas), canvas);
  const [red, green, blue] = [0, 1, 2].map((channel) =>
    data.reduce((sum, level, at) => (at % 4 === channel ? sum + level : sum), 0),
  );
  return (Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue) * 180) / Math.PI;
}

const first = await initialPopulation([], { seed: 'drift' });
const parents = first.entries.slice(0, Number(process.argv[2] ?? 8));
for (const { stray, ...options } of CASES) {
  const gaps: number[] = [];
  for (const parent of parents) {
    const entries = first.entries.map((entry) => (entry === parent ? { ...entry, mark: 'liked' as const } : entry));
    const next = await nextGeneration(
      { breeding: { ...first.breeding, stray, seed: parent.turtle.id }, entries },
      options,
    );
    const hue = await hueOf(parent.turtle);
    for (const { turtle } of next.entries) gaps.push(180 - Math.abs(180 - Math.abs((await hueOf(turtle)) - hue)));
  }
  const median = gaps.sort((a, b) => a - b)[gaps.length >> 1];
  const far = gaps.filter((gap) => gap > FAR_DEGREES).length;
  console.log(
    `stray ${stray}${'hold' in options ? ', colour held' : ''}: median ${median.toFixed(0)}°, ${far} of ${gaps.length} beyond ${FAR_DEGREES}°`,
  );
}
