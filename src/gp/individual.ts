import { countNodes, type Program } from '../language/program.js';

export interface Individual {
  program: Program;
  error: number;
}

/** Members in three arrays, which cross to a thread far faster than an object for each. */
export interface PackedIndividuals {
  nodes: Uint16Array;
  ends: Uint32Array;
  errors: Float64Array;
}

export function packIndividuals(members: readonly Individual[]): PackedIndividuals {
  const nodes = new Uint16Array(countNodes(members.map(({ program }) => program)));
  let end = 0;
  const ends = Uint32Array.from(members, ({ program }): number => {
    nodes.set(program, end);
    return (end += program.length);
  });
  return { nodes, ends, errors: Float64Array.from(members, ({ error }) => error) };
}

/** The first `count` members, or all of them. */
export function unpackIndividuals({ nodes, ends, errors }: PackedIndividuals, count: number = Infinity): Individual[] {
  return Array.from({ length: Math.min(count, ends.length) }, (_, index) => ({
    program: nodes.subarray(index === 0 ? 0 : ends[index - 1], ends[index]),
    error: errors[index],
  }));
}
