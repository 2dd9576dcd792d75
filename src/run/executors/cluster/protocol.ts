/** What a coordinator and its workers agree on. */
import { isUserModule } from '../../../fitness/plugin.js';
import type { GenerationStatistics } from '../../../gp/statistics.js';
import { InputError } from '../../../support/errors.js';
import { VERSION } from '../../../support/package.js';

export const QUEUE = { name: 'jobs', prefix: 'evoturtle' } as const;

/** Both ends must have the same. The number after the package's version counts changes to the messages. */
export const PROTOCOL_VERSION = `${VERSION}+2`;

/** The options of every BullMQ object. Its version check needs INFO, which not every user may run. */
export const QUEUE_OPTIONS = { prefix: QUEUE.prefix, skipVersionCheck: true } as const;

/** How long a run's keys outlive a coordinator that was killed. */
export const KEY_LIFE_SECONDS = 60;

/** The data of a BullMQ job. Its reply is left in the run store, under the job's id. */
export interface JobData {
  version: string;
  runId: string;
  /** The digest under which the run store holds the problem. */
  problem: string;
  /** Packed, in base 64: a unit of work, or with `wholeSearch` a `SearchSoFar`. */
  input: string;
  /** The bounds of a search that travels as one job. JSON has no infinity, so one that is missing is none. */
  wholeSearch?: { lastGeneration?: number; milliseconds?: number };
}

/** What a whole search is sent, and what it reports. */
export interface SearchSoFar {
  state: unknown;
  /** The statistics of each generation since the job began, most of whose states never travel. */
  rows: GenerationStatistics[];
}

/** Where a whole search leaves its latest state, for checkpoints and for whoever takes over from a dead worker. */
export function progressField(jobId: string): string {
  return `${jobId} so far`;
}

/** Checked at both ends: a worker must not load a file because a job names it. */
export function refuseFitnessModule({ fitness }: { fitness?: string }): void {
  if (fitness !== undefined && isUserModule(fitness)) {
    throw new InputError(`the fitness module ${fitness} cannot be used with --redis: code is never sent to workers`);
  }
}
