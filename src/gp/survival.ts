/** Ways to make the next population out of the last one and its children. Each gives it best first. */
import type { Representation, Survival } from './generation-loop.js';
import { type Individual, rank, type SizeCost } from './individual.js';
import { byParetoRank } from './pareto-rank.js';

/** Generational replacement with elitism: the best `elites` parents stay, and compete with the children. */
export function elitist<P>(size: number, elites: number, sizeCost: SizeCost): Survival<P> {
  return (population, children) =>
    rank([...population.slice(0, elites), ...children.map(withoutParents)], sizeCost).slice(0, size);
}

/** The best of parents and children together, as in a (μ + λ) strategy, with no two that have one hash. */
export function distinctBest<P>(size: number, sizeCost: SizeCost, representation: Representation<P>): Survival<P> {
  return (population, children) => {
    const byHash = new Map<number, Individual<P>>();
    for (const individual of rank([...population, ...children], sizeCost)) {
      const hash = representation.hash(individual.program);
      if (byHash.size < size && !byHash.has(hash)) byHash.set(hash, withoutParents(individual));
    }
    return [...byHash.values()];
  };
}

/** NSGA-II's replacement: parents and children together, by Pareto rank on error and size and then by crowding. */
export function paretoSurvival<P>(size: number, sizeCost: SizeCost): Survival<P> {
  return (population, children) =>
    rank(byParetoRank([...population, ...children.map(withoutParents)]).slice(0, size), sizeCost);
}

/** A child without its links to its parents, which would keep every earlier generation in memory. */
export function withoutParents<P>({ program, error, nodes, born, lineage }: Individual<P>): Individual<P> {
  return { program, error, nodes, born, lineage };
}
