import { countNodes, type Program } from '../../language/program.js';

export interface Member {
  program: Program;
  error: number;
}

/** Members in three arrays, which cross to a thread far faster than an object for each. */
export interface PackedMembers {
  nodes: Uint16Array;
  ends: Uint32Array;
  errors: Float64Array;
}

export function packMembers(members: readonly Member[]): PackedMembers {
  const nodes = new Uint16Array(countNodes(members.map(({ program }) => program)));
  let end = 0;
  const ends = Uint32Array.from(members, ({ program }): number => {
    nodes.set(program, end);
    return (end += program.length);
  });
  return { nodes, ends, errors: Float64Array.from(members, ({ error }) => error) };
}

/** The first `count` members, or all of them. */
export function unpackMembers({ nodes, ends, errors }: PackedMembers, count: number = Infinity): Member[] {
  return Array.from({ length: Math.min(count, ends.length) }, (_, index) => ({
    program: nodes.subarray(index === 0 ? 0 : ends[index - 1], ends[index]),
    error: errors[index],
  }));
}
