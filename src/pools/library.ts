/** Everything that can be done to the pools in a folder, for the command line and the studio. */
import { setImmediate as yieldToEvents } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Turtle } from '../formats/turtle.js';
import { InputError, type Warn } from '../support/errors.js';
import { renamePatiently } from '../support/held-files.js';
import { quoted } from '../support/shell.js';
import { type Addition, withTurtles } from './additions.js';
import {
  initialPopulation,
  nextGeneration,
  type NextOptions,
  type Population,
  type PopulationOptions,
  tuned,
  type Tuning,
} from './breeding.js';
import { decodeBundle } from './bundle.js';
import { type Marks, type TurtleEdit, withEdit, withMarks } from './edits.js';
import { readFolder, revisionOf, type Snapshot } from './folder.js';
import { earlierGenerations, migrateGenerations, MOST_GENERATIONS, saveGenerations } from './generations.js';
import { type Change, type History, touchesTurtles } from './history.js';
import { applyPending } from './journal.js';
import { readGeneration, TurtleFinder } from './past.js';
import { DEFAULT_LIBRARY, PoolDirectory, type PoolLocation } from './pool-directory.js';
import { type Contents, findEntry, type Pool } from './pool.js';
import { redoChange, saveChange, undoChange } from './undo.js';

export interface LibraryOptions {
  /** For new turtles. By default EVOTURTLE_AUTHOR, or the user's login name. */
  author?: string;
  warn?: Warn;
}

export interface CreateOptions {
  description?: string;
  /** A gene pool's first turtles, or a population's ancestors. */
  turtles?: readonly Turtle[];
  /** Makes it a population. Seeding one takes a second or two of this thread. */
  population?: PopulationOptions;
}

export interface BreedOptions extends Tuning, Omit<NextOptions, 'author'> {
  generations?: number;
  /** Ends the breeding after the generation in hand, and saves it. */
  signal?: AbortSignal;
  onGeneration?: (generation: number) => void;
  /** Stands in for `nextGeneration`, for a caller that has worked it out ahead. */
  next?: typeof nextGeneration;
}

/**
 * A folder of gene pools and populations. It keeps nothing in memory, so any number of processes and threads may each
 * have one on the same folder. Pools go by name, never by path, and turtles by anything that `findEntry` takes.
 * Each change gives the pool as it then is.
 */
export class Library {
  private readonly directory: PoolDirectory;

  constructor(
    folder: string = DEFAULT_LIBRARY,
    private readonly options: LibraryOptions = {},
  ) {
    this.directory = new PoolDirectory(folder);
  }

  /** Every pool that opens: the library's own by name, and then the starters. */
  async list(): Promise<Pool[]> {
    const pools: Pool[] = [];
    for (const location of await this.directory.all()) {
      try {
        pools.push(await this.read(location));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.options.warn?.(`skipped the pool ${location.name}: ${error.message}`);
      }
    }
    return pools;
  }

  async names(): Promise<string[]> {
    return (await this.directory.all()).map(({ name }) => name);
  }

  async has(name: string): Promise<boolean> {
    return (await this.directory.find(name)) !== undefined;
  }

  async open(name: string): Promise<Pool> {
    return this.read(await this.directory.get(name));
  }

  /** A text that changes whenever the pool does, whoever changes it. It is cheap enough to poll. */
  async revision(name: string): Promise<string> {
    return revisionOf((await this.directory.get(name)).folder);
  }

  /** The numbers of a population's earlier generations that are kept, oldest first. */
  async generations(name: string): Promise<number[]> {
    return (await earlierGenerations(await this.snapshot(name))).map(({ number }) => number);
  }

  /** A population as it was in a generation, with the marks that it was bred by. */
  async generation(name: string, number: number): Promise<Pool> {
    const location = await this.directory.get(name);
    const snapshot = await readFolder(location.folder);
    return poolOf(location, { ...snapshot, ...(await readGeneration(name, snapshot, number, this.options.warn)) });
  }

