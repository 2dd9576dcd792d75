/**
 * A population's earlier generations. Each is kept as it was when it was bred from, marks and all, as a bundle named
 * after its number. Files from the present generation on belong to breeding that was undone: they wait for a redo.
 */
import { existsSync } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { parseTurtle } from '../formats/native.js';
import { InputError } from '../support/errors.js';
import { readBytes } from '../support/files.js';
import { renamePatiently } from '../support/held-files.js';
import { LIMITS } from '../support/limits.js';
import type { Population } from './breeding.js';
import { printBundle } from './bundle.js';
import type { Snapshot } from './folder.js';
import { touchesTurtles } from './history.js';
import { identify } from './identity.js';
import { filesIn, HISTORY, openHistory, type Patch, refuseLink, writeFiles } from './journal.js';
import type { Entry } from './pool.js';

/** More keeps longer family trees, at about 40 kB for each generation of 24. */
export const MOST_GENERATIONS = 100;
const GENERATIONS = 'generations';

export interface StoredGeneration {
  number: number;
  /** Names it in errors. */
  path: string;
  /** The bundle, which `decodeBundle` reads. */
  read(): Promise<Buffer>;
}

const fileOf = (generation: number): string => `${generation}.pool`;
const textOf = (population: Population): string =>
  printBundle({ ...population, name: `generation ${population.breeding.generation}` });
const folderOf = ({ folder }: Snapshot): string => join(folder, HISTORY, GENERATIONS);

async function numbersIn(folder: string): Promise<number[]> {
  const files = (await filesIn(folder)).filter((file) => /^(0|[1-9]\d*)\.pool$/.test(file));
  return files.map((file) => parseInt(file)).sort((a, b) => a - b);
}

/** Oldest first. */
export async function earlierGenerations(snapshot: Snapshot): Promise<StoredGeneration[]> {
  if (!snapshot.breeding) return [];
  const { generation } = snapshot.breeding;
  const folder = folderOf(snapshot);
  await refuseLink(folder);
  if (!existsSync(folder)) {
    return (await generationsInUndoHistory(snapshot)).map((population) => ({
      number: population.breeding.generation,
      path: join(snapshot.folder, HISTORY),
      read: () => Promise.resolve(Buffer.from(textOf(population))),
    }));
  }
  const numbers = (await numbersIn(folder)).filter((number) => number < generation);
  return numbers.slice(-MOST_GENERATIONS).map((number) => {
    const path = join(folder, fileOf(number));
    return { number, path, read: () => readBytes(path, LIMITS.programBytes) };
  });
}

/** Keeps the generations that a breeding passed through, from the snapshot's own on. The caller holds the lock. */
export async function saveGenerations(snapshot: Snapshot, populations: readonly Population[]): Promise<void> {
  if (populations.length === 0) return;
  // The files that a redo needs are about to be replaced.
  await snapshot.history.clearRedo();
  const folder = folderOf(snapshot);
  const numbers = await numbersIn(folder);
  const kept = numbers.filter((number) => number < populations[0].breeding.generation).slice(1 - MOST_GENERATIONS);
  const dropped = numbers.filter((number) => !kept.includes(number));
  await writeFiles(folder, {
    ...Object.fromEntries(dropped.map((number) => [fileOf(number), null])),
    ...filesOf(populations),
  });
}

function filesOf(populations: readonly Population[]): Record<string, string> {
  return Object.fromEntries(
    populations.map((population) => [fileOf(population.breeding.generation), textOf(population)]),
  );
}

/**
 * Release 0.1 kept earlier generations only in the undo history, which soon forgets them. Before such a population
 * first changes, they are copied out. The caller holds the lock.
 */
export async function migrateGenerations(snapshot: Snapshot): Promise<void> {
  const folder = folderOf(snapshot);
  await refuseLink(folder);
  if (!snapshot.breeding || existsSync(folder)) return;
  const staging = join(await openHistory(snapshot.folder), `${GENERATIONS}.new`);
  await rm(staging, { recursive: true, force: true });
  await mkdir(staging);
  await writeFiles(staging, filesOf(await generationsInUndoHistory(snapshot)));
  await renamePatiently(staging, folder);
}

/** Undoes every change in memory, and notes the population before each breeding. */
async function generationsInUndoHistory({ history, texts: present }: Snapshot): Promise<Population[]> {
  const texts = new Map<string, string | null>(present);
  const populations: Population[] = [];
  try {
    for (const change of history.done.filter(touchesTurtles)) {
      const { label, manifest, files } = await history.patchOf(change);
      for (const [file, text] of Object.entries(files)) texts.set(file, text);
      if (label === 'breeding' && manifest.breeding) {
        populations.unshift({ breeding: manifest.breeding, entries: entriesOf(manifest, texts) });
      }
    }
  } catch (error) {
    // Nothing before a damaged patch can be rebuilt. It is left as it is, and `undo` names it.
    if (!(error instanceof InputError)) throw error;
  }
  return populations;
}

function entriesOf({ turtles }: Patch['manifest'], texts: ReadonlyMap<string, string | null>): Entry[] {
  return turtles.flatMap(({ file, mark, immortal = false }) => {
    const text = texts.get(file);
    return text ? [{ turtle: identify(parseTurtle(text, file), new Set()), mark, immortal }] : [];
  });
}
