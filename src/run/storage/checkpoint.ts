/** A checkpoint is a line of text with the format's version and a digest, and then the packed run. */
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { deserialize } from 'node:v8';
import { codeOf, InputError, messageOf, type Warn } from '../../support/errors.js';
import { explainFileError, writeWhole } from '../../support/files.js';
import { refuseNewerFormat } from '../../support/format-version.js';
import { renamePatiently } from '../../support/held-files.js';
import { digestOf, pack, unpack } from './encoding.js';
import { removeFiles, RUN_FILES } from './folder.js';
import { checkRun, migrateVersion1, type Run } from './run-shape.js';

export type { Origin, Run } from './run-shape.js';

/** Raise it, with a migration in `run-shape.ts`, whenever `Run` or a style's problem or state changes its shape. */
const FORMAT_VERSION = 2;
const HEADER = /^evoturtle checkpoint (\d+) ([\da-f]{64})\n/;
const LONGEST_HEADER = 128;

/** Writes a run's checkpoints. While an earlier one stands, a failure is only a warning, given once until it mends. */
export class CheckpointWriter {
  private isFailing = false;

  constructor(
    private readonly folder: string,
    private readonly warn?: Warn,
  ) {}

  /** Saves the run as it is at the moment of the call, and keeps the checkpoint before it. */
  async save(run: Run): Promise<void> {
    const packed = pack(run);
    const header = Buffer.from(`evoturtle checkpoint ${FORMAT_VERSION} ${digestOf(packed)}\n`);
    const latest = join(this.folder, RUN_FILES.checkpoint);
    const earlier = join(this.folder, RUN_FILES.earlierCheckpoint);
    try {
      if (existsSync(latest)) await renamePatiently(latest, earlier);
      await writeWhole(latest, Buffer.concat([header, packed]));
      this.isFailing = false;
    } catch (error) {
      const failure = explainFileError(error, 'write', latest);
      if (!existsSync(latest) && !existsSync(earlier)) throw failure;
      if (!this.isFailing) this.warn?.(`${messageOf(failure)}; --resume would go on from an earlier checkpoint`);
      this.isFailing = true;
    }
  }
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
  const what = `${path} cannot be resumed`;
  const stored = version === '1' ? await migrateVersion1(unpackVersion1(packed, what), what) : unpack(packed);
  return checkRun(stored, what);
}

/** Version 1 was in V8's own format, which an earlier V8 than the writer's may refuse. */
function unpackVersion1(packed: Uint8Array, what: string): unknown {
  try {
    // Packing it anew turns Buffers, and views of the file, into typed arrays of their own.
    return unpack(pack(deserialize(packed)));
  } catch (error) {
    const advice = 'resume it once with the Node that wrote it, after which any can';
    throw new InputError(`${what}: a later Node than ${process.version} wrote it; ${advice}`, { cause: error });
  }
}
