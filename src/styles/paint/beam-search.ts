/** Beam search over turtle moves: the best few continuations of a path are kept, and each is extended by one move. */
import { FULL_TURN } from '../../language/instructions.js';
import { square } from '../../support/portable-math.js';
import type { Move } from './path.js';
import type { TileBuffer } from './tile-buffer.js';

/** Candidates that end within this share of the resolution and these degrees of each other are duplicates: the better is kept. */
const SAME_SPOT = 0.07;
const SAME_HEADING = 10;

/**
 * The candidates share their beginnings, so they form a tree. It is walked depth first, drawing and undoing strokes in
 * the tile buffer, so that each candidate is scored on exactly the picture that it would leave.
 */
export class Beam {
  /** The last move that all candidates share. The path up to it is painted for good. */
  committed: Move;
  /** The last move of each candidate, in depth-first order. */
  candidates: Move[];
  best: Move;
  /** A successor must score below this to enter the beam. */
  cutoff = Infinity;

  /** Best first. */
  private successors: Move[] = [];
  /** The moves now drawn after `committed`; for each, the journal's end before it and the error's change up to it. */
  private readonly branch: Move[] = [];
  private readonly journalEnds: number[] = [];
  private readonly changes: number[] = [];
  private drawnCount = 0;
  private readonly sameSpot: number;

  constructor(
    private readonly buffer: TileBuffer,
    start: Move,
    private readonly width: number,
  ) {
    this.committed = this.best = start;
    this.candidates = [start];
    this.sameSpot = square(SAME_SPOT * buffer.resolution);
  }

  /** Adds a successor that scores below the cutoff, in place of its duplicate or else of the worst. */
  offer(move: Move, score: number): void {
    const { successors } = this;
    let at = 0;
    while (at < successors.length && !this.areAlike(successors[at], move)) at++;
    if (at < successors.length && successors[at].score <= score) return;
    move.score = score;
    for (at = Math.min(at, this.width - 1); at > 0 && successors[at - 1].score > score; at--) {
      successors[at] = successors[at - 1];
    }
    successors[at] = move;
    if (successors.length === this.width) this.cutoff = successors[this.width - 1].score;
  }

  /**
   * One stage of the search. `expand` offers each candidate's successors; it is called while that candidate's strokes
   * are in the buffer, with the change that they make to the error. Candidates for which `waits` holds also stay in the
   * beam as they are. False if nothing was offered.
   */
  advance(expand: (parent: Move, change: number) => void, waits?: (parent: Move) => boolean): boolean {
    const { candidates } = this;
    this.successors = [];
    this.cutoff = Infinity;
    for (const candidate of candidates) expand(candidate, this.drawUpTo(candidate));
    this.drawUpTo(this.committed);
    if (this.successors.length === 0) return false;
    this.best = this.successors[0];
    const next: Move[] = [];
    for (const candidate of candidates) {
      if (waits?.(candidate)) next.push(candidate);
      candidate.age++;
      for (const successor of this.successors) if (successor.previous === candidate) next.push(successor);
    }
    this.successors.forEach((successor, rank) => (successor.rank = rank));
    this.candidates = next;
    return true;
  }

  /** Commits the moves that all candidates share, and those of the best that lie more than `lag` moves back. */
  commit(lag: number): void {
    while (this.committed !== this.best) {
      const next = predecessorAt(this.best, this.committed.depth + 1);
      const passesThrough = (candidate: Move): boolean => predecessorAt(candidate, next.depth) === next;
      if (this.best.depth - this.committed.depth > lag) this.candidates = this.candidates.filter(passesThrough);
      else if (next === this.best || !this.candidates.every(passesThrough)) return;
      this.buffer.paint(next);
      this.committed = next;
    }
  }

  /** Draws the strokes from `committed` to `move`, and undoes any others. Gives their change to the error. */
  drawUpTo(move: Move): number {
    const { branch, journalEnds, changes } = this;
    const { buffer } = this;
    const length = move.depth - this.committed.depth;
    const drawnCount = this.drawnCount;
    let shared = length;
    for (let link = move; shared > 0 && (shared > drawnCount || branch[shared - 1] !== link); link = link.previous!) {
      branch[--shared] = link;
    }
    if (shared < drawnCount) buffer.undo(journalEnds[shared]);
    for (let at = shared; at < length; at++) {
      journalEnds[at] = buffer.journalEnd();
      changes[at] = (at > 0 ? changes[at - 1] : 0) + buffer.paintUndoably(branch[at]);
    }
    this.drawnCount = length;
    return length > 0 ? changes[length - 1] : 0;
  }

  private areAlike(a: Move, b: Move): boolean {
    if ((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) >= this.sameSpot || a.draws !== b.draws) return false;
    const turn = Math.abs(a.heading - b.heading);
    return Math.min(turn, FULL_TURN - turn) <= SAME_HEADING;
  }
}

function predecessorAt(move: Move, depth: number): Move {
  let predecessor = move;
  while (predecessor.depth > depth) predecessor = predecessor.previous!;
  return predecessor;
}
