/** What the actions of `pool` share. */
import { parse } from 'node:path';
import type { ArgumentsCamelCase, Argv } from 'yargs';
import { countSteps } from '../../../language/steps.js';
import { assessmentsOf } from '../../../pools/breeding.js';
import { Library } from '../../../pools/library.js';
import type { Pool } from '../../../pools/pool.js';
import type { SourcedTurtle } from '../../../pools/sources.js';
import { counted, withCommas } from '../../../support/text.js';
import { oneLine, print, printJson, warn } from '../../output.js';

interface Shared {
  library: string;
  json: boolean | undefined;
  author?: string;
}

type Parser = Argv<Shared>;

/** Adds itself to the parser. */
export type Action = (parser: Parser) => void;

/** An action's result, for a program and for a person. */
export interface Report {
  json: unknown;
  lines: string[];
}

export const POOL = { type: 'string', demandOption: true, describe: 'a pool’s name' } as const;
export const POOL_OR_GENERATION = { ...POOL, describe: 'a pool’s name, or POOL@3 for an earlier generation' } as const;
export const TURTLES = { type: 'string', array: true, demandOption: true, describe: 'numbers, ids or names' } as const;
export const AUTHOR_FLAG = {
  author: { type: 'string', requiresArg: true, describe: 'of new turtles; by default EVOTURTLE_AUTHOR, or your login' },
} as const;

export function action<Flags extends Shared>(
  usage: string,
  summary: string,
  flags: (yargs: Parser) => Argv<Flags>,
  run: (library: Library, flags: ArgumentsCamelCase<Flags>) => Promise<Report>,
): Action {
  return (parser) =>
    void parser.command(usage, summary, flags, async (given): Promise<void> => {
      const { library, author, json } = given as Shared;
      const report = await run(new Library(library, { author, warn }), given);
      if (json) printJson(report.json);
      else for (const line of report.lines) print(oneLine(line));
    });
}

/** A bare program is called after its file, unless that is the `best` of some run. */
export function nameOf({ turtle, file }: SourcedTurtle): string | undefined {
  const stem = parse(file).name;
  return turtle.name ?? (stem === 'best' ? undefined : stem);
}

export function turtleCount(count: number): string {
  return counted(count, 'turtle');
}

export function headline({ name, kind, starter, entries, breeding }: Pool): string {
  const generation = breeding ? `, generation ${withCommas(breeding.generation)}` : '';
  return `${name}: ${starter ? 'starter ' : ''}${kind} of ${turtleCount(entries.length)}${generation}`;
}

export function summaryOf({ name, kind, starter, folder, description, breeding, entries, undos, redos }: Pool): object {
  const { undone, ...settings } = breeding ?? {};
  return { name, kind, starter, folder, description, count: entries.length, ...settings, undos, redos };
}

export function detailsOf(pool: Pool): object {
  const { breeding, entries } = pool;
  const assessments = breeding && assessmentsOf({ breeding, entries });
  const turtles = entries.map(
    ({ turtle: { id, name, author, created, parents = [], program }, file, mark, immortal }, at) => ({
      number: at + 1,
      ...{ id, name, author, created, parents, file, mark: mark ?? null, immortal },
      nodes: program.length,
      steps: countSteps(program),
      fitness: assessments?.[at].fitness,
      traits: assessments?.[at].traits,
    }),
  );
  return { ...summaryOf(pool), turtles };
}

/** For an action whose result is the pool as it now is. */
export function reportOn(pool: Pool, ...lines: string[]): Report {
  return { json: detailsOf(pool), lines: [...lines, headline(pool)] };
}