  async finder(name: string): Promise<TurtleFinder> {
    return new TurtleFinder(await this.snapshot(name));
  }

  /** A turtle by its id, from the pool or from its past: a parent, say. */
  async recall(name: string, id: string): Promise<Turtle | undefined> {
    return (await (await this.finder(name)).find(id))?.turtle;
  }

  async create(name: string, { description, turtles = [], population }: CreateOptions = {}): Promise<Pool> {
    await this.directory.pathForNew(name);
    const { entries } = withTurtles({ entries: [] }, turtles, this.options.author);
    const contents = population ? await initialPopulation(entries, population, this.options.author) : { entries };
    return this.put(name, { ...contents, description });
  }

  /** Makes a pool from what `printBundle` wrote, under its own name or another. `file` names the bytes in errors. */
  async importBundle(bytes: Uint8Array, file: string, name?: string): Promise<Pool> {
    const bundle = decodeBundle(bytes, file, this.options.warn);
    return this.put(name ?? bundle.name, bundle);
  }

  async rename(name: string, newName: string): Promise<Pool> {
    await this.withLock(name, async ({ folder }) =>
      renamePatiently(folder, await this.directory.pathForNew(newName, name)),
    );
    return this.open(newName);
  }

  /** Moves a pool to the library's trash, and gives its folder there. */
  delete(name: string): Promise<string> {
    return this.withLock(name, (location) => this.directory.discard(location));
  }

  async add(name: string, turtles: readonly Turtle[]): Promise<{ pool: Pool; additions: Addition[] }> {
    let additions: Addition[] = [];
    const pool = await this.change(name, 'adding', (before) => {
      const result = withTurtles(before, turtles, this.options.author);
      additions = result.additions;
      return { entries: result.entries };
    });
    return { pool, additions };
  }

  remove(name: string, turtles: readonly string[]): Promise<Pool> {
    return this.change(name, 'removing', (pool) => {
      const leaving = turtles.map((word) => findEntry(pool, word));
      return { entries: pool.entries.filter((entry) => !leaving.includes(entry)) };
    });
  }

  mark(name: string, turtles: readonly string[], marks: Marks): Promise<Pool> {
    return this.change(name, 'marking', (pool) => ({ entries: withMarks(pool, turtles, marks) }));
  }

  /** Edits a turtle. Given the `versionOf` the turtle that the edit began from, it refuses to overwrite another edit. */
  update(name: string, word: string, edit: TurtleEdit, baseVersion?: string): Promise<Pool> {
    return this.change(name, 'editing', (pool) => ({ entries: withEdit(pool, word, edit, baseVersion) }));
  }

  /** Sets a population's multipliers, and how far its children stray. */
  tune(name: string, tuning: Tuning): Promise<Pool> {
    return this.change(name, 'tuning', (pool) => ({ breeding: tuned(populationOf(pool).breeding, tuning) }));
  }

  /** Advances a population, as one change in its history. It takes no lock until it saves. */
  async breed(name: string, options: BreedOptions = {}): Promise<Pool> {
    const { generations = 1, hold, from, signal, onGeneration, next = nextGeneration } = options;
    const location = await this.directory.writable(name);
    const start = populationOf(poolOf(location, await readFolder(location.folder)));
    let population = { ...start, breeding: tuned(start.breeding, options) };
    const passed: Population[] = [];
    for (let bred = 0; bred < generations && !signal?.aborted; bred++) {
      // The first stays, since an undo returns to it.
      if (passed.push(population) > MOST_GENERATIONS + 1) passed.splice(1, 1);
      population = await next(population, { author: this.options.author, hold, from: bred === 0 ? from : undefined });
      onGeneration?.(population.breeding.generation);
      await yieldToEvents();
    }
    return this.change(name, passed.length > 0 ? 'breeding' : 'tuning', async (pool, snapshot) => {
      if (!isDeepStrictEqual(populationOf(pool), start)) {
        throw new InputError(`${name} was changed while it bred, so its children were not saved: breed it again`);
      }
      await saveGenerations(snapshot, passed);
      return population;
    });
  }

