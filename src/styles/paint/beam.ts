import { FULL_TURN } from '../../language/instructions.js';
import type { Easel } from './easel.js';
import type { Move } from './path.js';

/** Rivals that end within this many line widths and degrees of each other are alike: one of them is enough. */
const SAME_SPOT = 0.07;
const SAME_HEADING = 10;

/**
 * A small population of rival ways to go on from one path. At each stage all have offspring, one move longer, and the
 * best survive. They form a tree, which is walked with the strokes of one branch at a time on the easel, so that every
 * rival is scored on the very picture that it would leave.
 */
export class Beam {
  /** The last move that is settled, and painted for good. */
  trunk: Move;
  /** In the order of a walk through the tree. */
  rivals: Move[];
  best: Move;
  /** An offspring must score below this to survive. */
  bar = Infinity;

  /** Best first. */
  private offspring: Move[] = [];
  /** The branch on the easel, and for each of its moves the journal's mark before it and the change up to it. */
  private readonly branch: Move[] = [];
  private readonly marks: number[] = [];
  private readonly changes: number[] = [];
  private shown = 0;
  private readonly sameSpot: number;

  constructor(
    private readonly easel: Easel,
    start: Move,
    private readonly width: number,
  ) {
    this.trunk = this.best = start;
    this.rivals = [start];
    this.sameSpot = (SAME_SPOT * easel.scene.lineWidth) ** 2;
  }

  /** Takes an offspring that scores below the bar. Of two that leave the turtle much alike, the better stays. */
  offer(move: Move, score: number): void {
    const { offspring } = this;
    let at = 0;
    while (at < offspring.length && !this.areAlike(offspring[at], move)) at++;
    if (at < offspring.length && offspring[at].score <= score) return;
    move.score = score;
    for (at = Math.min(at, this.width - 1); at > 0 && offspring[at - 1].score > score; at--) {
      offspring[at] = offspring[at - 1];
    }
    offspring[at] = move;
    if (offspring.length === this.width) this.bar = offspring[this.width - 1].score;
  }

  /**
   * One stage. `breed` is called for each rival while its strokes are on the easel, with the change that they make to
   * the error. The parents for which `waits` holds stay for another stage. False if there was no offspring.
   */
  advance(breed: (parent: Move, change: number) => void, waits?: (parent: Move) => boolean): boolean {
    const { rivals } = this;
    this.offspring = [];
    this.bar = Infinity;
    for (const rival of rivals) breed(rival, this.show(rival));
    this.show(this.trunk);
    if (this.offspring.length === 0) return false;
    this.best = this.offspring[0];
    const next: Move[] = [];
    for (const rival of rivals) {
      if (waits?.(rival)) next.push(rival);
      rival.age++;
      for (const child of this.offspring) if (child.previous === rival) next.push(child);
    }
    this.offspring.forEach((child, rank) => (child.rank = rank));
    this.rivals = next;
    return true;
  }

  /** Settles the moves on which all rivals agree, and those of the best that lie more than `lag` moves back. */
  settle(lag: number): void {
    while (this.trunk !== this.best) {
      const next = ancestorAt(this.best, this.trunk.depth + 1);
      const follows = (rival: Move): boolean => ancestorAt(rival, next.depth) === next;
      if (this.best.depth - this.trunk.depth > lag) this.rivals = this.rivals.filter(follows);
      else if (next === this.best || !this.rivals.every(follows)) return;
      this.easel.paint(next);
      this.trunk = next;
    }
  }

  /** Puts the strokes from the trunk to `move` on the easel, and no others. Gives their change to the error. */
  show(move: Move): number {
    const { branch, marks, changes } = this;
    const { kernel } = this.easel;
    const length = move.depth - this.trunk.depth;
    const shown = this.shown;
    let shared = length;
    for (let link = move; shared > 0 && (shared > shown || branch[shared - 1] !== link); link = link.previous!) {
      branch[--shared] = link;
    }
    if (shared < shown) kernel.erase(marks[shared]);
    for (let at = shared; at < length; at++) {
      marks[at] = kernel.mark();
      changes[at] = (at > 0 ? changes[at - 1] : 0) + this.easel.sketch(branch[at]);
    }
    this.shown = length;
    return length > 0 ? changes[length - 1] : 0;
  }

  private areAlike(a: Move, b: Move): boolean {
    if ((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) >= this.sameSpot || a.draws !== b.draws) return false;
    const turn = Math.abs(a.heading - b.heading);
    return Math.min(turn, FULL_TURN - turn) <= SAME_HEADING;
  }
}

function ancestorAt(move: Move, depth: number): Move {
  let ancestor = move;
  while (ancestor.depth > depth) ancestor = ancestor.previous!;
  return ancestor;
}
