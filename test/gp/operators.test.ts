import fc from 'fast-check';
import { expect, test } from 'vitest';
import { grammarOf } from '../../src/gp/grammar.js';
import { createProgram } from '../../src/gp/initialise.js';
import { treeCrossovers } from '../../src/gp/operators/crossover.js';
import { treeMutations } from '../../src/gp/operators/mutations.js';
import type { GrammarSettings } from '../../src/gp/settings.js';
import { parseProgram } from '../../src/language/parse.js';
import { printCompact } from '../../src/language/print.js';
import { depthOf, hashOf, isLegal, type Program } from '../../src/language/program.js';
import { countSteps } from '../../src/language/steps.js';
import { Random } from '../../src/support/random.js';

const anyLimits = fc.record({
  maxNodes: fc.integer({ min: 1, max: 60 }),
  maxDepth: fc.integer({ min: 2, max: 7 }),
  maxSteps: fc.oneof(fc.integer({ min: 1, max: 30 }), fc.integer({ min: 1, max: 5000 })),
});
const ROOMY = { maxNodes: 100, maxDepth: 8, maxSteps: 10_000 };

function keeps(program: Program, limits: GrammarSettings) {
  const isSmall = program.length <= limits.maxNodes && depthOf(program) <= limits.maxDepth;
  return isLegal(program) && isSmall && countSteps(program) <= limits.maxSteps;
}

test('creation and every operator keep every limit, and leave their input alone', () => {
  fc.assert(
    fc.property(anyLimits, fc.string(), (limits, seed) => {
      const [grammar, random] = [grammarOf(limits), new Random(seed)];
      let program = createProgram(grammar, random);
      for (let round = 0; round < 60; round++) {
        const [parent, mate, before] = [program, createProgram(grammar, random), hashOf(program)];
        const children = treeMutations(grammar).map(({ apply }) => apply(parent, random, parent));
        const [{ apply: cross }] = treeCrossovers(grammar);
        children.push(cross(parent, random, mate), cross(mate, random, parent), mate);
        if (hashOf(parent) !== before || !children.every((child) => keeps(child, limits))) return false;
        // Favouring large children presses the lineage against its limits.
        program = [random.pick(children), random.pick(children)].sort((a, b) => b.length - a.length)[0];
      }
      return true;
    }),
    { numRuns: 150 },
  );
});

test.each(treeMutations(grammarOf(ROOMY)))('$name mutation changes most programs that have room', ({ apply }) => {
  const random = new Random('room');
  const parent = parseProgram('(REPEAT_3 (FWD_10) (REPEAT_2 (LEFT_5) (FWD_1)) (RED_8))');
  const children = Array.from({ length: 50 }, () => apply(parent, random, parent));
  expect(children.filter((child) => hashOf(child) !== hashOf(parent)).length).toBeGreaterThan(40);
});

test('an ancestor with a long branch that it never takes stays within the steps', () => {
  const limits = { ...ROOMY, maxSteps: 50 };
  const [grammar, random] = [grammarOf(limits), new Random('branch')];
  const parent = parseProgram('(BLOCK (FWD_1) (IF_PEN_UP (REPEAT_100 (FWD_1)) (FWD_2)))');
  for (let round = 0; round < 300; round++) {
    expect(keeps(random.pick(treeMutations(grammar)).apply(parent, random, parent), limits)).toBe(true);
  }
});

test('only the allowed instructions are used', () => {
  const [grammar, random] = [grammarOf({ ...ROOMY, instructions: ['fwd', 'LEFT_90', 'REPEAT_2'] }), new Random('few')];
  let program = createProgram(grammar, random);
  for (let round = 0; round < 300; round++) {
    program = random.pick(treeMutations(grammar)).apply(program, random, program);
    expect(printCompact(program).replace(/FWD_\d+|LEFT_90|REPEAT_2|BLOCK|[() ]/g, '')).toBe('');
  }
  expect(() => grammarOf({ ...ROOMY, instructions: ['FWD', 'LETF_90'] })).toThrow('did you mean LEFT_90?');
  expect(() => grammarOf({ ...ROOMY, instructions: ['LEFT'] })).toThrow('without a FWD');
});
