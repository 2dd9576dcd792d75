/** `batch.json`: what a folder of targets was asked to do, so that resuming needs nothing else. */
import { readFile, stat } from 'node:fs/promises';
import { dirname, join, parse, relative, resolve } from 'node:path';
import { z } from 'zod';
import { resolveFitness } from '../../fitness/plugin.js';
import { checked } from '../../support/checked.js';
import { codeOf, InputError } from '../../support/errors.js';
import { explainFileError, writeWhole } from '../../support/files.js';
import { refuseNewerFormat } from '../../support/format-version.js';
import { freeName } from '../../support/free-name.js';
import { parseJson } from '../../support/json.js';
import { STANDARD_STREAM } from '../../support/standard-streams.js';
import { type EvolveOptions, settingsIn, TUNING_SCHEMA } from '../options.js';
import { BATCH_FILES, clearRun, namesIn } from '../storage/folder.js';
import { conflictsOf, pickSeed, refuseConflicts, refuseToOverwrite } from './begin.js';

const FORMAT_VERSION = 1;
const TARGET_SUFFIX = /\.(png|jpe?g|jfif|webp|gif|tiff?|avif|svg|hei[cf]|bmp)$/i;

const PLAN_SCHEMA = z.object({
  formatVersion: z.number(),
  folder: z.string(),
  /** Whether the targets were named one by one, so that the folder's other images are no part of the batch. */
  isListed: z.boolean().optional(),
  settings: TUNING_SCHEMA,
  until: TUNING_SCHEMA.pick({ time: true, generations: true }),
  from: z.array(z.string()),
  keep: z.string().optional(),
  library: z.string().optional(),
  /** Each target's path from that folder, and its run's folder. */
  targets: z.array(z.object({ file: z.string(), run: z.string().regex(/^[^./\\][^/\\]*$/) })),
});

export type BatchPlan = z.output<typeof PLAN_SCHEMA>;

export interface BatchRequest extends EvolveOptions {
  /** Several images and folders, in place of the one folder that `target` names. */
  targets?: readonly string[];
}

/** Whether the options are for several targets or a folder of them, or resume such a batch. */
export async function isBatch({ target, targets, out, resume }: BatchRequest): Promise<boolean> {
  if (targets) return true;
  if (target === undefined) return resume === true && (await namesIn(out)).includes(BATCH_FILES.manifest);
  return isFolder(target);
}

async function isFolder(path: string): Promise<boolean> {
  return (await stat(path).catch(() => undefined))?.isDirectory() ?? false;
}

export async function planBatch(options: BatchRequest): Promise<BatchPlan> {
  const { out, time, generations, keep, library } = options;
  const given = settingsIn({ ...options, fitness: options.fitness && resolveFitness(options.fitness) });
  const from = (options.from ?? []).filter((source) => typeof source === 'string');
  const saved = options.resume ? await readPlan(out) : undefined;
  const listed = options.targets && (await imagesAmong(options.targets));
  const named = options.target === undefined ? undefined : resolve(options.target);
  const isListed = listed !== undefined || saved?.isListed;
  const folder = isListed ? (saved?.folder ?? dirname(listed?.[0] ?? '')) : (named ?? saved?.folder);
  if (folder === undefined) throw new InputError(`${out} holds no batch to resume: name a folder of targets`);
  if (saved) {
    const conflicts = conflictsOf(
      { ...saved.settings, from: saved.from },
      from.length > 0 ? { ...given, from } : given,
    );
    refuseConflicts(out, conflicts);
  } else if (!options.force) await refuseToOverwrite(options);

  const files = isListed
    ? (listed ?? (await imagesAmong(named === undefined ? [] : [named]))).map((path) => relative(folder, path))
    : await targetsIn(folder);
  const plan: BatchPlan = {
    ...(saved ?? { formatVersion: FORMAT_VERSION, settings: { seed: pickSeed(), ...given }, from }),
    ...(keep === undefined && saved ? {} : { keep, library }),
    folder,
    isListed,
    until: saved && time === undefined && generations === undefined ? saved.until : { time, generations },
    targets: withRunFolders(files, saved?.targets ?? []),
  };
  // Otherwise, if this batch were cut short, resuming it would take the old results for its own.
  if (options.force)
    for (const run of ['.', ...plan.targets.map((target) => target.run)]) await clearRun(join(out, run));
  await writeWhole(join(out, BATCH_FILES.manifest), `${JSON.stringify(plan, undefined, 2)}\n`);
  return plan;
}

async function readPlan(out: string): Promise<BatchPlan | undefined> {
  const path = join(out, BATCH_FILES.manifest);
  try {
    const stored = parseJson(await readFile(path), path);
    refuseNewerFormat(path, (stored as Partial<BatchPlan> | null)?.formatVersion, FORMAT_VERSION);
    return checked(PLAN_SCHEMA, stored, path);
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw explainFileError(error, 'read', path);
  }
}

/** The whole path of each target, once, with a folder standing for its images. */
async function imagesAmong(targets: readonly string[]): Promise<string[]> {
  if (targets.includes(STANDARD_STREAM)) throw new InputError('standard input cannot be one target of several');
  const images = targets.map(async (path) => {
    const found = await stat(path).catch((error: unknown): never => {
      throw explainFileError(error, 'read', path);
    });
    return found.isDirectory() ? (await targetsIn(path)).map((file) => resolve(path, file)) : resolve(path);
  });
  return [...new Set((await Promise.all(images)).flat())];
}

async function targetsIn(folder: string): Promise<string[]> {
  const files = (await namesIn(folder)).filter((name) => TARGET_SUFFIX.test(name) && !name.startsWith('.'));
  if (files.length === 0) throw new InputError(`${folder} holds no images (PNG, JPEG, WebP, GIF, TIFF, AVIF or SVG)`);
  return files.sort(new Intl.Collator('en', { numeric: true }).compare);
}

/** A run's folder is named after its target. Names that differ only in case are one name on some disks. */
function withRunFolders(files: readonly string[], known: BatchPlan['targets']): BatchPlan['targets'] {
  const taken = new Set([...Object.values(BATCH_FILES), ...known.map(({ run }) => run.toLowerCase())]);
  const added = files
    .filter((file) => !known.some((target) => target.file === file))
    .map((file) => {
      const stem = parse(file).name.replace(/\\|^\.|^$/g, '-');
      const run = freeName(stem, '-', (name) => taken.has(name.toLowerCase()));
      taken.add(run.toLowerCase());
      return { file, run };
    });
  return [...known, ...added];
}
