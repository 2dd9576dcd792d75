/** The figure search's table of mutations: the plain tree operators, and those that work on a program's numbers. */
import { type Grammar, grammarOf } from '../../../gp/grammar.js';
import { treeMutations } from '../../../gp/operators/mutations.js';
import { type Operator, withTotalWeight } from '../../../gp/operators/operator.js';
import type { DistanceField } from '../../../image/distance-field.js';
import { fromOutline, type Outline, toOutline } from '../../../language/numeric/outline.js';
import { simplifyOutline } from '../../../language/numeric/simplify.js';
import type { Program } from '../../../language/program.js';
import { uses } from '../../parts.js';
import type { FigureProblem } from '../problem.js';
import { ColourFitter } from './colour-fitting.js';
import { Conformer } from './conform.js';
import { listsIn } from './editable-outline.js';
import { NUMBER_OPERATORS } from './numbers.js';
import { SHAPE_OPERATORS } from './shapes.js';

/** Beside the weights of the other operators. Tree operators find odd short spellings that no other thinks of. */
const TREE_WEIGHT = 24;
/** Fitting colours is slow, and mostly gives the same answer again. */
const COLOUR_WEIGHT = 0.5;
/** A longer move is slow to spell, and never the cheap way to draw. */
const LONGEST_DISTANCE = 2000;

export class FigureOperators {
  readonly grammar: Grammar;
  readonly mutations: Operator[];
  private readonly conformer: Conformer;
  private readonly colourFitter: ColourFitter | undefined;

  constructor({ islandSettings, colourPrefix }: FigureProblem, field: DistanceField) {
    this.grammar = grammarOf(islandSettings);
    this.conformer = new Conformer(this.grammar);
    this.colourFitter = colourPrefix ? undefined : new ColourFitter(field);
    const onOutlines = [
      ...(uses(islandSettings, 'number-operators') ? NUMBER_OPERATORS : []),
      ...(uses(islandSettings, 'shape-operators') ? SHAPE_OPERATORS : []),
    ];
    this.mutations = [
      ...withTotalWeight(treeMutations(this.grammar), TREE_WEIGHT),
      ...onOutlines.map((operator) => this.onTrees(operator)),
    ];
    if (!this.colourFitter) return;
    this.mutations.push({ name: 'fit colours', weight: COLOUR_WEIGHT, apply: (program) => this.coloured(program) });
  }

  /** An outline as a legal program, in the target's colours unless a colour prefix will give them. */
  adopt(outline: Outline): Program | undefined {
    const shape = this.assemble(outline);
    return shape && this.coloured(shape);
  }

  private coloured(shape: Program): Program {
    return (this.colourFitter && this.assemble(this.colourFitter.fitColours(shape))) ?? shape;
  }

  private onTrees(operator: Operator<Outline>): Operator {
    const apply: Operator['apply'] = (program, random) => {
      const outline = toOutline(program);
      const child = operator.apply(outline, random, outline);
      return (child === outline || hasLongMove(child) ? undefined : this.assemble(child)) ?? program;
    };
    return { ...operator, apply };
  }

  private assemble(outline: Outline): Program | undefined {
    return this.conformer.conform(fromOutline(simplifyOutline(outline)));
  }
}

function hasLongMove(outline: Outline): boolean {
  return outline.some((action) =>
    action.type === 'move' ? action.distance > LONGEST_DISTANCE : listsIn(action).some(hasLongMove),
  );
}
