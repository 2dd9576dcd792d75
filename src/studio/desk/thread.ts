import { InputError } from '../../support/errors.js';
import * as files from './files.js';
import * as nursery from './nursery.js';
import * as pools from './pools.js';
import * as turtles from './turtles.js';

/** Each takes the library's folder first. */
const TASKS = { ...pools, ...nursery, ...turtles, ...files };

export type Tasks = typeof TASKS;

export interface Order {
  task: keyof Tasks;
  library: string;
  rest: unknown[];
}

/** An error loses its class between threads, so bad input travels as a message. */
export type Answer = { outcome: unknown } | { refusal: string };

export default async function carryOut({ task, library, rest }: Order): Promise<Answer> {
  try {
    return { outcome: await (TASKS[task] as (...all: unknown[]) => unknown)(library, ...rest) };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
}
