/** The mutations of trees. Each gives a new program within the grammar, or the same one if it has no room to act. */
import { BLOCK, isTerminal, Kind, KIND_OF, MAX_CHILDREN } from '../../language/instructions.js';
import { arityOf, childrenOf, compound, nodeOf, opcodeOf, type Program, terminal } from '../../language/program.js';
import type { Random } from '../../support/random.js';
import type { Grammar, Room } from '../grammar.js';
import { growTree, pickCompound } from '../initialise.js';
import { iterationsOf, TreeMetrics } from '../tree-metrics.js';
import type { Operator } from './operator.js';

/** A point mutation usually stays in its family, since a turn that becomes a colour is two changes at once. */
const SAME_KIND_CHANCE = 0.7;
const DEEPEST_NEW_SUBTREE = 3;

const metrics = new TreeMetrics();

/** A random node of the measured program that passes the test, or -1. */
function pickNode(random: Random, passes: (at: number) => boolean): number {
  let count = 0;
  for (let at = 0; at < metrics.program.length; at++) if (passes(at)) count++;
  if (count === 0) return -1;
  let at = 0;
  for (let left = random.below(count); !passes(at) || left-- > 0;) at++;
  return at;
}

function isLoop(at: number): boolean {
  return KIND_OF[opcodeOf(metrics.program[at])] === Kind.Loop;
}

function smallSubtree(grammar: Grammar, room: Room, random: Random): Program {
  return growTree(grammar, { ...room, depth: Math.min(room.depth, random.between(1, DEEPEST_NEW_SUBTREE)) }, random);
}

/** Changes one instruction. */
function point(program: Program, grammar: Grammar, random: Random): Program {
  const at = random.below(program.length);
  const old = opcodeOf(program[at]);
  metrics.of(program, grammar.limits);
  const mostIterations = metrics.roomAt(at).steps / (metrics.steps[at] / iterationsOf(old));
  const keepsKind = !isTerminal(old) || random.chance(SAME_KIND_CHANCE);
  const choices = (isTerminal(old) ? grammar.terminals : grammar.compounds).filter(
    (opcode) =>
      opcode !== old && (!keepsKind || KIND_OF[opcode] === KIND_OF[old]) && iterationsOf(opcode) <= mostIterations,
  );
  if (choices.length === 0) return program;
  const child = program.slice();
  child[at] = nodeOf(random.pick(choices), arityOf(program[at]));
  return metrics.confirmed(child);
}

/** Grows a new subtree in place of one. */
function subtree(program: Program, grammar: Grammar, random: Random): Program {
  const at = random.below(program.length);
  const room = metrics.of(program, grammar.limits).roomAt(at);
  return metrics.replace(at, smallSubtree(grammar, room, random));
}

/** Adds a child to a block that has fewer than ten. */
function insert(program: Program, grammar: Grammar, random: Random): Program {
  metrics.of(program, grammar.limits);
  const spareSteps = (at: number): number =>
    Math.floor((metrics.roomAt(at).steps - metrics.steps[at]) / iterationsOf(program[at]));
  const at = pickNode(random, (node) => isLoop(node) && arityOf(program[node]) < MAX_CHILDREN && spareSteps(node) >= 1);
  if (at < 0 || program.length >= grammar.limits.nodes) return program;
  const room = {
    nodes: grammar.limits.nodes - program.length,
    depth: metrics.roomAt(at).depth - 1,
    steps: spareSteps(at),
  };
  const children = childrenOf(program, at);
  children.splice(random.below(children.length + 1), 0, smallSubtree(grammar, room, random));
  return metrics.replace(at, compound(opcodeOf(program[at]), children));
}

/** Takes a child from a block that has more than one. */
function remove(program: Program, grammar: Grammar, random: Random): Program {
  metrics.of(program, grammar.limits);
  const at = pickNode(random, (node) => isLoop(node) && arityOf(program[node]) > 1);
  if (at < 0) return program;
  const children = childrenOf(program, at);
  children.splice(random.below(children.length), 1);
  return metrics.replace(at, compound(opcodeOf(program[at]), children));
}

/** Puts a subtree under a new loop or branch, with a new terminal beside it where there is room. */
function wrap(program: Program, grammar: Grammar, random: Random): Program {
  metrics.of(program, grammar.limits);
  const spareNodes = grammar.limits.nodes - program.length;
  const at = pickNode(random, (node) => metrics.height[node] < metrics.roomAt(node).depth);
  if (at < 0 || spareNodes < 1) return program;
  const { steps } = metrics.roomAt(at);
  const hasSibling = spareNodes >= 2 && steps > metrics.steps[at];
  const opcode = pickCompound(grammar, hasSibling ? 2 : 1, steps / (metrics.steps[at] + Number(hasSibling)), random);
  const children = [metrics.subtree(at)];
  const needsSibling = opcode === BLOCK || KIND_OF[opcode] === Kind.Branch;
  if (hasSibling && (needsSibling || random.chance(0.5))) {
    children.splice(random.below(2), 0, terminal(random.pick(grammar.terminals)));
  }
  return metrics.replace(at, compound(opcode, children));
}

/** Puts one of a subtree's own descendants in its place (Kinnear, 1993). */
function hoist(program: Program, grammar: Grammar, random: Random): Program {
  metrics.of(program, grammar.limits);
  const at = pickNode(random, (node) => metrics.height[node] > 1);
  return at < 0 ? program : metrics.replace(at, metrics.subtree(random.between(at + 1, metrics.end[at] - 1)));
}

/** Puts a terminal in place of a subtree (Angeline, 1996). */
function shrink(program: Program, grammar: Grammar, random: Random): Program {
  metrics.of(program, grammar.limits);
  const at = pickNode(random, (node) => node > 0 && metrics.height[node] > 1);
  return at < 0 ? program : metrics.replace(at, terminal(random.pick(grammar.terminals)));
}

/** The weights favour small changes, which are the ones that most often help. */
export function treeMutations(grammar: Grammar): Operator[] {
  const operator = (name: string, weight: number, mutate: typeof point): Operator => ({
    name,
    weight,
    apply: (program, random) => mutate(program, grammar, random),
  });
  return [
    operator('point', 6, point),
    operator('subtree', 2, subtree),
    operator('insert', 4, insert),
    operator('delete', 3, remove),
    operator('wrap', 2, wrap),
    operator('hoist', 1, hoist),
    operator('shrink', 1, shrink),
  ];
}
