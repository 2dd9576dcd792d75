import type { GenerationStatistics, Statistics } from './statistics.js';

/** How far a search has come. */
export interface Status {
  generation: number;
  evaluations: number;
  /** The search's own measure of its best, lower being better. It steers and is plotted, but is never a score. */
  error: number;
  nodes: number;
  /** Nothing more is to be gained. */
  finished: boolean;
  /** A search that has no population, such as a painting's, has none. */
  statistics?: Statistics;
}

/** The part of a status that a search's statistics hold. */
export function progressOf(statistics: Statistics): Pick<Status, 'generation' | 'evaluations' | 'statistics'> {
  const { generation = 0, evaluations = 0 } = statistics.recent.at(-1) ?? {};
  return { generation, evaluations, statistics };
}

/** The statistics of the generations after this one. A search with no population counts as having one program. */
export function rowsAfter(earlier: number, status: Status): GenerationStatistics[] {
  const { generation, evaluations, error, nodes, statistics } = status;
  const alone = { generation, evaluations, bestError: error, medianError: error, meanNodes: nodes, distinct: 1 };
  return (statistics?.recent ?? [alone]).filter((row) => row.generation > earlier);
}
