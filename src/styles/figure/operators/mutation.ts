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
import { ColourFitter } from './colour-fitting.js';
import { Conformer } from './conform.js';
import { type Edit, EditableOutline } from './editable-outline.js';
import { NUMBER_EDITS } from './numbers.js';
import { SHAPE_EDITS } from './shapes.js';

/** Beside the weights of the edits. Tree operators find odd short spellings that no edit thinks of. */
const TREE_WEIGHT = 24;
/** Fitting colours is slow, and mostly gives the same answer again. */
const COLOUR_WEIGHT = 0.5;
/** A longer move is slow to spell, and never the cheap way to draw. */
const LONGEST_DISTANCE = 2000;

export class Mutator {
  private readonly conformer: Conformer;
  private readonly colourFitter: ColourFitter | undefined;
  private readonly operators: Mutation[];
  private readonly weights: number[];

  constructor({ islandSettings, colourPrefix }: FigureProblem, field: DistanceField) {
    this.conformer = new Conformer(grammarOf(islandSettings));
    const colourFitter = (this.colourFitter = colourPrefix ? undefined : new ColourFitter(field));
    const edits = [
      ...(uses(islandSettings, 'number-operators') ? NUMBER_EDITS : []),
      ...(uses(islandSettings, 'shape-operators') ? SHAPE_EDITS : []),
    ];
    const table: { weight: number; apply: Mutation }[] = [
      { weight: TREE_WEIGHT, apply: mutate },
      ...edits.map(({ weight, edit }) => ({ weight, apply: this.editing(edit) })),
    ];
    if (colourFitter)
      table.push({
        weight: COLOUR_WEIGHT,
        apply: (program) => this.assemble(colourFitter.fitColours(program)) ?? program,
      });
    this.operators = table.map(({ apply }) => apply);
    this.weights = table.map(({ weight }) => weight);
  }

  mutate(program: Program, grammar: Grammar, random: Random): Program {
    return this.operators[random.weighted(this.weights)](program, grammar, random);
  }

  /** A tracing as a legal program, in the target's colours unless a colour prefix will give them. */
  adopt(tracing: Outline): Program | undefined {
    const shape = this.assemble(tracing);
    return (shape && this.colourFitter && this.assemble(this.colourFitter.fitColours(shape))) ?? shape;
  }

  private editing(edit: Edit): Mutation {
    return (program, _, random) => {
      const editable = new EditableOutline(toOutline(program));
      if (editable.sites.length === 0) return program;
      edit(editable, random);
      const isTooLong = editable.sites.some(
        ({ action }) => action.type === 'move' && action.distance > LONGEST_DISTANCE,
      );
      return (isTooLong ? undefined : this.assemble(editable.actions)) ?? program;
    };
  }

  private assemble(outline: Outline): Program | undefined {
    return this.conformer.conform(fromOutline(simplifyOutline(outline)));
  }
}
