/** The actions of `pool` that add and remove turtles, and move whole pools. */
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { printBundle } from '../../../pools/bundle.js';
import { isPoolFolder } from '../../../pools/folder.js';
import type { Library } from '../../../pools/library.js';
import { isPoolName } from '../../../pools/pool-directory.js';
import { findEntry } from '../../../pools/pool.js';
import { readTurtles } from '../../../pools/sources.js';
import { InputError } from '../../../support/errors.js';
import { readBytes, writeWhole } from '../../../support/files.js';
import { LIMITS } from '../../../support/limits.js';
import { quoted } from '../../../support/shell.js';
import { warn } from '../../output.js';
import { refuseToOverwriteOtherKinds } from '../../protect-files.js';
import { action, AUTHOR_FLAG, headline, nameOf, POOL, reportOn, summaryOf, turtleCount, TURTLES } from './action.js';

async function refuseSwapped(library: Library, name: string, sources: readonly string[]): Promise<void> {
  const isPool = async (word: string): Promise<boolean> => isPoolName(word) && library.has(word);
  const last = sources[sources.length - 1];
  if (!existsSync(name) || (await isPool(name)) || !(await isPool(last))) return;
  const words = [last, name, ...sources.slice(0, -1)].map((word) => quoted(word)).join(' ');
  throw new InputError(`the pool comes first: evoturtle pool add ${words}`);
}

export const add = action(
  'add <pool> <sources..>',
  'Add turtles from files or from other pools',
  (yargs) =>
    yargs
      .positional('pool', POOL)
      .positional('sources', { type: 'string', array: true, demandOption: true, describe: 'files, pools, or POOL:3,7' })
      .options({ name: { type: 'string', requiresArg: true, describe: 'a name for a single turtle' }, ...AUTHOR_FLAG })
      .example('$0 pool add keepers run/best.turtle --name Star', 'Keep a run’s winner')
      .example('$0 pool add keepers garden:3,7', 'Keep two turtles of a population')
      .example('$0 pool add keepers garden:liked', 'Keep all that are liked'),
  async (library, { pool: name, sources, name: title, library: folder }) => {
    await refuseSwapped(library, name, sources);
    const read = await readTurtles(sources, { library: folder, warn });
    if (title !== undefined && read.length > 1) throw new InputError(`--name is for one turtle, not ${read.length}`);
    const { pool, additions } = await library.add(
      name,
      read.map((sourced) => ({ ...sourced.turtle, name: title ?? nameOf(sourced) })),
    );
    const lines = additions.map(({ turtle, added, replaced }, at) =>
      added
        ? `Added ${turtle.name} (${turtle.id})${replaced ? ` in place of ${replaced.name}` : ''}`
        : `${read[at].file} is already in ${name}, as ${turtle.name} (${turtle.id})`,
    );
    const json = additions.map(({ turtle, added, replaced }, at) => ({
      file: read[at].file,
      id: turtle.id,
      name: turtle.name,
      added,
      replaced: replaced?.id,
    }));
    return { json, lines: [...lines, headline(pool)] };
  },
);

export const remove = action(
  'remove <pool> <turtles..>',
  'Take turtles out of a pool',
  (yargs) =>
    yargs
      .positional('pool', POOL)
      .positional('turtles', TURTLES)
      .example('$0 pool remove keepers 2 5', 'By the numbers that `pool show` gives'),
  async (library, { pool: name, turtles }) => {
    const before = await library.open(name);
    const leaving = [...new Set(turtles.map((word) => findEntry(before, word).turtle))];
    const pool = await library.remove(
      name,
      leaving.map(({ id }) => id),
    );
    return reportOn(pool, ...leaving.map((turtle) => `Removed ${turtle.name} (${turtle.id})`));
  },
);

export const exportPool = action(
  'export <pool>',
  'Write a whole pool as one file',
  (yargs) =>
    yargs
      .positional('pool', POOL)
      .options({ out: { type: 'string', requiresArg: true, describe: 'by default POOL.pool' } })
      .example('$0 pool export keepers --out keepers.pool', 'To send to a friend'),
  async (library, { pool: name, out = `${name}.pool` }) => {
    const pool = await library.open(name);
    if (isPoolFolder(dirname(out)) && !out.endsWith('.pool')) {
      throw new InputError(`${out} is inside a pool, where it could replace one of its files: write it elsewhere`);
    }
    await refuseToOverwriteOtherKinds([out]);
    await writeWhole(out, printBundle(pool));
    return { json: { ...summaryOf(pool), file: out }, lines: [`Wrote ${turtleCount(pool.entries.length)} to ${out}`] };
  },
);

export const importPool = action(
  'import <file>',
  'Make a pool from a file that `pool export` wrote',
  (yargs) =>
    yargs
      .positional('file', { type: 'string', demandOption: true, describe: 'a .pool file' })
      .options({ name: { type: 'string', requiresArg: true, describe: 'by default the name that it had' } })
      .example('$0 pool import keepers.pool --name gift', 'Under a new name'),
  async (library, { file, name }) =>
    reportOn(await library.importBundle(await readBytes(file, LIMITS.programBytes), file, name)),
);

export const rename = action(
  'rename <pool> <name>',
  'Give a pool another name',
  (yargs) =>
    yargs
      .positional('pool', POOL)
      .positional('name', { ...POOL, describe: 'its new name' })
      .example('$0 pool rename garden meadow', 'Its folder is renamed too'),
  async (library, { pool, name }) => reportOn(await library.rename(pool, name)),
);

export const removePool = action(
  'delete <pool>',
  'Move a whole pool to the library’s trash',
  (yargs) => yargs.positional('pool', POOL).example('$0 pool delete garden', 'It stays in .trash until you empty that'),
  async (library, { pool: name }) => {
    const folder = await library.delete(name);
    return { json: { name, folder }, lines: [`Moved ${name} to ${folder}`] };
  },
);
