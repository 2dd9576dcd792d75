/** The figure search's mutation: the plain tree operators, and those that work on a program's outline. */
import { type Grammar, grammarOf } from '../../../gp/grammar.js';
import { mutate, type Mutation } from '../../../gp/operators/mutations.js';
import type { DistanceField } from '../../../image/distance-field.js';
import { fromOutline, type Outline, toOutline } from '../../../language/numeric/outline.js';
import { simplifyOutline } from '../../../language/numeric/simplify.js';
import type { Program } from '../../../language/program.js';
import type { Random } from '../../../support/random.js';
import { uses } from '../parts.js';
import type { FigureProblem } from '../problem.js';
import { Conformer } from './conform.js';
import { Draft, type Edit } from './editable-outline.js';
import { NUMBER_EDITS } from './numbers.js';
import { SHAPE_EDITS } from './shapes.js';
import { Tinter } from './tint.js';

/** Beside the weights of the edits. Tree operators find odd short spellings that no edit thinks of. */
const TREE_WEIGHT = 24;
/** Tinting is slow, and mostly gives the same answer again. */
const TINT_WEIGHT = 0.5;
/** A longer move is slow to spell, and never the cheap way to draw. */
const LONGEST_DISTANCE = 2000;

export class Mutator {
  private readonly conformer: Conformer;
  private readonly tinter: Tinter | undefined;
  private readonly operators: Mutation[];
  private readonly weights: number[];

  constructor({ breeding, coat }: FigureProblem, field: DistanceField) {
    this.conformer = new Conformer(grammarOf(breeding));
    const tinter = (this.tinter = coat ? undefined : new Tinter(field));
    const edits = [
      ...(uses(breeding, 'number-operators') ? NUMBER_EDITS : []),
      ...(uses(breeding, 'shape-operators') ? SHAPE_EDITS : []),
    ];
    const table: { weight: number; apply: Mutation }[] = [
      { weight: TREE_WEIGHT, apply: mutate },
      ...edits.map(({ weight, edit }) => ({ weight, apply: this.editing(edit) })),
    ];
    if (tinter) table.push({ weight: TINT_WEIGHT, apply: (program) => this.assemble(tinter.tint(program)) ?? program });
    this.operators = table.map(({ apply }) => apply);
    this.weights = table.map(({ weight }) => weight);
  }

  mutate(program: Program, grammar: Grammar, random: Random): Program {
    return this.operators[random.weighted(this.weights)](program, grammar, random);
  }

  /** A tracing as a legal program, in the target's colours unless a coat will give them. */
  adopt(tracing: Outline): Program | undefined {
    const shape = this.assemble(tracing);
    return (shape && this.tinter && this.assemble(this.tinter.tint(shape))) ?? shape;
  }

  private editing(edit: Edit): Mutation {
    return (program, _, random) => {
      const draft = new Draft(toOutline(program));
      if (draft.sites.length === 0) return program;
      edit(draft, random);
      const isTooLong = draft.sites.some(({ action }) => action.type === 'move' && action.distance > LONGEST_DISTANCE);
      return (isTooLong ? undefined : this.assemble(draft.actions)) ?? program;
    };
  }

  private assemble(outline: Outline): Program | undefined {
    return this.conformer.conform(fromOutline(simplifyOutline(outline)));
  }
}
