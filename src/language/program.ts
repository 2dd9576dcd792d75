import { BLOCK, INSTRUCTIONS, isTerminal, Kind, KIND_OF, MAX_CHILDREN, OPCODES } from './instructions.js';

/**
 * A tree as a flat prefix list. Each node holds its opcode in the low byte and its number of children in the high one,
 * so `length` is the number of nodes. Programs are shared freely and never changed in place.
 */
export type Program = Uint16Array;

export function nodeOf(opcode: number, children: number): number {
  return opcode | (children << 8);
}

export function opcodeOf(node: number): number {
  return node & 0xff;
}

export function arityOf(node: number): number {
  return node >> 8;
}

/** The index just past the subtree that starts at `start`. */
export function subtreeEnd(program: Program, start: number): number {
  let at = start;
  for (let open = 1; open > 0; at++) open += arityOf(program[at]) - 1;
  return at;
}

/** The subexpressions of the node at `start`, as views into the program. */
export function childrenOf(program: Program, start: number = 0): Program[] {
  const children: Program[] = [];
  for (let left = arityOf(program[start]), at = start + 1; left > 0; left--) {
    const end = subtreeEnd(program, at);
    children.push(program.subarray(at, end));
    at = end;
  }
  return children;
}

const LEAVES: readonly Program[] = OPCODES.map((opcode) => Uint16Array.of(opcode));

export function terminal(opcode: number): Program {
  return LEAVES[opcode];
}

/** Puts children under a block or a branch. More than ten go into as few nested BLOCKs as will hold them. */
export function compound(opcode: number, children: readonly Program[]): Program {
  const nested = nest(children);
  const program = new Uint16Array(countNodes(nested) + 1);
  program[0] = nodeOf(opcode, nested.length);
  let at = 1;
  for (const child of nested) {
    if (child.length === 1) program[at] = child[0];
    else program.set(child, at);
    at += child.length;
  }
  return program;
}

/** One expression that runs all the parts in order. There must be at least one. */
export function sequence(parts: readonly Program[]): Program {
  return parts.length === 1 ? parts[0] : compound(BLOCK, parts);
}

export function countNodes(parts: readonly Program[]): number {
  let nodes = 0;
  for (const part of parts) nodes += part.length;
  return nodes;
}

function nest(parts: readonly Program[]): readonly Program[] {
  if (parts.length <= MAX_CHILDREN) return parts;
  // Only the first group may be short, so that every other BLOCK is full and the tree stays shallow.
  let size = ((parts.length - 2) % (MAX_CHILDREN - 1)) + 2;
  const grouped: Program[] = [];
  let at = 0;
  while (at + size <= parts.length && grouped.length + parts.length - at > MAX_CHILDREN) {
    grouped.push(compound(BLOCK, parts.slice(at, at + size)));
    at += size;
    size = MAX_CHILDREN;
  }
  return nest(grouped.concat(parts.slice(at)));
}

/** The number of levels: 1 for a lone terminal. */
export function depthOf(program: Program): number {
  const unfinished: number[] = [];
  let deepest = 0;
  for (const node of program) {
    if (unfinished.length > 0) unfinished[unfinished.length - 1]--;
    unfinished.push(arityOf(node));
    if (unfinished.length > deepest) deepest = unfinished.length;
    while (unfinished.length > 0 && unfinished[unfinished.length - 1] === 0) unfinished.pop();
  }
  return deepest;
}

/** Whether the array is exactly one tree that the language allows. */
export function isLegal(program: Program): boolean {
  let open = 1;
  for (const node of program) {
    const opcode = opcodeOf(node);
    const arity = arityOf(node);
    if (open === 0 || opcode >= INSTRUCTIONS.length) return false;
    const fits = isTerminal(opcode)
      ? arity === 0
      : KIND_OF[opcode] === Kind.Branch
        ? arity === 2
        : arity >= 1 && arity <= MAX_CHILDREN;
    if (!fits) return false;
    open += arity - 1;
  }
  return open === 0;
}

/** A 53-bit hash, for telling duplicates apart without building strings. */
export function hashOf(program: Program): number {
  let low = 0x811c9dc5;
  let high = program.length;
  for (let at = 0; at < program.length; at++) {
    low = Math.imul(low ^ program[at], 0x01000193);
    high = Math.imul(high + program[at], 0x85ebca6b);
    high ^= high >>> 13;
  }
  return (high >>> 11) * 0x1_0000_0000 + (low >>> 0);
}
