/** The generation loop that every kind of evolution here runs: select, vary, evaluate, keep the survivors, observe. */
import type { Program } from '../language/program.js';
import type { Random } from '../support/random.js';
import type { Individual } from './individual.js';
import { extendLineage, type Lineage } from './lineage.js';
import { applyAny, type Operator } from './operators/operator.js';
import type { Selection } from './selection.js';

/** A program that joins a population without being bred there. `origin` says what made it, such as `tracing`. */
export interface Seed<P = Program> {
  program: P;
  origin: string;
}

/** An individual in the generation of its birth. A seed has no parents, and its origin is its one operator. */
export interface Child<P = Program> extends Individual<P> {
  parents: readonly Individual<P>[];
  operators: readonly string[];
}

/** Makes the next population, best first, out of the last one and its children. */
export type Survival<P = Program> = (
  population: readonly Individual<P>[],
  children: readonly Child<P>[],
) => Individual<P>[];

/** What the loop must know of the form that programs are bred in. */
export interface Representation<P> {
  /** The same for programs that are the same. */
  hash(program: P): number;
  nodes(program: P): number;
}

export interface Algorithm<P = Program> {
  representation: Representation<P>;
  /** Initialisation: the seeds that enter a generation. An empty population must get at least one. */
  seeds(population: readonly Individual<P>[], random: Random, generation: number): readonly Seed<P>[];
  /** The children that are bred in each generation. */
  children: number;
  selection: Selection<P>;
  crossovers: readonly Operator<P>[];
  mutations: readonly Operator<P>[];
  /** The share of children that are crossed, and the share of those that are mutated too. All others are mutated. */
  crossoverRate: number;
  mutationRate: number;
  /** One call ends before the next begins. */
  evaluate(program: P): number | Promise<number>;
  survival: Survival<P>;
  /** Sees each new population, and all that was born for it. Returning `true` ends the loop. */
  observe?(population: readonly Individual<P>[], children: readonly Child<P>[], generation: number): boolean | void;
}

/** A child that is not yet evaluated. */
type Offspring<P> = Pick<Child<P>, 'program' | 'parents' | 'operators'>;

/** How often a child that is already in its generation is mutated again before it is let in. */
const TRIES_FOR_A_NEW_CHILD = 3;

/** Takes a population from generation `from`, which is 0 for an empty one, to generation `until`. */
export async function evolvePopulation<P>(
  start: readonly Individual<P>[],
  algorithm: Algorithm<P>,
  random: Random,
  { from, until }: { from: number; until: number },
): Promise<readonly Individual<P>[]> {
  let population = start;
  for (let generation = from + 1; generation <= until; generation++) {
    const seeds = algorithm.seeds(population, random, generation);
    const offspring = [
      ...seeds.map(({ program, origin }) => ({ program, parents: [], operators: [origin] })),
      ...(population.length > 0 ? breed(population, algorithm, random) : []),
    ];
    const children = await evaluateAll(offspring, algorithm, generation);
    population = algorithm.survival(population, children);
    if (algorithm.observe?.(population, children, generation) === true) break;
  }
  return population;
}

function breed<P>(population: readonly Individual<P>[], algorithm: Algorithm<P>, random: Random): Offspring<P>[] {
  const { representation, crossovers, mutations, crossoverRate, mutationRate } = algorithm;
  const select = algorithm.selection(population, random);
  const present = new Set([representation.hash(population[0].program)]);
  return Array.from({ length: algorithm.children }, (): Offspring<P> => {
    const parents = [select()];
    const operators: string[] = [];
    let { program } = parents[0];
    const vary = (table: readonly Operator<P>[], mate?: P): void => {
      const variation = applyAny(table, program, random, mate);
      if (!variation) return;
      program = variation.child;
      operators.push(variation.operator);
    };
    if (crossovers.length > 0 && random.chance(crossoverRate)) {
      parents.push(select());
      vary(crossovers, parents[1].program);
    }
    if (operators.length === 0 || random.chance(mutationRate)) vary(mutations);
    let hash = representation.hash(program);
    for (let tries = TRIES_FOR_A_NEW_CHILD; tries > 0 && present.has(hash); tries--) {
      vary(mutations);
      hash = representation.hash(program);
    }
    present.add(hash);
    return { program, parents, operators };
  });
}

async function evaluateAll<P>(offspring: Offspring<P>[], algorithm: Algorithm<P>, born: number): Promise<Child<P>[]> {
  const children: Child<P>[] = [];
  for (const { program, parents, operators } of offspring) {
    const measured = algorithm.evaluate(program);
    // Awaiting a plain number would take a good part of the time that a fast measure does.
    const error = typeof measured === 'number' ? measured : await measured;
    let lineage = parents.at(0)?.lineage;
    for (const operator of operators) lineage = extendLineage(lineage, operator);
    const nodes = algorithm.representation.nodes(program);
    children.push({ program, error, nodes, born, lineage: lineage as Lineage, parents, operators });
  }
  return children;
}
