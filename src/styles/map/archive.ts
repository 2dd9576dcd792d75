/**
 * The archive of MAP-Elites (Mouret and Clune, 2015): a grid of niches, each with the best individual that has fallen
 * into it. We add two rules, without which a few good figures, recoloured or with a petal more, fill the whole grid:
 * no shape is let in twice, and one family holds only a few niches.
 */
import { distance } from '../../fitness/aesthetics/aesthetic-measure.js';
import { type Individual, rank, type SizeCost } from '../../gp/individual.js';
import { type PackedIndividuals, packIndividuals, unpackIndividuals } from '../../gp/packed-individuals.js';

/** Where a drawing belongs. */
export interface Placing {
  /** Row times the number of columns, plus column. */
  niche: number;
  /** The feature vector of its shape. */
  shape: number[];
}

export interface Elite extends Individual, Placing {
  /** The hash of the seed that it descends from, by first parents. */
  family: number;
}

/** Elites, best first, in the form that crosses to a thread and into a checkpoint. */
export interface Archive {
  individuals: PackedIndividuals;
  niches: Uint16Array;
  families: Float64Array;
  /** The feature vectors, end to end. */
  shapes: Float64Array;
}

/** Shapes closer than this count as one. More makes a map more varied, and leaves more of it empty. */
const SAME_SHAPE = { strangers: 0.16, relatives: 0.35 };
/** More lets a good family reach niches that no random turtle does, and makes a map less varied. */
const MOST_NICHES_OF_A_FAMILY = 2;

/** The elites once each candidate in turn has had its chance, best first. */
export function withCandidates(elites: readonly Elite[], candidates: readonly Elite[], sizeCost: SizeCost): Elite[] {
  const costOf = ({ error, nodes }: Elite): number => error + sizeCost(nodes);
  const byNiche = new Map(elites.map((elite) => [elite.niche, elite]));
  for (const candidate of candidates) {
    const holder = byNiche.get(candidate.niche);
    if (costOf(candidate) >= (holder ? costOf(holder) : Infinity)) continue;
    const others = [...byNiche.values()].filter((other) => other !== holder);
    // An empty niche takes any family, so that one which random turtles never reach is still filled.
    if (holder && holder.family !== candidate.family) {
      if (others.filter(({ family }) => family === candidate.family).length >= MOST_NICHES_OF_A_FAMILY) continue;
    }
    const isTwin = ({ shape, family }: Elite): boolean =>
      distance(shape, candidate.shape) < SAME_SHAPE[family === candidate.family ? 'relatives' : 'strangers'];
    if (!others.some(isTwin)) byNiche.set(candidate.niche, candidate);
  }
  return rank([...byNiche.values()], sizeCost);
}

export function packArchive(elites: readonly Elite[]): Archive {
  return {
    individuals: packIndividuals(elites),
    niches: Uint16Array.from(elites, ({ niche }) => niche),
    families: Float64Array.from(elites, ({ family }) => family),
    shapes: Float64Array.from(elites.flatMap(({ shape }) => shape)),
  };
}

export function unpackArchive({ individuals, niches, families, shapes }: Archive): Elite[] {
  const length = shapes.length / niches.length;
  return unpackIndividuals(individuals).map((individual, at) => ({
    ...individual,
    niche: niches[at],
    family: families[at],
    shape: [...shapes.subarray(at * length, (at + 1) * length)],
  }));
}
