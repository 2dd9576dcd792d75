/** A checkpoint is a line of text with the format's version and a digest, and then the packed run. */
import { readFile, rename } from 'node:fs/promises';
import { join } from 'node:path';
import { loadStoredShape } from '../../styles/stored-shape.js';
import type { Problem } from '../../styles/style.js';
import type { StyleName } from '../../styles/styles.js';
import { checked } from '../../support/checked.js';
import { codeOf, InputError, type Warn } from '../../support/errors.js';
import { explainFileError, writeWhole } from '../../support/files.js';
import { refuseNewerFormat } from '../../support/format-version.js';
import { digestOf, pack, unpack } from './encoding.js';
import { removeFiles, RUN_FILES } from './folder.js';
import type { History } from './history.js';

/** Where a run came from: for its report, and to notice when it is resumed with something else. */
export interface Origin {
  target?: { path: string; digest: string };
  /** The files and pools that the ancestors came from, as they were named. */
  from: string[];
  /** The ancestors' ids. */
  parents: string[];
  keep?: string;
  library?: string;
}

/** All that a run needs to go on. */
export interface Run {
  origin: Origin;
  problem: Problem;
  state: unknown;
  history: History;
  /** When to stop, as last asked. */
  until: { time?: number; generations?: number };
  /** The time spent so far. */
  seconds: number;
}

/** Raise it, with a migration in `decode`, whenever `Run` or a style's problem or state changes its shape. */
const FORMAT_VERSION = 2;
const HEADER = /^evoturtle checkpoint (\d+) ([\da-f]{64})\n/;
const LONGEST_HEADER = 128;

/** Saves the run as it is at the moment of the call, and keeps the checkpoint before it. */
export async function saveCheckpoint(folder: string, run: Run): Promise<void> {
  const packed = pack(run);
  const header = Buffer.from(`evoturtle checkpoint ${FORMAT_VERSION} ${digestOf(packed)}\n`);
  const path = join(folder, RUN_FILES.checkpoint);
  await rename(path, join(folder, RUN_FILES.earlierCheckpoint)).catch((error: unknown): void => {
    if (codeOf(error) !== 'ENOENT') throw explainFileError(error, 'write', path);
  });
  await writeWhole(path, Buffer.concat([header, packed]));
}

/** The latest run that is whole, or `undefined` if the folder has no checkpoint. */
export async function loadCheckpoint(folder: string, warn: Warn): Promise<Run | undefined> {
  const latestPath = join(folder, RUN_FILES.checkpoint);
  const latest = await read(latestPath);
  if (typeof latest === 'object') return latest;
  const earlier = await read(join(folder, RUN_FILES.earlierCheckpoint));
  if (typeof earlier !== 'object') {
    if (latest === 'missing' && earlier === 'missing') return undefined;
    throw new InputError(`every checkpoint in ${folder} is damaged: start again with --force, and --from its winner`);
  }
  if (latest === 'damaged') {
    warn(`${latestPath} is damaged: going on from the checkpoint before it`);
    // Otherwise the next save would put it in the place of the good one.
    await removeFiles(folder, [RUN_FILES.checkpoint]);
  }
  return earlier;
}

async function read(path: string): Promise<Run | 'missing' | 'damaged'> {
  try {
    return (await decode(await readFile(path), path)) ?? 'damaged';
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return 'missing';
    throw explainFileError(error, 'read', path);
  }
}

async function decode(bytes: Buffer, path: string): Promise<Run | undefined> {
  const match = HEADER.exec(bytes.toString('latin1', 0, LONGEST_HEADER));
  if (!match) return undefined;
  const [header, version, digest] = match;
  refuseNewerFormat(path, version, FORMAT_VERSION);
  const packed = bytes.subarray(header.length);
  if (digestOf(packed) !== digest) return undefined;
  const stored = unpack<Run>(packed);
  const shape = await loadStoredShape(stored.problem.settings.style as StyleName);
  const run = version === '1' ? ({ ...stored, ...(await shape.fromVersion1?.(stored)) } as Run) : stored;
  checked(shape.problem, run.problem, `${path} is damaged: problem`);
  checked(shape.state, run.state, `${path} is damaged: state`);
  return run;
}
