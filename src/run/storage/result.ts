/** `result.json`: what a run found. */
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Score } from '../../formats/turtle.js';
import type { OperatorStatistics } from '../../gp/statistics.js';
import type { Settings } from '../../styles/settings.js';
import type { Fidelity, NicheMap } from '../../styles/style.js';
import type { StyleName } from '../../styles/styles.js';
import type { Canvas } from '../../turtle/canvas.js';
import { RUN_FILES } from './folder.js';

export const RESULT_VERSION = 1;

/** Why a run stopped. `finished` means that nothing more was to be gained. */
export type Stop = 'finished' | 'generations' | 'time' | 'interrupted';

interface FrontEntry {
  /** A `.turtle` file, relative to the run's folder. */
  file: string;
  nodes: number;
  steps: number;
  /** The search's own measure, lower being better. It is not a score. */
  searchError: number;
}

export type MapResult = NicheMap<FrontEntry>;

export interface RunResult {
  formatVersion: number;
  style: StyleName;
  seed: string;
  /** The target's path, as it was given. */
  target?: string;
  generations: number;
  evaluations: number;
  seconds: number;
  stopped: Stop;
  canvas: Canvas;
  /** The winner. It has a score if the run had a target, unless it was interrupted and is slow to draw. */
  best: { nodes: number; steps: number } & Partial<Score> & Partial<Fidelity>;
  /** The regular figure that a shaky drawing was meant to be. Its file is a `.turtle` in the run's folder. */
  tidy?: { file: string; nodes: number };
  /** The score of the bare background. */
  blank?: Score;
  front: FrontEntry[];
  /** Only a map has it. Its cells are the front's turtles. */
  map?: MapResult;
  /** These two are there if the style has a population. */
  operators?: OperatorStatistics;
  /** How often each operator was used on the way to the winner, its origin among them. */
  lineage?: Record<string, number>;
  /** What the command warned of: a winner that is unlike its target, or too long for the app. */
  advice?: string[];
  settings: Settings;
  /** Repeats the run. */
  command: string;
}

/** One target of a batch. With neither a result nor an error, it is still to be done. */
export interface BatchEntry {
  file: string;
  /** Its run's folder, within the batch's. */
  run: string;
  result?: RunResult;
  error?: string;
}

/** The result that a folder holds, if it holds a whole one. */
export async function readResult(folder: string): Promise<RunResult | undefined> {
  try {
    const result = JSON.parse(await readFile(join(folder, RUN_FILES.result), 'utf8')) as RunResult;
    return result.formatVersion === RESULT_VERSION ? result : undefined;
  } catch {
    return undefined;
  }
}

export function percent(share: number): string {
  return `${(100 * share).toFixed(2)}%`;
}
