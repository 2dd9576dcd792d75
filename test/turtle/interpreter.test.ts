import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseProgram } from '../../src/language/parse.js';
import { countSteps } from '../../src/language/steps.js';
import { fitSegments } from '../../src/turtle/canvas.js';
import { drawProgram, Interpreter } from '../../src/turtle/interpreter.js';
import { expectSameLines, linesOf, runPlainly } from '../support/plain-turtle.js';
import { anyProgram } from '../support/programs.js';

const draw = (text: string) => linesOf(drawProgram(parseProgram(text)));

test('the reference’s square is drawn clockwise in deep blue', () => {
  const lines = draw('( REPEAT_2 ( REPEAT_2 (FWD_100) (RIGHT_90) ) )');
  expect(lines.map(({ x1, y1 }) => `${x1},${y1}`)).toEqual(['100,0', '100,100', '0,100', '0,0']);
  expect(lines.every((line) => line.colour === 0x0000dd)).toBe(true);
});

test('red 250 plus 10 is 5', () => {
  const lines = draw('(BLOCK (REPEAT_50 (RED_2) (RED_3)) (FWD_1) (RED_8) (RED_2) (FWD_1))');
  expect(lines.map((line) => line.colour >> 16)).toEqual([250, 5]);
});

test('the fast interpreter and the step count agree with a plain recursive run', () => {
  const interpreter = new Interpreter();
  fc.assert(
    fc.property(anyProgram, (program) => {
      const plain = runPlainly(program);
      expectSameLines(linesOf(interpreter.run(program)), plain.lines);
      expect(countSteps(program)).toBe(plain.steps);
    }),
    { numRuns: 1000 },
  );
});

test('skipping a loop that retraces itself leaves the same set of lines', () => {
  const skipping = new Interpreter(true);
  const distinct = (lines: object[]) =>
    new Set(
      lines.map((line) =>
        Object.values(line)
          .map((value) => Math.round(value * 1000 + 0.123) + 0)
          .join(),
      ),
    );
  expect(skipping.run(parseProgram('(REPEAT_50 (FWD_10) (RIGHT_90))')).count).toBe(6);
  fc.assert(
    fc.property(anyProgram, (program) => {
      expect(distinct(linesOf(skipping.run(program)))).toEqual(distinct(linesOf(drawProgram(program))));
    }),
    { numRuns: 300 },
  );
});

test('fitting ignores moves with the pen up, and centres a straight line', () => {
  const segments = drawProgram(parseProgram('(BLOCK (FWD_10) (PEN_UP) (LEFT_90) (FWD_100))'));
  const [line] = linesOf(fitSegments(segments, { x: 10, y: 20, width: 100, height: 60 }));
  expect(line).toMatchObject({ x0: 10, y0: 50, x1: 110, y1: 50 });
});

test('a program that would run too long is refused without running', () => {
  expect(() => draw(`${'(REPEAT_100 '.repeat(5)}(FWD_1)${')'.repeat(5)}`)).toThrow(/10,000,000,000 steps; the limit/);
});
