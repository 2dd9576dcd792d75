/** What a command is, and the exit statuses. */
import type { ArgumentsCamelCase, Argv } from 'yargs';

/** One command's flags and its work. `run` may return an exit status; bad input is a thrown `InputError`. */
export interface Command<Flags = unknown> {
  flags(yargs: Argv): Argv<Flags>;
  run(flags: ArgumentsCamelCase<Flags>): Promise<number | undefined> | Promise<void>;
}

/** Lets TypeScript infer the type of the flags. */
export function defineCommand<Flags>(command: Command<Flags>): Command<Flags> {
  return command;
}

export const EXIT = { done: 0, failed: 1, badInput: 2, interrupted: 130 } as const;
