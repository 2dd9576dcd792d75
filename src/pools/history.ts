/**
 * A pool's undo and redo stacks, as numbered files. `7.json` undoes the seventh change if that touched a turtle, and
 * `7.marks.json` if it only set marks or multipliers. Once it is undone, `7.redo.json` makes it again.
 */
import { join } from 'node:path';
import { z } from 'zod';
import { removePatiently, renamePatiently } from '../support/held-files.js';
import {
  applyPatch,
  applyPending,
  FILES_SCHEMA,
  filesIn,
  HISTORY,
  openHistory,
  type Patch,
  PATCH_SCHEMA,
  PENDING,
  readStored,
  setPending,
  writeInside,
} from './journal.js';

/** The two kinds of change are counted apart, so that a spell of marking pushes no generation out of the history. */
export const MOST_UNDOS = 30;
const MOST_MARK_UNDOS = 200;

const SUFFIXES = { turtles: '.json', marks: '.marks.json', redo: '.redo.json' } as const;
type Kind = keyof typeof SUFFIXES;

const REDO_SCHEMA = PATCH_SCHEMA.extend({
  /** What the undo left in the files that the redo will replace. */
  expected: FILES_SCHEMA,
});
export type Redo = z.output<typeof REDO_SCHEMA>;

export interface Change {
  number: number;
  kind: Kind;
}

export function touchesTurtles({ kind }: Change): boolean {
  return kind === 'turtles';
}

export class History {
  private constructor(
    private readonly folder: string,
    /** Latest first. */
    readonly done: readonly Change[],
    /** The next to redo comes first. */
    readonly undone: readonly Change[],
    private readonly redoFiles: readonly Change[],
  ) {}

  /** The stacks as they are now. Read them again after any change. */
  static async read(folder: string): Promise<History> {
    const names = await filesIn(join(folder, HISTORY));
    const changes = names.flatMap((name): Change[] => {
      const [, digits, suffix] = /^([1-9]\d*)(\..+)$/.exec(name) ?? [];
      const kind = (Object.keys(SUFFIXES) as Kind[]).find((other) => SUFFIXES[other] === suffix);
      return kind ? [{ number: Number(digits), kind }] : [];
    });
    changes.sort((a, b) => b.number - a.number);
    const done = changes.filter(({ kind }) => kind !== 'redo');
    const redoFiles = changes.filter(({ kind }) => kind === 'redo');
    // A crash can leave the redo of a change that is still done.
    const undone = redoFiles.filter(({ number }) => number > (done.at(0)?.number ?? 0)).reverse();
    return new History(folder, done, undone, redoFiles);
  }

  /** The way back from a change that is done. */
  patchOf(change: Change): Promise<Patch> {
    return readStored(PATCH_SCHEMA, this.pathOf(change));
  }

  redoOf(change: Change): Promise<Redo> {
    return readStored(REDO_SCHEMA, this.pathOf(change));
  }

  /** Makes a new change, after which nothing can be redone. The caller holds the lock, as for all that follows. */
  async commit(back: Patch, forward: Patch): Promise<void> {
    await this.clearRedo();
    await this.apply((this.done.at(0)?.number ?? 0) + 1, back, forward);
  }

  async clearRedo(): Promise<void> {
    await this.remove(this.redoFiles);
  }

  /** Takes a change off the undo stack, with all that came after it. */
  async undo(change: Change, back: Patch, redo: Redo): Promise<void> {
    const history = await openHistory(this.folder);
    await writeInside(history, `${change.number}${SUFFIXES.redo}`, JSON.stringify(redo));
    await this.remove(this.done.filter(({ number }) => number > change.number));
    await setPending(this.folder, back);
    await this.remove([change]);
    await applyPending(this.folder);
  }

  async redo(change: Change, back: Patch, forward: Patch): Promise<void> {
    await this.apply(change.number, back, forward);
    await this.remove([change]);
  }

  private async apply(number: number, back: Patch, forward: Patch): Promise<void> {
    const change: Change = { number, kind: Object.keys(back.files).length > 0 ? 'turtles' : 'marks' };
    await setPending(this.folder, back);
    await applyPatch(this.folder, forward);
    await renamePatiently(join(this.folder, PENDING), this.pathOf(change));
    await this.remove(beyondBounds([change, ...this.done]));
  }

  private async remove(changes: readonly Change[]): Promise<void> {
    if (changes.length > 0) await openHistory(this.folder);
    for (const change of changes) await removePatiently(this.pathOf(change));
  }

  private pathOf({ number, kind }: Change): string {
    return join(this.folder, HISTORY, `${number}${SUFFIXES[kind]}`);
  }
}

/** The oldest changes of either kind, and any that could only be reached by undoing a forgotten change to turtles. */
function beyondBounds(done: readonly Change[]): Change[] {
  const forgotten = done.filter(touchesTurtles).at(MOST_UNDOS)?.number ?? 0;
  const oldMarks = done.filter((change) => !touchesTurtles(change)).slice(MOST_MARK_UNDOS);
  return done.filter((change) => change.number <= forgotten || oldMarks.includes(change));
}
