/** Reads and writes one pool's folder. The files say which turtles there are; the manifest orders and marks them. */
import { createHash } from 'node:crypto';
import { lstatSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { parseTurtle, programText } from '../formats/native.js';
import { printTurtleXml } from '../formats/turtle-xml.js';
import { InputError } from '../support/errors.js';
import { explainFileError } from '../support/files.js';
import { freeName } from '../support/free-name.js';
import { LIMITS } from '../support/limits.js';
import { History } from './history.js';
import { identify } from './identity.js';
import { applyPatch, HISTORY, type Patch, PENDING, pendingPatch } from './journal.js';
import { FORMAT_VERSION, MANIFEST, type Manifest, MANIFEST_SCHEMA, parseStored, TURTLE_FILE } from './manifest.js';
import type { Contents, Entry } from './pool.js';

/** A folder as it was at one moment. */
export interface Snapshot extends Contents {
  folder: string;
  manifest: Manifest;
  /** The text of each file that could be read, and the names of those that could not. */
  texts: Map<string, string>;
  skipped: string[];
  warnings: string[];
  history: History;
}

/** Readers take no lock, so that a read-only library opens. They read again if a writer came by meanwhile. */
const MOST_READS = 200;

export function isPoolFolder(folder: string): boolean {
  return statOf(join(folder, MANIFEST)) !== '';
}

function statOf(path: string): string {
  try {
    const { ino, size, mtimeMs } = lstatSync(path);
    return `${ino} ${size} ${mtimeMs}`;
  } catch {
    return '';
  }
}

function turtleFiles(folder: string): string[] {
  try {
    return readdirSync(folder)
      .filter((file) => TURTLE_FILE.safeParse(file).success)
      .sort();
  } catch (error) {
    throw explainFileError(error, 'read', folder);
  }
}

/** A text that changes whenever the folder does. It reads no file, so it is cheap enough to poll. */
export function revisionOf(folder: string): string {
  const files = [MANIFEST, HISTORY, PENDING, ...turtleFiles(folder)];
  const stats = files.map((file) => `${file} ${statOf(join(folder, file))}`);
  return createHash('sha256').update(stats.join('\n')).digest('hex').slice(0, 16);
}

export async function readFolder(folder: string): Promise<Snapshot> {
  for (let reads = 1; ; reads++) {
    const revision = revisionOf(folder);
    const reading = readOnce(folder);
    await reading.catch(() => undefined);
    if (revisionOf(folder) === revision || reads === MOST_READS) return reading;
  }
}

/** A pool is many small files, which are read several times faster without a trip to the thread pool for each. */
function readInside(path: string): Buffer {
  try {
    const found = lstatSync(path);
    if (!found.isFile()) throw new InputError(`${path} is ${found.isSymbolicLink() ? 'a link' : 'not a file'}`);
    if (found.size > LIMITS.programBytes) throw new InputError(`${path} is too large for a turtle`);
    return readFileSync(path);
  } catch (error) {
    throw explainFileError(error, 'read', path);
  }
}

async function readOnce(folder: string): Promise<Snapshot> {
  const pending = await pendingPatch(folder);
  const path = join(folder, MANIFEST);
  const manifest = pending?.manifest ?? parseStored(MANIFEST_SCHEMA, readInside(path), path);
  const listed = new Map(manifest.turtles.map((item) => [item.file, item]));
  const { description, breeding } = manifest;
  const snapshot: Snapshot = {
    folder,
    manifest,
    description,
    breeding,
    history: await History.read(folder),
    entries: [],
    texts: new Map(),
    skipped: [],
    warnings: [],
  };
  const ids = new Set<string>();
  for (const file of new Set([...listed.keys(), ...turtleFiles(folder)])) {
    const earlier = pending?.files[file];
    if (earlier === null) continue;
    const at = join(folder, file);
    try {
      const text = earlier ?? programText(readInside(at), at);
      const turtle = identify(parseTurtle(text, at), ids);
      ids.add(turtle.id);
      snapshot.texts.set(file, text);
      snapshot.entries.push({
        turtle,
        file,
        mark: listed.get(file)?.mark,
        immortal: listed.get(file)?.immortal ?? false,
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      snapshot.warnings.push(`skipped a turtle: ${error.message}`);
      if (statOf(at) !== '') snapshot.skipped.push(file);
    }
  }
  return snapshot;
}

/** The manifest for new contents, and the files that must change. A damaged file keeps its marks and is left alone. */
export function layOut(contents: Contents, before?: Snapshot): { manifest: Manifest; files: Patch['files'] } {
  const files: Patch['files'] = {};
  const used = new Set([...(before?.texts.keys() ?? []), ...(before?.skipped ?? [])].map((file) => file.toLowerCase()));
  const stored = new Map(before?.entries.map(({ file, turtle }) => [file, turtle]));
  const newFileFor = ({ turtle }: Entry): string => {
    const file = `${freeName(turtle.id, '-', (stem) => used.has(`${stem}.turtle`))}.turtle`;
    used.add(file);
    return file;
  };
  const turtles: Manifest['turtles'] = contents.entries.map((entry) => {
    const file = (before && entry.file) ?? newFileFor(entry);
    if (!isDeepStrictEqual(stored.get(file), entry.turtle)) files[file] = printTurtleXml(entry.turtle);
    return { file, mark: entry.mark, immortal: entry.immortal || undefined };
  });
  const kept = new Set(turtles.map(({ file }) => file));
  for (const file of before?.texts.keys() ?? []) if (!kept.has(file)) files[file] = null;
  turtles.push(...(before?.manifest.turtles.filter(({ file }) => before.skipped.includes(file)) ?? []));
  const { description, breeding } = contents;
  return { manifest: { formatVersion: FORMAT_VERSION, description, breeding, turtles }, files };
}

/** Fills a folder that nobody else can see yet. */
export async function writeFolder(folder: string, contents: Contents): Promise<void> {
  await applyPatch(folder, layOut(contents));
}
