/** The options of a run, and what it reports while it goes on. */
import { z } from 'zod';
import type { Turtle } from '../formats/turtle.js';
import type { GenerationStatistics, OperatorStatistics } from '../gp/statistics.js';
import { type Settings, SETTINGS_SCHEMA } from '../styles/settings.js';
import type { Drawing } from '../styles/style.js';
import type { StyleName } from '../styles/styles.js';
import { checked } from '../support/checked.js';
import type { Warn } from '../support/errors.js';
import type { Canvas } from '../turtle/canvas.js';

/** How long a run lasts and how many threads it has: what may differ when it is resumed. */
const BUDGET_SCHEMA = z.strictObject({
  time: z.number().positive().max(1e9).describe('seconds for the whole command'),
  generations: z.number().int().min(1).max(1e15).describe('counted from the run’s start, also on resume'),
  workers: z.number().int().min(1).max(1024).describe('threads; by default one for each core'),
});

type Budget = Partial<z.output<typeof BUDGET_SCHEMA>>;

/** What a config file may hold. */
export const TUNING_SCHEMA = SETTINGS_SCHEMA.extend(BUDGET_SCHEMA.shape).partial();

export interface RunStart {
  style: StyleName;
  seed: string;
  canvas: Canvas;
  /** Above 0 when the run is resumed. */
  generation: number;
}

export interface Progress {
  generation: number;
  evaluations: number;
  /** The search's own measure of its best, lower being better. It is not a score. */
  error: number;
  nodes: number;
  /** Since the run's start, including the time before any resume. */
  seconds: number;
  secondsLeft: number;
  /** The rows of `stats.csv` since the last call. */
  statistics: GenerationStatistics[];
  /** Since the run's start. */
  operators: OperatorStatistics;
  /** The best so far. Call it within the callback, and only now and then: a painting takes a while to assemble. */
  leader(): Drawing;
}

export interface EvolveOptions extends Partial<Settings>, Budget {
  /** The path of an image, or of a program in another turtle language. Without one, turtles evolve for looks. */
  target?: string;
  /** The run's folder. */
  out: string;
  /** Ancestors: turtles, or the names of files and pools. */
  from?: readonly (string | Turtle)[];
  /** The gene pool that receives the winners. */
  keep?: string;
  /** The folder that holds pools; by default `./populations`. */
  library?: string;
  resume?: boolean;
  /** Replaces the run that the folder holds. */
  force?: boolean;
  /** The URL of a Redis server, whose workers take the place of threads. */
  redis?: string;
  /** Stops the run, which saves itself and returns the best so far. */
  signal?: AbortSignal;
  onStart?: (start: RunStart) => void;
  onProgress?: (progress: Progress) => void;
  warn?: Warn;
}

type OtherOption = Exclude<keyof EvolveOptions, keyof Settings | keyof Budget>;

const anything = z.unknown().optional();
const path = z.string().min(1);

const OPTIONS_SCHEMA = TUNING_SCHEMA.extend({
  target: path.optional(),
  out: path,
  from: z.array(z.unknown()).optional(),
  keep: z.string().optional(),
  library: path.optional(),
  resume: z.boolean().optional(),
  force: z.boolean().optional(),
  redis: z.string().optional(),
  signal: anything,
  onStart: anything,
  onProgress: anything,
  warn: anything,
} satisfies Record<OtherOption, z.ZodType>).refine(({ resume, force }) => !(resume && force), {
  error: '--resume goes on with a run and --force replaces it: give only one',
});

/** The options in their normal form, such as `#rrggbb` for a colour's name. */
export function checkOptions(options: EvolveOptions): EvolveOptions {
  return checked(OPTIONS_SCHEMA, options, 'evolve') as EvolveOptions;
}

/** The settings that were given, without those left undefined. */
export function settingsIn(options: Partial<Settings>): Partial<Settings> {
  return Object.fromEntries(
    Object.entries(options).filter(([key, value]) => Object.hasOwn(SETTINGS_SCHEMA.shape, key) && value !== undefined),
  );
}

export function flagOf(key: string): string {
  return key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}
