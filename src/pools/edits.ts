/** Marks and edits of single turtles, as functions of a pool's entries. */
import type { Turtle } from '../formats/turtle.js';
import { checkSteps } from '../language/steps.js';
import type { Mark } from '../styles/looks/parent-selection.js';
import { versionOf } from './identity.js';
import { EditConflict, type Entry, findEntry, type Pool } from './pool.js';

/** A `mark` of null clears it. Whatever is left out stays as it is. */
export interface Marks {
  mark?: Mark | null;
  immortal?: boolean;
}

export type TurtleEdit = Partial<Pick<Turtle, 'program' | 'name' | 'author' | 'canvas'>>;

export function withMarks(pool: Pool, words: readonly string[], marks: Marks): Entry[] {
  const chosen = words.map((word) => findEntry(pool, word));
  return pool.entries.map((entry) => {
    const { mark = entry.mark, immortal = entry.immortal } = chosen.includes(entry) ? marks : {};
    return { ...entry, mark: mark ?? undefined, immortal };
  });
}

/** The turtle keeps its id, and loses a score that is no longer true. */
export function withEdit(pool: Pool, word: string, edit: TurtleEdit, baseVersion?: string): Entry[] {
  const entry = findEntry(pool, word);
  const old = entry.turtle;
  if (baseVersion !== undefined && baseVersion !== versionOf(old)) {
    throw new EditConflict(`${old.name} has been changed elsewhere since it was opened, so this edit was not saved`);
  }
  const { program = old.program, name = old.name, author = old.author, canvas = old.canvas } = edit;
  checkSteps(program, 'the program');
  const score = edit.program || edit.canvas ? undefined : old.score;
  const turtle = { ...old, program, name, author, canvas, score };
  return pool.entries.with(pool.entries.indexOf(entry), { ...entry, turtle });
}
