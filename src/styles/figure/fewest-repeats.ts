/** Lowers the counts of a finished program's loops as far as leaves its lines the same. */
import type { Grammar } from '../../gp/grammar.js';
import { AMOUNT_OF, Kind, KIND_OF } from '../../language/instructions.js';
import { LOOPS } from '../../language/numeric/recipes.js';
import { arityOf, nodeOf, opcodeOf, type Program } from '../../language/program.js';
import { Interpreter } from '../../turtle/interpreter.js';

/** Longer programs are not read loop by loop, and take long to try. */
const LONGEST_TIDIED = 100;
/** Ends are compared to this part of a unit. */
const PRECISION = 1024;

const interpreter = new Interpreter(true);

/** The colour of each distinct line, by a hash of its ends that is the same in both directions. */
function linesOf(program: Program): Map<number, number> {
  const { count, points, colours } = interpreter.run(program);
  const hashAt = (at: number): number => {
    const mixed = Math.imul(Math.round(points[at] * PRECISION), 0x9e3779b1) ^ Math.round(points[at + 1] * PRECISION);
    return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 2;
  };
  const lines = new Map<number, number>();
  for (let line = 0; line < count; line++) lines.set(hashAt(4 * line) + hashAt(4 * line + 2), colours[line]);
  return lines;
}

/**
 * The same lines with the smallest REPEATs that draw them. Going round a closed figure again costs no nodes, so the
 * search leaves any count there, but a reader expects the one that does the job.
 */
export function withFewestRepeats(program: Program, { allowed }: Grammar): Program {
  if (program.length > LONGEST_TIDIED) return program;
  const wanted = linesOf(program);
  const tidy = program.slice();
  const drawsTheSame = (): boolean => {
    const lines = linesOf(tidy);
    return lines.size === wanted.size && [...lines].every(([line, colour]) => wanted.get(line) === colour);
  };
  program.forEach((node, at) => {
    if (KIND_OF[opcodeOf(node)] !== Kind.Loop) return;
    for (const loop of LOOPS.filter((each) => allowed[each] && AMOUNT_OF[each] < AMOUNT_OF[opcodeOf(node)])) {
      tidy[at] = nodeOf(loop, arityOf(node));
      if (drawsTheSame()) return;
    }
    tidy[at] = node;
  });
  return tidy;
}
