/**
 * Draws hard pictures for `bench/figures.ts`: seeded rosettes of nested loops, and true spirograph curves.
 *
 *     npx tsx bench/make-tangles.ts FOLDER [--rosettes 12] [--spirographs 4] [--seed 1]
 */
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import sharp from 'sharp';
import { AMOUNT_OF, FULL_TURN, INSTRUCTIONS, Kind, modulo, opcodesOfKind } from '../src/language/instructions.js';
import { parseProgram } from '../src/language/parse.js';
import { encodePixels, rasterise } from '../src/render/pixels.js';
import { Random } from '../src/support/random.js';
import { canvasFor, linesOn } from '../src/turtle/canvas.js';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rosettes: { type: 'string', default: '12' },
    spirographs: { type: 'string', default: '4' },
    seed: { type: 'string', default: '1' },
  },
});

const CANVAS = canvasFor(undefined, { size: 600, lineWidth: 2 });
/** A rosette counts with so many copies of its body, so many nodes, and so many times its side in line. */
const RANGES = { copies: [5, 30], nodes: [20, 36], length: [18, 45] };

/** Expressions, and how far they turn the turtle. */
interface Part {
  text: string;
  turn: number;
}

function joined(parts: readonly Part[]): Part {
  return { text: parts.map(({ text }) => text).join(' '), turn: parts.reduce((sum, { turn }) => sum + turn, 0) };
}

function partOf(random: Random, depth: number): Part {
  if (depth > 0 && random.chance(0.7)) {
    const count = random.pick([2, 3, 3, 5, 5, 10]);
    const body = joined(Array.from({ length: random.between(1, 2) }, () => partOf(random, depth - 1)));
    return { text: `(REPEAT_${count} ${body.text})`, turn: count * body.turn };
  }
  const turns = Array.from({ length: random.between(1, 2) }, (): Part => {
    const opcode = random.pick(opcodesOfKind(Kind.Turn));
    return { text: `(${INSTRUCTIONS[opcode].name})`, turn: AMOUNT_OF[opcode] };
  });
  return joined([{ text: `(FWD_${random.pick([5, 10, 10, 50, 50, 100])})`, turn: 0 }, ...turns]);
}

function divisor(a: number, b: number): number {
  return b === 0 ? a : divisor(b, a % b);
}

async function rosette(random: Random): Promise<{ nodes: number; png: Uint8Array }> {
  const isWithin = (value: number, [least, most]: number[]): boolean => value >= least && value <= most;
  for (;;) {
    const { text, turn } = joined(Array.from({ length: 3 }, () => partOf(random, 2)));
    const copies = FULL_TURN / divisor(FULL_TURN, modulo(turn, FULL_TURN));
    if (!isWithin(copies, RANGES.copies)) continue;
    const program = parseProgram(`(REPEAT_50 ${text})`);
    const lines = linesOn(program, CANVAS);
    let length = 0;
    for (let at = 0; at < 4 * lines.count; at += 4) {
      length += Math.hypot(lines.points[at + 2] - lines.points[at], lines.points[at + 3] - lines.points[at + 1]);
    }
    if (!isWithin(program.length, RANGES.nodes) || !isWithin((length * copies) / 50 / CANVAS.width, RANGES.length))
      continue;
    return { nodes: program.length, png: await encodePixels(await rasterise(lines, CANVAS), 'png') };
  }
}

/** A hypotrochoid: the path of a pen in a wheel that rolls inside a ring. No program draws it exactly. */
function spirograph(random: Random): Promise<Uint8Array> {
  const lobes = random.between(7, 20);
  const turns = random.pick([3, 4, 5, 7, 9, 11, 13].filter((each) => each < lobes - 1 && divisor(lobes, each) === 1));
  const [centre, pen] = [lobes - turns, turns * (0.6 + 0.35 * random.next())];
  const [middle, count] = [CANVAS.width / 2, 4000];
  const scale = CANVAS.frame.width / 2 / (centre + pen);
  const points = Array.from({ length: count }, (_, at) => {
    const angle = (2 * Math.PI * turns * at) / count;
    const x = centre * Math.cos(angle) + pen * Math.cos((centre * angle) / turns);
    const y = centre * Math.sin(angle) - pen * Math.sin((centre * angle) / turns);
    return `${middle + scale * x},${middle + scale * y}`;
  });
  const polygon = `<polygon points="${points.join(' ')}" fill="none" stroke="#000" stroke-width="${CANVAS.lineWidth}"/>`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${CANVAS.width}" height="${CANVAS.width}">${polygon}</svg>`;
  return sharp(Buffer.from(svg)).flatten({ background: '#fff' }).png().toBuffer();
}

if (positionals.length !== 1) throw new Error('usage: npx tsx bench/make-tangles.ts FOLDER');
const [folder] = positionals;
await mkdir(folder, { recursive: true });
const random = new Random(flags.seed);
for (let index = 1; index <= Number(flags.rosettes); index++) {
  const { nodes, png } = await rosette(random);
  await writeFile(join(folder, `rosette-${index}-of-${nodes}.png`), png);
}
for (let index = 1; index <= Number(flags.spirographs); index++) {
  await writeFile(join(folder, `spirograph-${index}.png`), await spirograph(random));
}
