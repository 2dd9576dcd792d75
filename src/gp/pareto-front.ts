import { hashOf } from '../language/program.js';
import type { Individual } from './individual.js';

/** The best program of each size. What it holds does not depend on the order of the offers. */
export class ParetoFront {
  private readonly bySize = new Map<number, Individual>();

  constructor(members: readonly Individual[] = []) {
    for (const member of members) this.offer(member);
  }

  offer(member: Individual): void {
    const { program, error } = member;
    const rival = this.bySize.get(program.length);
    if (rival && (error > rival.error || (error === rival.error && hashOf(program) >= hashOf(rival.program)))) return;
    this.bySize.set(program.length, member);
  }

  /** Smallest first, each with less error than the one before. */
  members(): Individual[] {
    const front: Individual[] = [];
    for (const [, member] of [...this.bySize].sort(([a], [b]) => a - b)) {
      if (member.error < (front.at(-1)?.error ?? Infinity)) front.push(member);
    }
    return front;
  }
}
