import { AMOUNT_OF, Kind, KIND_OF } from '../language/instructions.js';
import { arityOf, opcodeOf, type Program } from '../language/program.js';
import { countSteps } from '../language/steps.js';
import type { Room } from './grammar.js';

/**
 * What an operator must know of every node to choose a change that fits, so that nothing is repaired or thrown away.
 * Steps are counted as if each branch took its longer side, which holds whatever a change does to the pen.
 */
export class TreeMetrics {
  program: Program = new Uint16Array();
  /** The index past each node's subtree. */
  readonly end: number[] = [];
  /** The levels and the steps of each node's subtree. */
  readonly height: number[] = [];
  readonly steps: number[] = [];
  private readonly parent: number[] = [];
  /** How many nodes lie above each one, and how often the loops among them run it. */
  private readonly level: number[] = [];
  private readonly runs: number[] = [];
  private limits: Room = { nodes: 0, depth: 0, steps: 0 };

  /** Measures another program into the same arrays. */
  of(program: Program, limits: Room): this {
    const { end, height, steps, parent, level, runs } = this;
    this.program = program;
    this.limits = limits;
    while (end.length < program.length) for (const column of [end, height, steps, parent, level, runs]) column.push(0);
    for (let at = program.length - 1; at >= 0; at--) this.sumChildren(at);
    level[0] = 0;
    runs[0] = 1;
    for (let at = 1; at < program.length; at++) {
      level[at] = level[parent[at]] + 1;
      runs[at] = runs[parent[at]] * iterationsOf(program[parent[at]]);
    }
    return this;
  }

  private sumChildren(at: number): void {
    const { program, end, height, steps, parent } = this;
    const isBranch = KIND_OF[opcodeOf(program[at])] === Kind.Branch;
    let child = at + 1;
    let tallest = 0;
    let bodySteps = 0;
    for (let left = arityOf(program[at]); left > 0; left--, child = end[child]) {
      parent[child] = at;
      tallest = Math.max(tallest, height[child]);
      bodySteps = isBranch ? Math.max(bodySteps, steps[child]) : bodySteps + steps[child];
    }
    end[at] = child;
    height[at] = tallest + 1;
    steps[at] = Math.max(1, bodySteps * iterationsOf(program[at]));
  }

  /** What a subtree in place of the one at `at` may use. */
  roomAt(at: number): Room {
    const { limits } = this;
    return {
      nodes: Math.max(0, limits.nodes - this.program.length) + this.end[at] - at,
      depth: Math.max(this.height[at], limits.depth - this.level[at]),
      steps: Math.floor(Math.max(0, limits.steps - this.steps[0]) / this.runs[at]) + this.steps[at],
    };
  }

  fitsIn(at: number, room: Room): boolean {
    return this.end[at] - at <= room.nodes && this.height[at] <= room.depth && this.steps[at] <= room.steps;
  }

  subtree(at: number): Program {
    return this.program.subarray(at, this.end[at]);
  }

  /** A new program with `subtree`, which must fit the room there, in place of the subtree at `at`. */
  replace(at: number, subtree: Program): Program {
    const { program } = this;
    const tail = this.end[at];
    const child = new Uint16Array(at + subtree.length + program.length - tail);
    for (let from = 0; from < at; from++) child[from] = program[from];
    for (let from = 0; from < subtree.length; from++) child[at + from] = subtree[from];
    for (let from = tail, to = at + subtree.length; from < program.length;) child[to++] = program[from++];
    return this.confirmed(child);
  }

  /**
   * An ancestor from elsewhere may keep the step limit only because its long branches are never taken.
   * There alone a change that fits can still break the limit, and is then not made.
   */
  confirmed(child: Program): Program {
    return this.steps[0] > this.limits.steps && countSteps(child) > this.limits.steps ? this.program : child;
  }
}

/** How often a node runs its children: once for a branch. */
export function iterationsOf(node: number): number {
  return KIND_OF[opcodeOf(node)] === Kind.Loop ? AMOUNT_OF[opcodeOf(node)] : 1;
}
