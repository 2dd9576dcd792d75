/** Takes a user's operators into a table, and checks what they give, since only our own are legal by construction. */
import { hashOf, type Program } from '../../language/program.js';
import { isProgram } from '../../language/trees.js';
import { InputError, messageOf } from '../../support/errors.js';
import { type Grammar, obeys } from '../grammar.js';
import type { Operator } from './operator.js';

/** The name of a built-in operator, a plain function, which has a weight of 1, or a function with a name and weight. */
export type OperatorChoice = string | Operator['apply'] | Operator;

/** `option` names the list in errors. Without a list, the built-in operators are used. */
export function operatorTable(
  choices: readonly OperatorChoice[] | undefined,
  builtIn: readonly Operator[],
  grammar: Grammar,
  option: string,
): readonly Operator[] {
  if (!choices) return builtIn;
  return choices.map((choice, at): Operator => {
    const place = `${option}[${at}]`;
    if (typeof choice === 'function') return guarded({ name: choice.name || place, weight: 1, apply: choice }, grammar);
    if (typeof choice === 'string') {
      const operator = builtIn.find(({ name }) => name === choice);
      if (operator) return operator;
      throw new InputError(
        `${place}: ${choice} is not built in: choose from ${builtIn.map(({ name }) => name).join(', ')}`,
      );
    }
    const isWhole = typeof choice?.name === 'string' && typeof choice.apply === 'function';
    if (isWhole && choice.weight > 0 && choice.weight < Infinity) return guarded(choice, grammar);
    throw new InputError(`${place} must be a name, a function, or { name, weight, apply } with a weight above 0`);
  });
}

/** Throws an error that names `maker` if what it gave is no program. */
export function checkMade(made: unknown, maker: string): Program {
  if (isProgram(made)) return made;
  const advice = 'a block has 1 to 10 subexpressions and an IF has 2; buildTree and replaceSubtree keep to that';
  throw new InputError(`${maker} gave something that is not a legal program: ${advice}`);
}

function guarded(operator: Operator, grammar: Grammar): Operator {
  const { name, weight } = operator;
  const apply: Operator['apply'] = (parent, random, mate) => {
    let made: unknown;
    try {
      // It gets copies, so that a change in place harms no member of the population.
      made = operator.apply(parent.slice(), random, mate.slice());
    } catch (error) {
      throw new InputError(`the operator ${name} failed: ${messageOf(error)}`, { cause: error });
    }
    const child = checkMade(made, `the operator ${name}`);
    return obeys(child, grammar) && hashOf(child) !== hashOf(parent) ? child.slice() : parent;
  };
  return { name, weight, apply };
}
