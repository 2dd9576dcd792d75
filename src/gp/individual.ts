/** A program with what is known of it, and the order of merit among such. */
import type { Program } from '../language/program.js';
import type { Lineage } from './lineage.js';

/** `P` is the form that programs are bred in: a tree, unless a search breeds numbers. */
export interface Individual<P = Program> {
  program: P;
  /** Lower is better. */
  error: number;
  nodes: number;
  /** The generation that it was made in, counted from 1. */
  born: number;
  lineage: Lineage;
}

/** What a program of so many nodes is charged, on top of its error: the parsimony pressure. */
export type SizeCost = (nodes: number) => number;

export function linearCost(parsimony: number): SizeCost {
  return (nodes) => parsimony * nodes;
}

/** The individuals, best first by error plus the cost of size. The smaller wins a tie, and then the earlier. */
export function rank<T extends { error: number; nodes: number }>(individuals: readonly T[], sizeCost: SizeCost): T[] {
  return individuals
    .map((individual) => ({ individual, cost: individual.error + sizeCost(individual.nodes) }))
    .sort((a, b) => a.cost - b.cost || a.individual.nodes - b.individual.nodes)
    .map(({ individual }) => individual);
}
