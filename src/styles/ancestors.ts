import { type Grammar, obeys } from '../gp/grammar.js';
import type { Program } from '../language/program.js';
import type { Warn } from '../support/errors.js';

/** The ancestors that a run's limits and instructions allow. */
export function usableAncestors(programs: readonly Program[], grammar: Grammar, warn: Warn | undefined): Program[] {
  const usable = programs.filter((program) => obeys(program, grammar));
  if (usable.length < programs.length) {
    const count = `${programs.length - usable.length} of ${programs.length}`;
    warn?.(`left out ancestors (${count}) that go beyond --max-nodes, --max-depth, --max-steps or --instructions`);
  }
  return usable;
}
