/** What a run with no target starts from: a canvas, and any ancestors. */
import { grammarOf } from '../../gp/grammar.js';
import { refuseLexicase } from '../../gp/tree-algorithm.js';
import { Kind, KIND_OF } from '../../language/instructions.js';
import type { Program } from '../../language/program.js';
import { InputError } from '../../support/errors.js';
import { canvasFor } from '../../turtle/canvas.js';
import { usableAncestors } from '../ancestors.js';
import type { Problem, SearchInput } from '../style.js';
import { NIGHT, USUAL_LINE_WIDTH } from './canvas.js';

export interface LooksProblem extends Problem {
  ancestors: Program[];
}

export function prepareLooks({ settings, target, ancestors, warn }: SearchInput): LooksProblem {
  if (target)
    throw new InputError(`the style ${settings.style} takes no target: leave out the image, or choose another style`);
  refuseLexicase(settings);
  const grammar = grammarOf(settings);
  // A pen that cannot change colour stays deep blue, which is lost on a dark ground.
  const ground = grammar.terminals.some((opcode) => KIND_OF[opcode] >= Kind.Red) ? NIGHT : 'white';
  const { size, lineWidth = Math.max(1, size * USUAL_LINE_WIDTH), background = ground } = settings;
  const canvas = canvasFor(undefined, { size, lineWidth, background });
  const programs = usableAncestors(
    ancestors.map(({ program }) => program),
    grammar,
    warn,
  );
  if (ancestors.length > 0 && programs.length === 0) {
    throw new InputError('no ancestor keeps the limits on nodes, depth, steps and instructions: raise them');
  }
  return { settings, canvas, ancestors: programs };
}
