/** Turns a user's options into a run: a new one, or the one in the folder's checkpoint. */
import { randomInt } from 'node:crypto';
import { join } from 'node:path';
import { loadMeasure, resolveFitness } from '../../fitness/plugin.js';
import { decodeTarget } from '../../formats/read-target.js';
import type { Turtle } from '../../formats/turtle.js';
import { chooseStyle } from '../../image/choose-style.js';
import type { Target } from '../../image/target.js';
import { checkKeepable, readTurtles } from '../../pools/sources.js';
import { checkParts } from '../../styles/parts.js';
import { BASE_SETTINGS, type Settings } from '../../styles/settings.js';
import { loadStyle, type StyleName } from '../../styles/styles.js';
import { InputError, type Warn } from '../../support/errors.js';
import { readBytes } from '../../support/files.js';
import { LIMITS } from '../../support/limits.js';
import { refuseToOverwriteInputs } from '../../support/refuse-overwrite.js';
import { refuseFitnessModule } from '../executors/cluster/protocol.js';
import type { Executor } from '../executors/executor.js';
import { type EvolveOptions, flagOf, settingsIn } from '../options.js';
import { loadCheckpoint, type Origin, type Run } from '../storage/checkpoint.js';
import { digestOf } from '../storage/encoding.js';
import { clearRun, findRunFile, removeTemporaryFiles, RUN_FILES } from '../storage/folder.js';

const SEEDS = 1_000_000;

export function pickSeed(): string {
  return String(randomInt(SEEDS));
}

export async function beginRun(options: EvolveOptions, executor: Executor, warn: Warn): Promise<Run> {
  const { out, resume, force, time, generations } = options;
  const given = settingsIn({ ...options, fitness: options.fitness && resolveFitness(options.fitness) });
  if (given.map && given.style === 'looks') given.style = 'map';
  if (options.redis !== undefined) refuseFitnessModule(given);
  if (options.target !== undefined)
    await refuseToOverwriteInputs(
      Object.values(RUN_FILES).map((file) => join(out, file)),
      [options.target],
    );
  if (options.keep !== undefined) await checkKeepable(options.keep, options);
  await removeTemporaryFiles(out);
  const saved = resume ? await loadCheckpoint(out, warn) : undefined;
  if (saved) {
    await checkSameRun(saved, options, given);
    const keeping = options.keep === undefined ? {} : { keep: options.keep, library: options.library };
    const until = time === undefined && generations === undefined ? saved.until : { time, generations };
    return { ...saved, origin: { ...saved.origin, ...keeping }, until };
  }
  if (!force) await refuseToOverwrite(options);
  if (resume && options.target === undefined && given.style !== 'looks' && !given.map) {
    throw new InputError(`${out} holds no checkpoint to resume: give the run’s whole command again`);
  }
  const run = await newRun(options, given, executor, warn);
  // Only now, so that a mistake in the command costs nothing.
  if (force) await clearRun(out);
  return run;
}

export async function refuseToOverwrite({ out, resume }: EvolveOptions): Promise<void> {
  const found = await findRunFile(out);
  if (found === undefined) return;
  const advice = resume ? 'that this command cannot resume: use' : 'already: add --resume to go on with it,';
  throw new InputError(`${out} holds a run (${found}) ${advice} --force to replace it, or choose another --out`);
}

async function newRun(options: EvolveOptions, given: Partial<Settings>, executor: Executor, warn: Warn): Promise<Run> {
  const { keep, library, time, generations } = options;
  const ancestors = await readAncestors(options, warn);
  const origin: Origin = { from: namesOf(options), parents: ancestors.flatMap(({ id }) => id ?? []), keep, library };
  let target: Target | undefined;
  if (options.target !== undefined) {
    const bytes = await readBytes(options.target, LIMITS.imageBytes);
    origin.target = { path: options.target, digest: digestOf(bytes) };
    target = await decodeTarget(bytes, options.target, { background: given.background, warn });
  }
  const name = await styleFor(askedStyle(given), target, warn);
  executor.preload(name);
  const style = await loadStyle(name);
  const settings = { ...BASE_SETTINGS, ...style.defaults, seed: pickSeed(), ...given, style: name };
  checkParts(settings);
  const problem = await style.prepare({ settings, given, target, ancestors, warn });
  // A fitness that cannot be used is refused now, before --force has removed anything.
  if (settings.fitness !== undefined) await loadMeasure(settings.fitness, problem);
  const history = { curve: [], generations: [], leaders: [] };
  return { origin, problem, state: style.start(problem), history, until: { time, generations }, seconds: 0 };
}

async function readAncestors({ from = [], library }: EvolveOptions, warn: Warn): Promise<Turtle[]> {
  const ancestors: Turtle[] = [];
  for (const source of from) {
    if (typeof source !== 'string') ancestors.push(source);
    else ancestors.push(...(await readTurtles([source], { library, warn })).map(({ turtle }) => turtle));
  }
  return ancestors;
}

function namesOf({ from = [] }: EvolveOptions): string[] {
  return from.filter((source) => typeof source === 'string');
}

/** The settings that only a pen drawing or a map has ask for one. */
function askedStyle({ style = 'auto', pens, tones, map }: Partial<Settings>): Settings['style'] {
  if (map && style === 'auto') style = 'map';
  if (map && style !== 'map') throw new InputError(`--map is for a run with no target, not for --style ${style}`);
  if (pens === undefined && tones === undefined) return style;
  if (style === 'auto' || style === 'pen') return 'pen';
  throw new InputError(`--${pens === undefined ? 'tones' : 'pens'} is for --style pen, not ${style}`);
}

async function styleFor(asked: Settings['style'], target: Target | undefined, warn: Warn): Promise<StyleName> {
  if (asked === 'auto') return target ? chooseStyle(target) : 'looks';
  const needsTarget = asked !== 'looks' && asked !== 'map';
  if (needsTarget && !target) throw new InputError(`--style ${asked} needs a target image`);
  if (!needsTarget && target) {
    throw new InputError(`${asked === 'map' ? '--map' : '--style looks'} takes no target: leave out one or the other`);
  }
  if (asked === 'figure' && target && (await chooseStyle(target)) !== 'figure') {
    warn(`${target.name} does not look like a line drawing: --style paint may suit it better`);
  }
  return asked;
}

async function checkSameRun({ origin, problem }: Run, options: EvolveOptions, given: Partial<Settings>): Promise<void> {
  const conflicts = conflictsOf(problem.settings, given);
  if (options.from?.length) conflicts.push(...conflictsOf({ from: origin.from }, { from: namesOf(options) }));
  if (options.target !== undefined) {
    const isSame = digestOf(await readBytes(options.target, LIMITS.imageBytes)) === origin.target?.digest;
    if (!isSame) conflicts.push(`${options.target} is not the image that it was started with`);
  }
  refuseConflicts(options.out, conflicts);
}

export function conflictsOf(saved: object, given: object): string[] {
  const show = (value: unknown): string => [value].flat().join(' ') || 'not set';
  return Object.entries(given).flatMap(([key, value]) => {
    const was = (saved as Record<string, unknown>)[key];
    const agrees = show(was) === show(value) || (key === 'style' && value === 'auto');
    return agrees ? [] : `--${flagOf(key)} is ${show(value)}, but was ${show(was)}`;
  });
}

export function refuseConflicts(folder: string, conflicts: readonly string[]): void {
  if (conflicts.length > 0) throw new InputError(`cannot resume ${folder}: ${conflicts.join('; ')}`);
}
