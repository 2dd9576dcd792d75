/** The slow, obvious twin of the interpreter. It goes by the instructions' names alone. */
import { expect } from 'vitest';
import { INSTRUCTIONS } from '../../src/language/instructions.js';
import { childrenOf, opcodeOf, type Program } from '../../src/language/program.js';
import type { Segments } from '../../src/turtle/segments.js';

export interface Line {
  x0: number;
  y0: number;
  x1: number;
  y1: number;
  colour: number;
}

export function runPlainly(program: Program) {
  const lines: Line[] = [];
  const levels: Record<string, number> = { RED: 0, GRN: 0, BLU: 221 };
  const state = { x: 0, y: 0, heading: 0, pen: 'DOWN', steps: 0 };
  function perform(expression: Program) {
    const [word, detail, asked] = INSTRUCTIONS[opcodeOf(expression[0])].name.split('_');
    const children = childrenOf(expression);
    const amount = Number(detail ?? 1);
    if (children.length === 0) state.steps++;
    if (word === 'IF') perform(children[asked === state.pen ? 0 : 1]);
    else if (children.length > 0) for (let round = 0; round < amount; round++) children.forEach(perform);
    else if (word === 'PEN') state.pen = detail;
    else if (word in levels) levels[word] = (levels[word] + amount) % 255;
    else if (word === 'FWD') advance(amount);
    else state.heading = (state.heading + (word === 'RIGHT' ? amount : 360 - amount)) % 360;
  }
  function advance(distance: number) {
    const { x, y, heading } = state;
    state.x += distance * Math.cos((heading / 180) * Math.PI);
    state.y += distance * Math.sin((heading / 180) * Math.PI);
    const colour = levels.RED * 65536 + levels.GRN * 256 + levels.BLU;
    if (state.pen === 'DOWN') lines.push({ x0: x, y0: y, x1: state.x, y1: state.y, colour });
  }
  perform(program);
  return { lines, levels, ...state };
}

export function linesOf({ count, points, colours }: Segments): Line[] {
  return Array.from({ length: count }, (_, line) => {
    const [x0, y0, x1, y1] = points.subarray(4 * line, 4 * line + 4);
    return { x0, y0, x1, y1, colour: colours[line] };
  });
}

/** Joins lines that go straight on in one colour, so that drawings compare however their moves were split. */
export function joined(lines: Line[]): Line[] {
  const result: Line[] = [];
  const angle = (line: Line) => Math.atan2(line.y1 - line.y0, line.x1 - line.x0);
  for (const line of lines) {
    const last = result.at(-1);
    const goesOn =
      last?.colour === line.colour &&
      Math.hypot(last.x1 - line.x0, last.y1 - line.y0) < 1e-6 &&
      Math.cos(angle(last) - angle(line)) > 1 - 1e-6;
    if (goesOn) Object.assign(last, { x1: line.x1, y1: line.y1 });
    else result.push({ ...line });
  }
  return result;
}

export function expectSameLines(actual: Line[], expected: Line[], tolerance = 1e-5) {
  const [ours, theirs] = [joined(actual), joined(expected)];
  expect(ours.map((line) => line.colour)).toEqual(theirs.map((line) => line.colour));
  const gap = (a: Line, b: Line) =>
    Math.max(Math.hypot(a.x0 - b.x0, a.y0 - b.y0), Math.hypot(a.x1 - b.x1, a.y1 - b.y1));
  expect(ours.reduce((worst, line, index) => Math.max(worst, gap(line, theirs[index])), 0)).toBeLessThan(tolerance);
}
