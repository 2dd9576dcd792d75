/** The entry of a worker thread: runs one task of the task pool by its name. */
import { compareLines } from './line-comparison.js';
import { EditConflict } from '../../pools/pool.js';
import { InputError } from '../../support/errors.js';
import * as breeding from './breeding.js';
import * as files from './files.js';
import * as pools from './pools.js';
import * as turtles from './turtles.js';

/** Each takes the library's folder first. */
const TASKS = { ...pools, ...breeding, ...turtles, ...files, compareLines };

export type Tasks = typeof TASKS;

export interface TaskRequest {
  task: keyof Tasks;
  library: string;
  rest: unknown[];
}

/** An error loses its class between threads, so bad input travels as a message. */
export type TaskReply = { outcome: unknown } | { refusal: string; isConflict: boolean };

export default async function runTask({ task, library, rest }: TaskRequest): Promise<TaskReply> {
  try {
    return { outcome: await (TASKS[task] as (...all: unknown[]) => unknown)(library, ...rest) };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message, isConflict: error instanceof EditConflict };
    throw error;
  }
}
