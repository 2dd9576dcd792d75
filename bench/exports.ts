/**
 * Times every export and picture of a long painting: npx tsx bench/exports.ts [FILE]
 * With no file, it makes a seeded painting of 100,000 steps.
 */
import { EXPORT_FORMATS, exportTurtle } from '../src/formats/exporters.js';
import { PICTURE_FORMATS, renderTurtle } from '../src/formats/pictures.js';
import { readTurtle } from '../src/formats/read.js';
import type { Turtle } from '../src/formats/turtle.js';
import { COLOUR_MODULUS, FULL_TURN } from '../src/language/instructions.js';
import { assembleColour, assembleForward, assembleTurn } from '../src/language/numeric/assemble.js';
import { countNodes, type Program, sequence } from '../src/language/program.js';
import { countSteps } from '../src/language/steps.js';
import { Random } from '../src/support/random.js';
import { withCommas } from '../src/support/text.js';
import { drawProgram } from '../src/turtle/interpreter.js';

const STEPS = 100_000;
const STROKES_IN_A_COLOUR = 4;

/** Short strokes with no loop, which is the most work for every format. */
function seededPainting(): Turtle {
  const random = new Random('exports');
  const level = (): number => random.below(COLOUR_MODULUS);
  const parts: Program[] = [];
  for (let stroke = 0, steps = 0; steps < STEPS; stroke++) {
    const added = [
      ...(stroke % STROKES_IN_A_COLOUR === 0 ? assembleColour(level(), level(), level(), 'steps') : []),
      ...assembleTurn(random.below(FULL_TURN), 'steps'),
      ...assembleForward(random.between(1, 20), 'steps'),
    ];
    parts.push(...added);
    steps += countNodes(added);
  }
  return { program: sequence(parts) };
}

async function measure(
  work: () => Promise<(string | Buffer)[]>,
): Promise<{ seconds: number; cpu: number; bytes: number }> {
  const [start, cpuBefore] = [performance.now(), process.cpuUsage()];
  const contents = await work();
  const { user, system } = process.cpuUsage(cpuBefore);
  const bytes = contents.reduce((sum, content) => sum + Buffer.byteLength(content), 0);
  return { seconds: (performance.now() - start) / 1000, cpu: (user + system) / 1e6, bytes };
}

const file = process.argv.at(2);
const turtle = file === undefined ? seededPainting() : await readTurtle(file);
const jobs: [string, () => Promise<(string | Buffer)[]>][] = [
  ...PICTURE_FORMATS.map((format): (typeof jobs)[number] => [
    format,
    async () => [(await renderTurtle(turtle, format, { pens: 8 })).content],
  ]),
  ...EXPORT_FORMATS.map((format): (typeof jobs)[number] => [
    format,
    async () => exportTurtle(turtle, format).files.map(({ content }) => content),
  ]),
];

console.log(
  `${withCommas(countSteps(turtle.program))} steps, ${withCommas(drawProgram(turtle.program).count)} lines\n`,
);
console.log('| Format | Seconds | CPU seconds | CPU against PNG | Kilobytes |\n| --- | --: | --: | --: | --: |');
// The first picture also loads sharp.
await renderTurtle(turtle, 'png', { size: 16 });
let pngCpu: number | undefined;
for (const [format, work] of jobs) {
  const { seconds, cpu, bytes } = await measure(work);
  pngCpu ??= cpu;
  const figures = [seconds, cpu, cpu / pngCpu].map((figure) => figure.toFixed(2));
  console.log(`| \`${format}\` | ${figures.join(' | ')} | ${withCommas(bytes / 1000)} |`);
}
