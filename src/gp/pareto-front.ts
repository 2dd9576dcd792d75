/** An archive of the Pareto front of error against size. */
import { hashOf } from '../language/program.js';
import type { Individual } from './individual.js';
import { withoutParents } from './survival.js';

/** What it holds does not depend on the order of the offers, unless one program is born twice in a generation. */
export class ParetoFront {
  private readonly bySize = new Map<number, Individual>();

  constructor(individuals: readonly Individual[] = []) {
    for (const individual of individuals) this.offer(individual);
  }

  offer(individual: Individual): void {
    const { program, error, nodes, born } = individual;
    const holder = this.bySize.get(nodes);
    if (holder && (error - holder.error || hashOf(program) - hashOf(holder.program) || born - holder.born) >= 0) return;
    this.bySize.set(nodes, withoutParents(individual));
  }

  /** Smallest first, each with less error than the one before. */
  members(): Individual[] {
    const front: Individual[] = [];
    for (const [, individual] of [...this.bySize].sort(([a], [b]) => a - b)) {
      if (individual.error < (front.at(-1)?.error ?? Infinity)) front.push(individual);
    }
    return front;
  }
}
