import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Kind, opcodesOfKind } from '../../src/language/instructions.js';
import { loopToSteps } from '../../src/language/loop-steps.js';
import { assembleColour, assembleForward, assembleRepeat, assembleTurn } from '../../src/language/numeric/assemble.js';
import { simplify } from '../../src/language/numeric/simplify.js';
import { parseProgram } from '../../src/language/parse.js';
import { printCompact } from '../../src/language/print.js';
import {
  compound,
  countNodes,
  depthOf,
  isLegal,
  type Program,
  sequence,
  terminal,
} from '../../src/language/program.js';
import { countSteps, effectOf } from '../../src/language/steps.js';
import { expectSameLines, runPlainly } from '../support/plain-turtle.js';
import { anyProgram, seededProgram } from '../support/programs.js';

const anyEconomy = fc.constantFrom('nodes', 'subtree', 'steps');

function perform(parts: readonly Program[]) {
  const program = sequence([parseProgram('(PEN_DOWN)'), ...parts]);
  expect(isLegal(program)).toBe(true);
  return runPlainly(program);
}

test('turns, distances and colours come out exactly', () => {
  const level = fc.nat(254);
  fc.assert(
    fc.property(fc.integer({ min: -720, max: 720 }), fc.nat(30_000), anyEconomy, (degrees, units, economy) => {
      expect(perform(assembleTurn(degrees, economy)).heading).toBe((degrees + 720) % 360);
      expect(perform(assembleForward(units, economy)).x).toBe(units);
    }),
  );
  fc.assert(
    fc.property(level, level, level, anyEconomy, (red, green, blue, economy) => {
      const { levels } = perform(assembleColour(red, green, blue, economy));
      expect(levels).toEqual({ RED: red, GRN: green, BLU: (221 + blue) % 255 });
    }),
  );
});

test('no tree of up to four nodes is shorter than the assembled turn or distance', () => {
  const treesOf = (kind: Kind, nodes: number): Program[] =>
    nodes === 1
      ? opcodesOfKind(kind).map(terminal)
      : opcodesOfKind(Kind.Loop).flatMap((loop) => listsOf(kind, nodes - 1).map((list) => compound(loop, list)));
  const listsOf = (kind: Kind, nodes: number): Program[][] =>
    nodes === 0
      ? [[]]
      : Array.from({ length: nodes }, (_, index) => index + 1).flatMap((first) =>
          treesOf(kind, first).flatMap((tree) => listsOf(kind, nodes - first).map((rest) => [tree, ...rest])),
        );
  const longer: string[] = [];
  for (const nodes of [1, 2, 3, 4]) {
    for (const tree of [...treesOf(Kind.Turn, nodes), ...treesOf(Kind.Forward, nodes)]) {
      if (countSteps(tree) > 30) continue;
      const { heading, x } = runPlainly(tree);
      const parts = x > 0 ? assembleForward(x, 'subtree') : assembleTurn(heading, 'subtree');
      if (parts.length > 0 && sequence(parts).length > nodes) longer.push(printCompact(tree));
    }
  }
  expect(longer).toEqual([]);
});

test('the channels of a grey share one loop', () => {
  expect(assembleColour(160, 160, 160).map(printCompact)).toEqual(['(REPEAT_5 (RED_32) (GRN_32) (BLU_32))']);
});

test('a repeat runs its body exactly as often as asked', () => {
  const body = [parseProgram('(FWD_1)'), parseProgram('(RED_1)')];
  fc.assert(fc.property(fc.nat(2500), (count) => void expect(perform(assembleRepeat(count, body)).x).toBe(count)));
  expect(countNodes(assembleRepeat(12, body))).toBe(5);
});

test.each([1, 10, 11, 19, 20, 100, 101, 12_345])('%i siblings nest in order, in the fewest blocks', (count) => {
  const parts = Array.from({ length: count }, (_, index) => terminal(opcodesOfKind(Kind.Forward)[index % 7]));
  const program = sequence(parts);
  expect(isLegal(program)).toBe(true);
  expect(program.length).toBe(count + Math.ceil((count - 1) / 9));
  expect(depthOf(program)).toBeLessThanOrEqual(Math.ceil(Math.log10(count)) + 2);
  expect([...program].filter((node) => node < 256)).toEqual(parts.map((part) => part[0]));
});

test('simplifying keeps the drawing and never adds nodes or steps', () => {
  fc.assert(
    fc.property(anyProgram, (program) => {
      const simpler = simplify(program);
      expect(isLegal(simpler)).toBe(true);
      expect(simpler.length).toBeLessThanOrEqual(program.length);
      expect(countSteps(simpler)).toBeLessThanOrEqual(countSteps(program));
      expectSameLines(runPlainly(simpler).lines, runPlainly(program).lines);
    }),
    { numRuns: 600 },
  );
  const wordy = '(BLOCK (LEFT_45) (BLOCK (IF_PEN_UP (RED_8) (LEFT_45))) (FWD_5) (FWD_5) (PEN_UP) (FWD_1))';
  expect(printCompact(simplify(parseProgram(wordy)))).toBe('(BLOCK (LEFT_90) (FWD_10))');
});

test('looping to a number of steps stops exactly there', () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 1, max: 900 }), (seed, steps) => {
      const program = seededProgram(seed, 300);
      const looped = runPlainly(loopToSteps(program, steps));
      fc.pre(effectOf(program, 0).steps <= 300);
      const rounds = Math.ceil(steps / Math.min(effectOf(program, 0).steps, effectOf(program, 1).steps));
      const long = runPlainly(sequence(Array(rounds).fill(program)));
      expect(looped.steps).toBe(steps);
      expect(looped.lines).toEqual(long.lines.slice(0, looped.lines.length));
    }),
    { numRuns: 40 },
  );
});
