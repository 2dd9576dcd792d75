/** What populations did in each generation, and what each operator achieved. */
import type { Algorithm, Child } from './generation-loop.js';
import type { Individual, SizeCost } from './individual.js';

/** One generation, over all islands. */
export interface GenerationStatistics {
  generation: number;
  /** Since the start. */
  evaluations: number;
  bestError: number;
  medianError: number;
  meanNodes: number;
  /** How many different programs there are. */
  distinct: number;
}

/** By an operator's name: the children that it worked on, and how many of those beat their first parent. */
export type OperatorStatistics = Record<string, { tried: number; improved: number }>;

/** What a search keeps in its state. A run writes the rows out as it goes, so only the latest are here. */
export interface Statistics {
  recent: GenerationStatistics[];
  operators: OperatorStatistics;
}

/** One population after one generation, with enough to merge it exactly with others. */
interface Snapshot {
  generation: number;
  births: number;
  errors: Float64Array;
  hashes: Float64Array;
  totalNodes: number;
}

/** What a job saw of one population. */
export interface Observations {
  snapshots: Snapshot[];
  operators: OperatorStatistics;
}

/** More than any round has generations. */
const RECENT_ROWS = 64;

export const NO_STATISTICS: Statistics = { recent: [], operators: {} };

/** An observer for the generation loop. */
export class StatisticsRecorder<P> {
  private snapshots: Snapshot[] = [];
  private readonly operators = new Map<string, OperatorStatistics[string]>();

  constructor(
    private readonly representation: Algorithm<P>['representation'],
    private readonly sizeCost: SizeCost,
  ) {}

  observe(population: readonly Individual<P>[], children: readonly Child<P>[], generation: number): void {
    const [errors, hashes] = [new Float64Array(population.length), new Float64Array(population.length)];
    let totalNodes = 0;
    population.forEach(({ program, error, nodes }, at) => {
      errors[at] = error;
      hashes[at] = this.representation.hash(program);
      totalNodes += nodes;
    });
    this.snapshots.push({ generation, births: children.length, errors, hashes, totalNodes });
    for (const child of children) if (child.parents.length > 0) this.credit(child);
  }

  /** All that was seen since the last call. */
  take(): Observations {
    const observations = { snapshots: this.snapshots, operators: Object.fromEntries(this.operators) };
    this.snapshots = [];
    this.operators.clear();
    return observations;
  }

  private credit({ error, nodes, parents: [parent], operators }: Child<P>): void {
    const isBetter = error + this.sizeCost(nodes) < parent.error + this.sizeCost(parent.nodes);
    for (const name of operators) {
      let counts = this.operators.get(name);
      if (!counts) this.operators.set(name, (counts = { tried: 0, improved: 0 }));
      counts.tried++;
      if (isBetter) counts.improved++;
    }
  }
}

/** Adds a round's observations. Those of the same generation, from different populations, make one row. */
export function addObservations(earlier: Statistics, observations: readonly Observations[]): Statistics {
  const snapshots = observations.flatMap((each) => each.snapshots);
  const recent = [...earlier.recent];
  for (const generation of [...new Set(snapshots.map((each) => each.generation))].sort((a, b) => a - b)) {
    const together = snapshots.filter((each) => each.generation === generation);
    recent.push(rowOf(together, recent.at(-1)?.evaluations ?? 0));
  }
  const operators = sumOfOperators([earlier, ...observations].map((each) => each.operators));
  return { recent: recent.slice(-RECENT_ROWS), operators };
}

/** In the order of their names. */
export function sumOfOperators(all: readonly OperatorStatistics[]): OperatorStatistics {
  const operators = new Map<string, OperatorStatistics[string]>();
  for (const [name, { tried, improved }] of all.flatMap((each) => Object.entries(each))) {
    const sum = operators.get(name) ?? { tried: 0, improved: 0 };
    operators.set(name, { tried: sum.tried + tried, improved: sum.improved + improved });
  }
  return Object.fromEntries([...operators].sort(([a], [b]) => (a < b ? -1 : 1)));
}

function rowOf(snapshots: readonly Snapshot[], evaluationsBefore: number): GenerationStatistics {
  const total = (of: (snapshot: Snapshot) => number): number => snapshots.reduce((sum, each) => sum + of(each), 0);
  const joined = (column: 'errors' | 'hashes'): Float64Array => {
    const all = new Float64Array(total(({ errors }) => errors.length));
    snapshots.reduce((at, each) => (all.set(each[column], at), at + each[column].length), 0);
    return all.sort();
  };
  const [errors, hashes] = [joined('errors'), joined('hashes')];
  return {
    generation: snapshots[0].generation,
    evaluations: evaluationsBefore + total(({ births }) => births),
    bestError: errors[0],
    medianError: (errors[(errors.length - 1) >> 1] + errors[errors.length >> 1]) / 2,
    meanNodes: total(({ totalNodes }) => totalNodes) / errors.length,
    distinct: hashes.filter((hash, at) => hash !== hashes[at - 1]).length,
  };
}
