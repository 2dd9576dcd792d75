/** Looks into a pool's past: a whole earlier generation, or a turtle that it once held. */
import { parseTurtle } from '../formats/native.js';
import { InputError, type Warn } from '../support/errors.js';
import { decodeBundle } from './bundle.js';
import type { Snapshot } from './folder.js';
import { earlierGenerations, type StoredGeneration } from './generations.js';
import { touchesTurtles } from './history.js';
import { identify } from './identity.js';
import type { Contents, NamedTurtle } from './pool.js';

export interface Recalled {
  turtle: NamedTurtle;
  /** The first generation that is kept and holds it. */
  generation?: number;
}

interface ReadGeneration extends StoredGeneration {
  bytes: Buffer;
  contents?: Contents;
}

/** Splits `garden@3`. No pool's name has an `@`. */
export function splitGeneration(word: string): { name: string; generation?: number } {
  const [, name, digits] = /^(.+)@(\d+)$/.exec(word) ?? [undefined, word, undefined];
  return { name, generation: digits === undefined ? undefined : Number(digits) };
}

export async function readGeneration(name: string, snapshot: Snapshot, number: number, warn?: Warn): Promise<Contents> {
  const { description, breeding, entries } = snapshot;
  if (!breeding) throw new InputError(`${name} is a gene pool, and only a population has generations`);
  if (number === breeding.generation) return { description, breeding, entries };
  const earlier = await earlierGenerations(snapshot);
  const stored = earlier.find((other) => other.number === number);
  if (stored) {
    const bundle = decodeBundle(await stored.read(), stored.path, warn);
    return { description, breeding: bundle.breeding, entries: bundle.entries };
  }
  const kept = rangesOf([...earlier.map((other) => other.number), breeding.generation]);
  throw new InputError(`${name} has no generation ${number}: it keeps ${kept}`);
}

/** Rising numbers as text, such as "0, 3 to 7". */
export function rangesOf(numbers: readonly number[]): string {
  const firsts = numbers.filter((number, at) => numbers[at - 1] !== number - 1);
  const lasts = numbers.filter((number, at) => numbers[at + 1] !== number + 1);
  return firsts.map((first, at) => (first === lasts[at] ? first : `${first} to ${lasts[at]}`)).join(', ');
}

/** Finds turtles by id. It reads each file at most once, and parses only those that mention the id. */
export class TurtleFinder {
  private generations?: Promise<ReadGeneration[]>;
  private replaced?: Promise<(string | null)[]>;

  constructor(private readonly snapshot: Snapshot) {}

  async find(id: string): Promise<Recalled | undefined> {
    const { entries, breeding } = this.snapshot;
    const tag = `<id>${id}</id>`;
    const holding = (await (this.generations ??= this.readGenerations())).filter(({ bytes }) => bytes.includes(tag));
    const present = entries.find(({ turtle }) => turtle.id === id);
    if (present) return { turtle: present.turtle, generation: holding.at(0)?.number ?? breeding?.generation };
    for (const stored of holding.toReversed()) {
      stored.contents ??= decodeBundle(stored.bytes, stored.path);
      const entry = stored.contents.entries.find(({ turtle }) => turtle.id === id);
      if (entry) return { turtle: entry.turtle, generation: holding[0].number };
    }
    const text = (await (this.replaced ??= this.readReplaced())).find((other) => other?.includes(tag));
    return text ? { turtle: identify(parseTurtle(text), new Set()) } : undefined;
  }

  private async readGenerations(): Promise<ReadGeneration[]> {
    const generations = await earlierGenerations(this.snapshot);
    return Promise.all(generations.map(async (stored) => ({ ...stored, bytes: await stored.read() })));
  }

  /** Turtles that were removed or replaced between two breedings are only in the undo history. */
  private async readReplaced(): Promise<(string | null)[]> {
    const { history } = this.snapshot;
    const patches = await Promise.all(history.done.filter(touchesTurtles).map((change) => history.patchOf(change)));
    return patches.flatMap(({ files }) => Object.values(files));
  }
}
