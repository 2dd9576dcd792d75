/** The painter's pixel loop in WebAssembly SIMD against the same in plain TypeScript: npx tsx bench/paint-kernel.ts */
import { loadKernel } from '../src/styles/paint/kernel.js';
import { Random } from '../src/support/random.js';
import { withCommas } from '../src/support/text.js';
import { type Line, setUpBoth } from '../test/support/plain-kernel.js';

const SIDE = 96;
const LINES = 20_000;
const TRIALS = 15;

/** Strokes measured in a second of processor time. */
function rateOf(kernel: { measure(...line: Line): void }, lines: readonly Line[]): number {
  const start = process.cpuUsage();
  for (const [x0, y0, x1, y1] of lines) kernel.measure(x0, y0, x1, y1);
  const { user, system } = process.cpuUsage(start);
  return (1e6 * lines.length) / (user + system);
}

const kernel = await loadKernel();
console.log('| Line width | Plain, strokes a second | SIMD | Ratio |\n| --- | --- | --- | --- |');
for (const lineWidth of [1.3, 4]) {
  const { plain, anyLine } = setUpBoth(kernel, SIDE, lineWidth, new Random('kernel'));
  const lines = Array.from({ length: LINES }, anyLine);
  let [slow, fast] = [0, 0];
  for (let trial = 0; trial < TRIALS; trial++) {
    slow = Math.max(slow, rateOf(plain, lines));
    fast = Math.max(fast, rateOf(kernel, lines));
  }
  console.log(`| ${lineWidth} px | ${withCommas(slow)} | ${withCommas(fast)} | ${(fast / slow).toFixed(1)} |`);
}
