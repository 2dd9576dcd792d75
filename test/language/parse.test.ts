import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { INSTRUCTIONS } from '../../src/language/instructions.js';
import { loopToSteps } from '../../src/language/loop-steps.js';
import { line, loop, netOf, turn as turnBy } from '../../src/language/numeric/build.js';
import { toOutline } from '../../src/language/numeric/outline.js';
import { parseProgram, SpellingError } from '../../src/language/parse.js';
import { printCompact, printIndented } from '../../src/language/print.js';
import { isLegal } from '../../src/language/program.js';
import { countSteps } from '../../src/language/steps.js';
import { SourceError } from '../../src/support/errors.js';
import { anyProgram } from '../support/programs.js';

const normal = (text) => printCompact(parseProgram(text));

test('the language has 55 instructions', () => {
  expect(new Set(INSTRUCTIONS.map(({ name }) => name)).size).toBe(55);
});

test('printing and parsing give the program back', () => {
  fc.assert(
    fc.property(anyProgram, fc.integer({ min: 10, max: 120 }), (program, width) => {
      expect(parseProgram(printCompact(program))).toEqual(program);
      expect(parseProgram(printIndented(program, width))).toEqual(program);
    }),
  );
});

test('a program that is looped runs at least the steps asked for, and less than one round more', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 50_000 }), (steps) => {
      const looped = loopToSteps(parseProgram('(BLOCK (FWD_10) (RIGHT_5) (FWD_1))'), steps);
      expect(isLegal(looped)).toBe(true);
      expect(countSteps(looped)).toBeGreaterThanOrEqual(steps);
      expect(countSteps(looped)).toBeLessThan(steps + 3);
    }),
  );
});

describe('is lenient about', () => {
  test.each([
    ['lower case', '(repeat_5 (fwd_100) (right_90))'],
    ['tabs and line ends', '(REPEAT_5\r\n\t(FWD_100)\r\t(RIGHT_90)\n)'],
    ['no-break spaces', '(REPEAT_5\u00a0(FWD_100)\u202f(RIGHT_90))'],
    ['spaces inside parentheses', '( REPEAT_5 ( FWD_100 ) ( RIGHT_90 ) )'],
    ['an outer pair with no name', '((REPEAT_5 (FWD_100) (RIGHT_90)))'],
    ['an empty block', '(REPEAT_5 (FWD_100) (BLOCK) (RIGHT_90))'],
    ['the spellings of the app’s help', '(Repeat_5 (Forward_100) (Right_90))'],
  ])('%s', (_, text) => {
    expect(normal(text)).toBe('(REPEAT_5 (FWD_100) (RIGHT_90))');
  });

  test('several top-level expressions, however many', () => {
    expect(normal('(FWD_5) (LEFT_5)')).toBe('(BLOCK (FWD_5) (LEFT_5))');
    const long = parseProgram('(FWD_5)'.repeat(250));
    expect([isLegal(long), countSteps(long)]).toEqual([true, 250]);
  });
});

describe('names the cause of', () => {
  test.each([
    ['a misspelling', '(BLOCK\n  (FORWARD_5))', 'p.tcode:2:4: FORWARD_5: did you mean FWD_5?'],
    [
      'a number that the language lacks',
      '(RIGHT_144)',
      'RIGHT_144 is not an instruction: write (REPEAT_3 (RIGHT_45) (RIGHT_3))',
    ],
    ['a count that it lacks', '(REPEAT_4 (FWD_1))', 'write (REPEAT_2 (REPEAT_2 ...))'],
    ['11 subexpressions', `(BLOCK ${'(FWD_1)'.repeat(11)})`, 'BLOCK has 11 subexpressions, but at most 10'],
    ['an IF with 1', '(IF_PEN_UP (FWD_1))', 'needs exactly 2 subexpressions, but has 1'],
    ['an IF with 3', '(IF_PEN_UP (FWD_1) (FWD_1) (FWD_1))', 'needs exactly 2 subexpressions, but has 3'],
    ['a missing parenthesis', '(BLOCK (FWD_1)', 'p.tcode:1:1: unbalanced parentheses'],
    ['one parenthesis too many', '(FWD_1))', 'p.tcode:1:8: unbalanced parentheses'],
    ['100,000 nested blocks', '(BLOCK '.repeat(100_000), 'the limit on nesting is 500'],
  ])('%s', (_, text, message) => {
    expect(() => parseProgram(text, 'p.tcode')).toThrow(SourceError);
    expect(() => parseProgram(text, 'p.tcode')).toThrow(message);
  });
});

describe('the fix of an error', () => {
  function mended(text) {
    try {
      return parseProgram(text);
    } catch (error) {
      if (!(error instanceof SpellingError)) throw error;
      return mended(text.slice(0, error.fix.from) + error.fix.text + text.slice(error.fix.to));
    }
  }

  test('does exactly what the words said, even in a branch or a full block', () => {
    const amount = fc.integer({ min: 1, max: 180 });
    fc.assert(
      fc.property(amount, amount, amount, (count, distance, turn) => {
        const body = `(FWD_${distance}) (IF_PEN_DOWN (Left_${turn}) (PEN_UP)) ${'(PEN_DOWN)'.repeat(8)}`;
        const { x, y, heading } = netOf(toOutline(mended(`(REPEAT_${count} ${body})`)));
        const wanted = netOf(loop(count, line(distance), turnBy(-turn)));
        expect(heading).toBe(wanted.heading);
        expect(Math.hypot(x - wanted.x, y - wanted.y)).toBeLessThan(1e-6);
      }),
      { numRuns: 60 },
    );
  });

  test('mends a slip in the letters', () => {
    expect(printCompact(mended('(REPAET_5 (FORWARD_5))'))).toBe('(REPEAT_5 (FWD_5))');
  });

  test.each(['(FWD_7 (FWD_1))', '(REPEAT_4 (FWD_1)', '(FWD_0)'])('is not offered for %s', (text) => {
    expect(() => mended(text)).toThrow(SourceError);
  });
});
