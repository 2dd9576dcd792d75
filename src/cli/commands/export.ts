/** `export`: writes programs in other languages. */
import { stat } from 'node:fs/promises';
import { basename, extname, join } from 'node:path';
import { DEFAULT_COLUMNS, MOST_COLUMNS } from '../../formats/export/art.js';
import { fileStemsOf, hidesPythonModule } from '../../formats/export/file-names.js';
import { EXPORT_FORMATS, EXPORTERS, exportTurtle } from '../../formats/exporters.js';
import { isPoolFolder } from '../../pools/folder.js';
import { readTurtles } from '../../pools/sources.js';
import { InputError } from '../../support/errors.js';
import { writeWhole } from '../../support/files.js';
import { refuseToOverwriteInputs } from '../../support/refuse-overwrite.js';
import { isStandardOutput, STANDARD_STREAM } from '../../support/standard-streams.js';
import { defineCommand } from '../command.js';
import { JSON_FLAG, LIBRARY_FLAG, numberFlag } from '../flags.js';
import { oneLine, print, printJson, warn } from '../output.js';
import { refuseToOverwriteOtherKinds } from '../protect-files.js';

/** The program goes to `out` itself, and any other file beside it, under the same name. */
function pathsFor(out: string, [, ...companions]: readonly string[]): string[] {
  if (out === STANDARD_STREAM && companions.length > 0) {
    throw new InputError(`this format needs a ${companions[0]} file beside it, so it cannot go to standard output`);
  }
  const suffix = extname(out);
  if (companions.includes(suffix.toLowerCase())) {
    throw new InputError(`${out} is the name for the ${suffix} file: give --out the program’s own name`);
  }
  return [out, ...companions.map((companion) => out.slice(0, out.length - suffix.length) + companion)];
}

export const command = defineCommand({
  flags: (yargs) =>
    yargs
      .positional('file', { type: 'string', demandOption: true, describe: 'a program, or a pool' })
      .options({
        to: { choices: EXPORT_FORMATS, demandOption: true, requiresArg: true, describe: 'the format' },
        out: {
          type: 'string',
          demandOption: true,
          requiresArg: true,
          describe: 'a file, or for several turtles a folder',
        },
        columns: {
          ...numberFlag('columns', 'for art: the grid’s width, in characters', 1, MOST_COLUMNS),
          defaultDescription: String(DEFAULT_COLUMNS),
        },
        ...LIBRARY_FLAG,
        ...JSON_FLAG,
      })
      .example('$0 export run/best.turtle --to kturtle --out star.turtle', 'A script for KTurtle')
      .example('$0 export run/best.turtle --to art --out star.art --columns 60', 'Also writes star.palette')
      .example('$0 export favourites --to logo --out scripts', 'A file for each turtle in a pool'),

  async run({ file, to, out, columns, library, json }): Promise<void> {
    if (out === '') throw new InputError('--out is empty: give a path');
    if (columns !== undefined && to !== 'art') throw new InputError('--columns needs --to art');
    const sourced = await readTurtles([file], { library, warn });
    const turtles = sourced.map(({ turtle }) => turtle);
    const { suffixes } = EXPORTERS[to];
    // One turtle of a pool goes to a file too, if the name says so.
    const namesFile = isStandardOutput(out) || suffixes.some((suffix) => suffix === extname(out).toLowerCase());
    const isToFolder = sourced[0].pooled && (!namesFile || (await stat(out).catch(() => undefined))?.isDirectory());
    if (!isToFolder && turtles.length > 1) {
      throw new InputError(`${file} holds ${turtles.length} turtles: choose one, as in POOL:1, or give --out a folder`);
    }
    if (isToFolder && isPoolFolder(out)) throw new InputError(`${out} is a pool: export to a folder of its own`);
    const paths = isToFolder
      ? fileStemsOf(turtles, suffixes[0]).map((stem) => suffixes.map((suffix) => join(out, stem + suffix)))
      : [pathsFor(out, suffixes)];
    await refuseToOverwriteInputs(paths.flat(), [file, ...sourced.map((each) => each.file)]);
    await refuseToOverwriteOtherKinds(paths.flat(), to === 'tcode' || to === 'turtle');

    // A pool's turtles mostly lose the same things, which are said once.
    const warnings = new Set<string>();
    if (!isToFolder && hidesPythonModule(basename(out))) {
      warnings.add(`Python would import ${out} in place of its own module of that name: rename it before you run it`);
    }
    for (const [index, turtle] of turtles.entries()) {
      const exported = exportTurtle(turtle, to, { columns });
      for (const [part, { content }] of exported.files.entries()) await writeWhole(paths[index][part], content);
      for (const warning of exported.warnings) warnings.add(warning);
    }
    for (const warning of warnings) warn(warning);
    if (json) printJson({ format: to, files: paths.flat(), warnings: [...warnings] });
    else if (!isStandardOutput(out)) print(paths.flat().map(oneLine).join('\n'));
  },
});