  /** Takes back the last breeding, adding, removing or editing, and says which it was. Later marks stay. */
  undo(name: string): Promise<{ pool: Pool; undone: string }> {
    return this.undoOne(name, ({ done }) => done.find(touchesTurtles));
  }

  /** Takes back the last thing done, which may also be a marking or a tuning. */
  undoLast(name: string): Promise<{ pool: Pool; undone: string }> {
    return this.undoOne(name, ({ done }) => done.at(0));
  }

  /** Puts the pool back exactly as it was before the last undo of either kind. */
  async redo(name: string): Promise<{ pool: Pool; redone: string }> {
    const redone = await this.withSnapshot(name, (snapshot) => {
      const change = snapshot.history.undone.at(0);
      if (!change) throw new InputError(`${name} has nothing to redo`);
      return redoChange(snapshot, change);
    });
    return { pool: await this.open(name), redone };
  }

  private async undoOne(
    name: string,
    pick: (history: History) => Change | undefined,
  ): Promise<{ pool: Pool; undone: string }> {
    const undone = await this.withSnapshot(name, (snapshot) => {
      const change = pick(snapshot.history);
      if (!change) throw new InputError(`${name} has nothing to undo`);
      return undoChange(snapshot, change);
    });
    return { pool: await this.open(name), undone };
  }

  private async snapshot(name: string): Promise<Snapshot> {
    return readFolder((await this.directory.get(name)).folder);
  }

  private async read(location: PoolLocation): Promise<Pool> {
    const pool = poolOf(location, await readFolder(location.folder));
    for (const warning of pool.warnings) this.options.warn?.(warning);
    return pool;
  }

  private async put(name: string, contents: Contents): Promise<Pool> {
    await this.directory.pathForNew(name);
    await this.directory.locked(() => this.directory.put(name, contents));
    return this.open(name);
  }

  /** Runs `work` under the lock, once any change that a crash cut short is rolled back. */
  private async withLock<T>(name: string, work: (location: PoolLocation) => Promise<T>): Promise<T> {
    await this.directory.writable(name);
    return this.directory.locked(async () => {
      const location = await this.directory.writable(name);
      await applyPending(location.folder);
      return work(location);
    });
  }

  private withSnapshot<T>(name: string, work: (snapshot: Snapshot, location: PoolLocation) => Promise<T>): Promise<T> {
    return this.withLock(name, async (location) => {
      const snapshot = await readFolder(location.folder);
      await migrateGenerations(snapshot);
      return work(snapshot, location);
    });
  }

  private async change(
    name: string,
    label: string,
    edit: (pool: Pool, snapshot: Snapshot) => Partial<Contents> | Promise<Contents>,
  ): Promise<Pool> {
    await this.withSnapshot(name, async (before, location) =>
      saveChange(before, { ...before, ...(await edit(poolOf(location, before), before)) }, label),
    );
    return this.open(name);
  }
}

function poolOf(location: PoolLocation, { description, breeding, entries, history, warnings }: Snapshot): Pool {
  const { done, undone } = history;
  const counts = { undos: done.filter(touchesTurtles).length, lastUndos: done.length, redos: undone.length };
  return {
    ...location,
    kind: breeding ? 'population' : 'gene pool',
    description,
    breeding,
    entries,
    ...counts,
    warnings,
  };
}

function populationOf({ name, breeding, entries }: Pool): Population {
  if (breeding) return { breeding, entries };
  const advice = `start one from it with \`pool create NAME --population --from ${quoted(name)}\``;
  throw new InputError(`${name} is a gene pool, and only a population breeds: ${advice}`);
}
