/** Ways to choose parents. A population is always given best first. */
import type { Program } from '../language/program.js';
import type { Random } from '../support/random.js';
import type { Individual } from './individual.js';
import { byParetoRank } from './pareto-rank.js';

/** Is shown a generation's population once, and gives the function that draws each of its parents. */
export type Selection<P = Program> = (population: readonly Individual<P>[], random: Random) => () => Individual<P>;

/** Tournament selection: the best of `size` individuals, drawn at random. */
export function tournament<P>(size: number): Selection<P> {
  return (population, random) => () => {
    let winner = population.length;
    for (let entered = 0; entered < size; entered++) winner = Math.min(winner, random.below(population.length));
    return population[winner];
  };
}

/** Roulette selection by linear ranking (Baker, 1985), since errors have no natural zero to be in proportion to. */
export function roulette<P>(): Selection<P> {
  return (population, random) => () => population[Math.floor(population.length * (1 - Math.sqrt(1 - random.next())))];
}

/** NSGA-II's selection (Deb and others, 2002): tournaments of two, by Pareto rank on error and size, then crowding. */
export function paretoTournament<P>(): Selection<P> {
  return (population, random) => tournament<P>(2)(byParetoRank(population), random);
}

/**
 * Static epsilon-lexicase selection (La Cava, Spector and Danai, 2016). The parts of the error are taken in a random
 * order, and each drops those who are worse on it than the best that is left, by more than the population's median
 * absolute deviation there. So a program that is good at one part is bred from, however poor its total. The smallest
 * of the last ones wins, against bloat.
 */
export function epsilonLexicase<P>(partsOf: (individual: Individual<P>) => ArrayLike<number>): Selection<P> {
  return (population, random) => {
    const measured = population.filter(({ error }) => error < Infinity);
    if (measured.length === 0) return () => random.pick(population);
    const rows = measured.map(partsOf);
    const columns = Array.from(rows[0], (_, part) => Float64Array.from(rows, (row) => row[part]));
    const cases = columns.map((errors) => ({ errors, epsilon: medianDeviation(errors) }));
    const everyone = measured.map((_, at) => at);
    return () => {
      let left = everyone;
      for (const { errors, epsilon } of random.shuffled(cases)) {
        if (left.length === 1) break;
        const best = left.reduce((least, at) => Math.min(least, errors[at]), Infinity);
        left = left.filter((at) => errors[at] <= best + epsilon);
      }
      const fewest = left.reduce((least, at) => Math.min(least, measured[at].nodes), Infinity);
      return measured[random.pick(left.filter((at) => measured[at].nodes === fewest))];
    };
  };
}

function medianDeviation(values: Float64Array): number {
  const median = values.toSorted()[values.length >> 1];
  return values.map((value) => Math.abs(value - median)).sort()[values.length >> 1];
}
