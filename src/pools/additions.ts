/** Adds turtles to a pool's contents, leaving out those that it has already. */
import type { Turtle } from '../formats/turtle.js';
import { hashOf } from '../language/program.js';
import { makeRoom } from './breeding.js';
import { withIdentity } from './identity.js';
import type { Contents, Entry, NamedTurtle } from './pool.js';

/** What became of one turtle that was offered to a pool. */
export interface Addition {
  /** As the pool holds it. */
  turtle: NamedTurtle;
  /** False if the pool had a turtle with the same program already. */
  added: boolean;
  /** The member of a full population whose place it took. */
  replaced?: NamedTurtle;
}

export function withTurtles(
  { breeding, entries }: Contents,
  turtles: readonly Turtle[],
  author?: string,
): { entries: Entry[]; additions: Addition[] } {
  const ids = new Set(entries.map(({ turtle }) => turtle.id));
  const known = new Map(entries.map(({ turtle }) => [hashOf(turtle.program), turtle]));
  const additions = turtles.map((offered): Addition => {
    const same = known.get(hashOf(offered.program));
    if (same) return { turtle: same, added: false };
    const turtle = withIdentity(offered, ids, author);
    ids.add(turtle.id);
    known.set(hashOf(turtle.program), turtle);
    return { turtle, added: true };
  });
  const joining = additions.filter(({ added }) => added);
  const leaving = breeding ? makeRoom({ breeding, entries }, joining.length) : [];
  const next = [...entries];
  joining.forEach((addition, at) => {
    const place = at < leaving.length ? entries.indexOf(leaving[at]) : next.length;
    addition.replaced = leaving.at(at)?.turtle;
    next[place] = { turtle: addition.turtle, immortal: false };
  });
  return { entries: next, additions };
}
