/** The declared shape of a stored run, and the migration to it from version 1. Each style declares its own part. */
import { z } from 'zod';
import { BASE_SETTINGS, SETTINGS_SCHEMA } from '../../styles/settings.js';
import { loadStoredShape, typedArray } from '../../styles/stored-shape.js';
import type { Problem } from '../../styles/style.js';
import { checked } from '../../support/checked.js';
import { HISTORY_SCHEMA } from './history.js';

const STYLE_SCHEMA = SETTINGS_SCHEMA.shape.style.exclude(['auto']);
const SIZE_SCHEMA = z.object({ width: z.int().positive(), height: z.int().positive() });
const BYTES_PER_PIXEL = 4;

/** What the problems of all styles have. */
const PROBLEM_SCHEMA = z.looseObject({
  settings: SETTINGS_SCHEMA.extend({ style: STYLE_SCHEMA }),
  canvas: SIZE_SCHEMA.extend({
    lineWidth: z.number().positive(),
    background: z.string().regex(/^#[\da-f]{6}$/),
    frame: z.object({ x: z.number(), y: z.number(), width: z.number().min(0), height: z.number().min(0) }),
  }),
  target: SIZE_SCHEMA.extend({ data: typedArray<Uint8Array>(Uint8Array) })
    .refine(({ width, height, data }) => data.length === BYTES_PER_PIXEL * width * height, 'pixels are missing')
    .optional(),
});

/** Where a run came from: for its report, and to notice when it is resumed with something else. */
const ORIGIN_SCHEMA = z.object({
  target: z.object({ path: z.string(), digest: z.string() }).optional(),
  /** The files and pools that the ancestors came from, as they were named. */
  from: z.array(z.string()),
  /** The ancestors' ids. */
  parents: z.array(z.string()),
  keep: z.string().optional(),
  library: z.string().optional(),
});

const RUN_SCHEMA = z.object({
  origin: ORIGIN_SCHEMA,
  problem: PROBLEM_SCHEMA,
  state: z.unknown(),
  history: HISTORY_SCHEMA,
  /** When to stop, as last asked. */
  until: z.object({ time: z.number().positive().optional(), generations: z.int().positive().optional() }),
  /** The time spent so far. */
  seconds: z.number().min(0),
});

/** Just enough of a run of version 1 to find the style that migrates the rest. */
const VERSION_1_SCHEMA = z.looseObject({
  problem: z.looseObject({ settings: z.looseObject({ style: STYLE_SCHEMA }) }),
  state: z.unknown(),
  history: z.looseObject({}),
});

export type Origin = z.output<typeof ORIGIN_SCHEMA>;

/** All that a run needs to go on. */
export interface Run extends Omit<z.output<typeof RUN_SCHEMA>, 'problem'> {
  problem: Problem;
}

/** Throws an error that starts with `what` and names the field at fault. The run is returned as it was stored. */
export async function checkRun(stored: unknown, what: string): Promise<Run> {
  const { problem, state } = checked(RUN_SCHEMA, stored, what);
  const shape = await loadStoredShape(problem.settings.style);
  checked(shape.problem, problem, `${what}: problem`);
  checked(shape.state, state, `${what}: state`);
  return stored as Run;
}

/** Settings that came later get their defaults. The result is still to be checked. */
export async function migrateVersion1(stored: unknown, what: string): Promise<unknown> {
  const run = checked(VERSION_1_SCHEMA, stored, what);
  const problem = { ...run.problem, settings: { ...BASE_SETTINGS, ...run.problem.settings } };
  const search = { problem, state: run.state };
  const shape = await loadStoredShape(problem.settings.style);
  const history = { ...run.history, generations: [] };
  return { ...run, history, ...((await shape.fromVersion1?.(search)) ?? search) };
}
