/** What a pool holds, and how a user names one of its turtles. */
import type { Turtle } from '../formats/turtle.js';
import type { Mark } from '../styles/looks/parent-selection.js';
import { InputError } from '../support/errors.js';
import type { Breeding } from './manifest.js';

export type NamedTurtle = Turtle & { id: string; name: string };

/** A turtle in its pool. */
export interface Entry {
  turtle: NamedTurtle;
  /** Its file's name in the pool's folder. A turtle that has not been saved yet has none. */
  file?: string;
  mark?: Mark;
  immortal: boolean;
}

/** What a pool holds. It is plain data, which can be sent to a thread. */
export interface Contents {
  description?: string;
  /** Only a population has it. */
  breeding?: Breeding;
  entries: Entry[];
}

/** A gene pool or a population, as it was when it was read. */
export interface Pool extends Contents {
  name: string;
  folder: string;
  kind: 'gene pool' | 'population';
  /** It ships with the package, and cannot be changed. */
  starter: boolean;
  /** How many changes to its turtles can be undone; how many of any kind, marks included; and how many redone. */
  undos: number;
  lastUndos: number;
  redos: number;
  /** One line for each file that was skipped. */
  warnings: string[];
}

/** An edit was made to a turtle as it no longer is. */
export class EditConflict extends InputError {}

/** The shortest start of an id that stands for it. */
const SHORTEST_ID = 4;

/** The turtle that a user means: by its id, its number counted from 1, its name, or the start of its id. */
export function findEntry({ name, entries }: Pick<Pool, 'name' | 'entries'>, word: string): Entry {
  const lower = word.trim().toLowerCase();
  const tests: ((entry: Entry, index: number) => boolean)[] = [
    ({ turtle }) => turtle.id === lower,
    (_, index) => String(index + 1) === lower,
    ({ turtle }) => turtle.name.toLowerCase() === lower,
    ({ turtle }) => lower.length >= SHORTEST_ID && turtle.id.startsWith(lower),
  ];
  const found = tests.map((test) => entries.filter(test)).find((matches) => matches.length > 0) ?? [];
  if (found.length === 1) return found[0];
  if (found.length > 1) throw new InputError(`${found.length} turtles in ${name} answer to ${word}: give a number`);
  const advice = entries.length > 0 ? `give a number from 1 to ${entries.length}, an id or a name` : 'it is empty';
  throw new InputError(`${name} has no turtle ${word}: ${advice}`);
}
