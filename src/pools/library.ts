/** Everything that can be done to the pools in a folder, for the command line and the studio. */
import { rename } from 'node:fs/promises';
import { setImmediate as yieldToEvents } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { parseTurtle } from '../formats/native.js';
import type { Turtle } from '../formats/turtle.js';
import { checkSteps } from '../language/steps.js';
import type { Mark } from '../styles/looks/interactive-breeder.js';
import { InputError, type Warn } from '../support/errors.js';
import { quoted } from '../support/shell.js';
import { type Addition, withTurtles } from './additions.js';
import {
  initialPopulation,
  nextGeneration,
  type Population,
  type PopulationOptions,
  tuned,
  type Tuning,
} from './breeding.js';
import { decodeBundle } from './bundle.js';
import { changeFolder, readFolder, revisionOf, type Snapshot, undoFolder } from './folder.js';
import { History } from './history.js';
import { DEFAULT_LIBRARY, PoolDirectory, type PoolLocation } from './pool-directory.js';
import { type Contents, findEntry, type Pool } from './pool.js';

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

/** A `mark` of null clears it. Whatever is left out stays as it is. */
export interface Marks {
  mark?: Mark | null;
  immortal?: boolean;
}

export interface BreedOptions extends Tuning {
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

  /** A turtle by its id, from the pool or from its history: a parent, say. */
  async recall(name: string, id: string): Promise<Turtle | undefined> {
    const { folder, entries } = await this.open(name);
    const present = entries.find(({ turtle }) => turtle.id === id);
    if (present) return present.turtle;
    const history = new History(folder);
    for (const number of await history.numbers()) {
      const texts = Object.values((await history.patch(number)).files);
      const text = texts.find((earlier) => earlier?.includes(`<id>${id}</id>`));
      if (text) return parseTurtle(text);
    }
    return undefined;
  }

  async create(name: string, { description, turtles = [], population }: CreateOptions = {}): Promise<Pool> {
    await this.directory.pathForNew(name);
    const { entries } = withTurtles({ entries: [] }, turtles, this.options.author);
    const contents = population ? initialPopulation(entries, population, this.options.author) : { entries };
    return this.put(name, { ...contents, description });
  }

  /** Makes a pool from what `printBundle` wrote, under its own name or another. `file` names the bytes in errors. */
  async importBundle(bytes: Uint8Array, file: string, name?: string): Promise<Pool> {
    const bundle = decodeBundle(bytes, file, this.options.warn);
    return this.put(name ?? bundle.name, bundle);
  }

  async rename(name: string, newName: string): Promise<Pool> {
    await this.withLock(name, async ({ folder }) => rename(folder, await this.directory.pathForNew(newName, name)));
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
    return this.change(name, 'marking', (pool) => {
      const chosen = turtles.map((word) => findEntry(pool, word));
      const entries = pool.entries.map((entry) => {
        const { mark = entry.mark, immortal = entry.immortal } = chosen.includes(entry) ? marks : {};
        return { ...entry, mark: mark ?? undefined, immortal };
      });
      return { entries };
    });
  }

  /** Changes a turtle in place. It keeps its id, and loses a score that is no longer true. */
  update(
    name: string,
    word: string,
    edit: Partial<Pick<Turtle, 'program' | 'name' | 'author' | 'canvas'>>,
  ): Promise<Pool> {
    return this.change(name, 'editing', (pool) => {
      const entry = findEntry(pool, word);
      const old = entry.turtle;
      const { program = old.program, name: title = old.name, author = old.author, canvas = old.canvas } = edit;
      checkSteps(program, 'the program');
      const score = edit.program || edit.canvas ? undefined : old.score;
      const turtle = { ...old, program, name: title, author, canvas, score };
      return { entries: pool.entries.with(pool.entries.indexOf(entry), { ...entry, turtle }) };
    });
  }

  /** Sets a population's multipliers, and how far its children stray. */
  tune(name: string, tuning: Tuning): Promise<Pool> {
    return this.change(name, 'tuning', (pool) => ({ breeding: tuned(populationOf(pool).breeding, tuning) }));
  }

  /** Advances a population, as one change in its history. It takes no lock until it saves. */
  async breed(name: string, options: BreedOptions = {}): Promise<Pool> {
    const { generations = 1, signal, onGeneration, next = nextGeneration } = options;
    const location = await this.directory.writable(name);
    const start = populationOf(poolOf(location, await readFolder(location.folder)));
    let population = { ...start, breeding: tuned(start.breeding, options) };
    for (let left = generations; left > 0 && !signal?.aborted; left--) {
      population = next(population, this.options.author);
      onGeneration?.(population.breeding.generation);
      await yieldToEvents();
    }
    return this.change(name, 'breeding', (pool) => {
      if (isDeepStrictEqual(populationOf(pool), start)) return population;
      throw new InputError(`${name} was changed while it bred, so its children were not saved: breed it again`);
    });
  }

  /** Takes back the last breeding, adding, removing or editing, and says which it was. */
  async undo(name: string): Promise<{ pool: Pool; undone: string }> {
    const undone = await this.withLock(name, async ({ folder }) => undoFolder(await readFolder(folder)));
    if (undone === undefined) throw new InputError(`${name} has nothing to undo`);
    return { pool: await this.open(name), undone };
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
      await new History(location.folder).rollBack();
      return work(location);
    });
  }

  private async change(name: string, label: string, edit: (pool: Pool) => Partial<Contents>): Promise<Pool> {
    await this.withLock(name, async (location) => {
      const before = await readFolder(location.folder);
      await changeFolder(before, { ...before, ...edit(poolOf(location, before)) }, label);
    });
    return this.open(name);
  }
}

function poolOf(location: PoolLocation, { description, breeding, entries, undos, warnings }: Snapshot): Pool {
  return { ...location, kind: breeding ? 'population' : 'gene pool', description, breeding, entries, undos, warnings };
}

function populationOf({ name, breeding, entries }: Pool): Population {
  if (breeding) return { breeding, entries };
  const advice = `start one from it with \`pool create NAME --population --from ${quoted(name)}\``;
  throw new InputError(`${name} is a gene pool, and only a population breeds: ${advice}`);
}
