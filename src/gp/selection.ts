import type { Program } from '../language/program.js';
import type { Random } from '../support/random.js';
import type { Individual } from './individual.js';
import type { EngineSettings } from './settings.js';

/** Sorts members in place, best first. Each node costs `parsimony`, and the smaller program wins a tie. */
export function rank(members: Individual[], parsimony: number): Individual[] {
  const cost = ({ program, error }: Individual): number => error + parsimony * program.length;
  return members.sort((a, b) => cost(a) - cost(b) || a.program.length - b.program.length);
}

/** Draws from ranked members. The roulette's slots go by rank, since errors have no natural zero. */
export function pickParent(
  ranked: readonly Individual[],
  { selection, tournamentSize }: Pick<EngineSettings, 'selection' | 'tournamentSize'>,
  random: Random,
): Program {
  if (selection === 'roulette') return ranked[Math.floor(ranked.length * (1 - Math.sqrt(1 - random.next())))].program;
  let winner = ranked.length;
  for (let entered = 0; entered < tournamentSize; entered++) winner = Math.min(winner, random.below(ranked.length));
  return ranked[winner].program;
}
