/** Parses the command line, and runs the command that it names. */
import yargs, { type Argv } from 'yargs';
import { InputError } from '../support/errors.js';
import { VERSION } from '../support/package.js';
import { normaliseArguments, shielded, unshielded } from './arguments.js';
import type { Command } from './command.js';

type Load = () => Promise<{ command: Command }>;

/** The methods of yargs that its types leave out. */
interface ParserInternals {
  /** `array` names the flags that are lists. */
  getOptions(): { array: string[] };
  getInternalMethods(): { getUsageInstance(): { cacheHelpMessage(): void } };
}

/** Each is loaded only when it is called. */
const COMMANDS: readonly (readonly [usage: string, summary: string, load: Load])[] = [
  ['evolve [target..]', 'Evolve a program toward an image, or for its looks', () => import('./commands/evolve.js')],
  ['score <files..>', 'Rank programs against an image', () => import('./commands/score.js')],
  ['render <file>', 'Draw a program as a picture', () => import('./commands/render.js')],
  ['export <file>', 'Write a program or a pool in another format', () => import('./commands/export.js')],
  ['import <file>', 'Turn another turtle language into Evolved Art', () => import('./commands/import.js')],
  ['check <files..>', 'Check programs, and count their nodes and steps', () => import('./commands/check.js')],
  ['format <files..>', 'Print programs indented', () => import('./commands/format.js')],
  ['pool', 'Keep and breed gene pools and populations', () => import('./commands/pool.js')],
  ['art <file>', 'Run an ART program', () => import('./commands/art.js')],
  ['studio', 'Breed, watch and edit turtles in a browser', () => import('./commands/studio.js')],
  ['worker', 'Do the work of runs that are shared over Redis', () => import('./commands/worker.js')],
];

export async function dispatch(words: string[]): Promise<void> {
  const parser = yargs(shielded(words))
    .scriptName('evoturtle')
    .locale('en')
    .version(VERSION)
    .alias('help', 'h')
    .strict()
    .parserConfiguration({ 'parse-positional-numbers': false, 'dot-notation': false })
    .demandCommand(1, 'name a command')
    .recommendCommands()
    .completion('completion', 'Print a script for shell completion')
    .exitProcess(false)
    .fail((message: string | null, error: Error | undefined): never => {
      throw message ? new InputError(`${unshielded(message).replace(/\s+/g, ' ')} (see --help)`) : (error as Error);
    });
  const inner = parser as unknown as ParserInternals;
  // Otherwise every command waits while its help is laid out, in case it fails; and our failures show none.
  inner.getInternalMethods().getUsageInstance().cacheHelpMessage = (): void => undefined;
  parser.middleware((flags) => normaliseArguments(flags, [...inner.getOptions().array, 'multiplier']), true);
  for (const [usage, summary, load] of COMMANDS) {
    parser.command(
      usage,
      summary,
      async (own: Argv): Promise<Argv<unknown>> => (await load()).command.flags(own),
      async (flags): Promise<void> => {
        const status = await (await load()).command.run(flags);
        if (typeof status === 'number') process.exitCode = status;
      },
    );
  }
  await parser.parseAsync();
}
