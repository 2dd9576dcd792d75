/** The traits that the original app breeds for: what a turtle does, whatever its picture looks like. */
import { AMOUNT_OF, Kind, KIND_OF } from '../../language/instructions.js';
import { arityOf, opcodeOf, type Program } from '../../language/program.js';
import { log } from '../../support/portable-math.js';
import type { Traits } from './multipliers.js';

/** A count of this many gives a trait of 1. The scale is logarithmic, so ten times as many always adds the same. */
const FULL_COUNT = 5000;

export function activityOf(program: Program): Pick<Traits, 'move' | 'turn' | 'recolour' | 'repeat'> {
  const counts = { move: 0, turn: 0, recolour: 0, repeat: 0 };
  // How often each of the nodes that are still to come is run. Each side of a branch counts half.
  const waiting = [1];
  for (const node of program) {
    const runs = waiting.pop() ?? 0;
    const kind = KIND_OF[opcodeOf(node)];
    const iterations = kind === Kind.Loop ? AMOUNT_OF[opcodeOf(node)] : 0.5;
    for (let child = arityOf(node); child > 0; child--) waiting.push(runs * iterations);
    if (kind === Kind.Forward) counts.move += runs;
    else if (kind === Kind.Turn) counts.turn += runs;
    else if (kind >= Kind.Red) counts.recolour += runs;
    else if (iterations > 1) counts.repeat += runs * iterations;
  }
  const share = (count: number): number => Math.min(1, log(1 + count) / log(1 + FULL_COUNT));
  return {
    move: share(counts.move),
    turn: share(counts.turn),
    recolour: share(counts.recolour),
    repeat: share(counts.repeat),
  };
}
