/** Individuals as a few flat arrays, which cross to a thread far faster than an object for each. */
import { countNodes } from '../language/program.js';
import type { Individual } from './individual.js';
import { extendLineage, type Lineage } from './lineage.js';

export interface PackedIndividuals {
  /** All the programs, end to end. */
  nodes: Uint16Array;
  ends: Uint32Array;
  errors: Float64Array;
  births: Float64Array;
  /** The names in any of the lineages, and for each individual in turn how often each occurs in its own. */
  operators: string[];
  uses: Uint32Array;
}

export function packIndividuals(individuals: readonly Individual[]): PackedIndividuals {
  const nodes = new Uint16Array(countNodes(individuals.map(({ program }) => program)));
  let end = 0;
  const ends = Uint32Array.from(individuals, ({ program }): number => {
    nodes.set(program, end);
    return (end += program.length);
  });
  const errors = Float64Array.from(individuals, ({ error }) => error);
  return { nodes, ends, errors, births: Float64Array.from(individuals, ({ born }) => born), ...packUses(individuals) };
}

function packUses(individuals: readonly Individual[]): Pick<PackedIndividuals, 'operators' | 'uses'> {
  const columns = new Map<string, Uint32Array>();
  individuals.forEach(({ lineage }, index) => {
    for (let link: Lineage | undefined = lineage; link; link = link.earlier) {
      let column = columns.get(link.operator);
      if (!column) columns.set(link.operator, (column = new Uint32Array(individuals.length)));
      column[index] += link.times;
    }
  });
  const operators = [...columns.keys()].sort();
  const uses = new Uint32Array(individuals.length * operators.length);
  operators.forEach((name, at) => {
    columns.get(name)?.forEach((times, index) => (uses[index * operators.length + at] = times));
  });
  return { operators, uses };
}

/** The first `count` individuals, or all of them. */
export function unpackIndividuals(packed: PackedIndividuals, count: number = Infinity): Individual[] {
  const { nodes, ends, errors, births, operators, uses } = packed;
  return Array.from({ length: Math.min(count, ends.length) }, (_, index) => {
    const program = nodes.subarray(index === 0 ? 0 : ends[index - 1], ends[index]);
    let lineage: Lineage | undefined;
    for (let at = 0; at < operators.length; at++) {
      const times = uses[index * operators.length + at];
      if (times > 0) lineage = extendLineage(lineage, operators[at], times);
    }
    return { program, error: errors[index], nodes: program.length, born: births[index], lineage: lineage as Lineage };
  });
}
