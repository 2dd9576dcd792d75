/** Building and walking trees by the names of their instructions, for users of the library. */
import { InputError } from '../support/errors.js';
import { INSTRUCTIONS, isTerminal, Kind, KIND_OF, MAX_CHILDREN } from './instructions.js';
import { opcodeNamed, suggestName } from './names.js';
import { childrenOf, compound, isLegal, opcodeOf, type Program, subtreeEnd } from './program.js';

/** A subtree, with its place in the program that it is part of. */
export interface Subtree {
  /** The number of nodes before it in the text. The whole program is at 0. */
  at: number;
  /** The instruction at its root, such as `REPEAT_5`. */
  name: string;
  tree: Program;
  children: Program[];
}

export function isProgram(value: unknown): value is Program {
  return value instanceof Uint16Array && isLegal(value);
}

/** The tree with this instruction at its root. It throws rather than give one that the language forbids. */
export function buildTree(name: string, ...children: Program[]): Program {
  const opcode = opcodeNamed(name);
  if (opcode === undefined) {
    const suggestion = suggestName(name);
    throw new InputError(`${name}${suggestion ? `: did you mean ${suggestion}?` : ' is not an instruction'}`);
  }
  const [least, most] = isTerminal(opcode) ? [0, 0] : KIND_OF[opcode] === Kind.Branch ? [2, 2] : [1, MAX_CHILDREN];
  if (children.length < least || children.length > most) {
    const allowed = least === most ? least : `${least} to ${most}`;
    throw new InputError(`${name} takes ${allowed} subexpressions, but was given ${children.length}`);
  }
  if (!children.every(isProgram)) throw new InputError(`a subexpression of ${name} is not a legal program`);
  return compound(opcode, children);
}

/** Every subtree, in the order of the text. */
export function subtreesOf(program: Program): Subtree[] {
  return Array.from(program, (node, at) => ({
    at,
    name: INSTRUCTIONS[opcodeOf(node)].name,
    tree: program.subarray(at, subtreeEnd(program, at)),
    children: childrenOf(program, at),
  }));
}

/** A new program, with `tree` in place of the subtree at `at`. */
export function replaceSubtree(program: Program, at: number, tree: Program): Program {
  if (!Number.isInteger(at) || at < 0 || at >= program.length) {
    throw new InputError(`a program of ${program.length} nodes has no subtree at ${at}`);
  }
  if (!isProgram(tree)) throw new InputError('the new subtree is not a legal program');
  return Uint16Array.from([...program.subarray(0, at), ...tree, ...program.subarray(subtreeEnd(program, at))]);
}
