/** Initialisation: random trees, and first populations. */
import { Kind, KIND_OF } from '../language/instructions.js';
import { nodeOf, type Program } from '../language/program.js';
import type { Random } from '../support/random.js';
import type { Seed } from './generation-loop.js';
import type { Grammar, Room } from './grammar.js';
import { applyAny, type Operator } from './operators/operator.js';
import { iterationsOf } from './tree-metrics.js';

/** The depths that new programs are spread over. Deeper ones are mostly scribble. */
const RAMP = { shallowest: 2, deepest: 4 };
const MOST_NEW_CHILDREN = 5;
/** In a tree that need not be full, the chance that a node below the root is a terminal. */
const LEAF_CHANCE = 0.65;

/** Ramped half-and-half (Koza, 1992): a random depth, and either a full tree or a ragged one. */
export function createProgram(grammar: Grammar, random: Random): Program {
  const depth = Math.min(grammar.limits.depth, random.between(RAMP.shallowest, RAMP.deepest));
  return growTree(grammar, { ...grammar.limits, depth }, random, random.chance(0.5));
}

/** A first population of at least `count`: all the seeds, and then half mutants of them and half random trees. */
export function withVariants(
  seeds: readonly Seed[],
  count: number,
  grammar: Grammar,
  mutations: readonly Operator[],
  random: Random,
): Seed[] {
  const filling = Array.from({ length: Math.max(0, count - seeds.length) }, (): Seed => {
    const seed = seeds.length > 0 && random.chance(0.5) ? random.pick(seeds) : undefined;
    const mutant = seed && applyAny(mutations, seed.program, random)?.child;
    if (seed && mutant) return { program: mutant, origin: `mutant of ${seed.origin}` };
    return { program: createProgram(grammar, random), origin: 'random tree' };
  });
  return [...seeds, ...filling];
}

/** A random tree that fits the room, which must hold at least one terminal. */
export function growTree(grammar: Grammar, room: Room, random: Random, full: boolean = false): Program {
  const nodes: number[] = [];

  /** Appends a subtree, and gives its steps. */
  function grow(maxNodes: number, depth: number, maxSteps: number): number {
    const isLeaf = depth <= 1 || maxNodes < 2 || (!full && nodes.length > 0 && random.chance(LEAF_CHANCE));
    if (isLeaf) {
      nodes.push(random.pick(grammar.terminals));
      return 1;
    }
    const opcode = pickCompound(grammar, maxNodes - 1, maxSteps, random);
    const isBranch = KIND_OF[opcode] === Kind.Branch;
    const bodySteps = Math.floor(maxSteps / iterationsOf(opcode));
    const arity = isBranch ? 2 : Math.min(random.between(2, MOST_NEW_CHILDREN), maxNodes - 1, bodySteps);
    const last = nodes.length + maxNodes;
    nodes.push(nodeOf(opcode, arity));
    let used = 0;
    for (let later = arity - 1; later >= 0; later--) {
      // Each later sibling is left a node and a step.
      const steps = grow(last - nodes.length - later, depth - 1, isBranch ? bodySteps : bodySteps - used - later);
      used = isBranch ? Math.max(used, steps) : used + steps;
    }
    return used * iterationsOf(opcode);
  }

  grow(room.nodes, room.depth, room.steps);
  return Uint16Array.from(nodes);
}

/** A loop of at most `mostIterations`, or a branch if there are nodes for both of its sides. BLOCK always fits. */
export function pickCompound(grammar: Grammar, spareNodes: number, mostIterations: number, random: Random): number {
  return random.pick(
    grammar.compounds.filter((opcode) =>
      KIND_OF[opcode] === Kind.Branch ? spareNodes >= 2 : iterationsOf(opcode) <= mostIterations,
    ),
  );
}
