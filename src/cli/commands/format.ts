import { identify } from '../../formats/read.js';
import { printTurtleXml } from '../../formats/turtle-xml.js';
import { simplify } from '../../language/numeric/simplify.js';
import { printCompact, printIndented } from '../../language/print.js';
import { InputError } from '../../support/errors.js';
import { readBytes, writeWhole } from '../../support/files.js';
import { LIMITS } from '../../support/limits.js';
import { looksLikeXml } from '../../support/sniff.js';
import { defineCommand, EXIT } from '../command.js';
import { JSON_FLAG } from '../flags.js';
import { print, printJson, tell } from '../output.js';

interface FormatOptions {
  compact?: boolean;
  simplify?: boolean;
  write?: boolean;
}

async function format(file: string, options: FormatOptions): Promise<string> {
  const found = await identify(await readBytes(file, LIMITS.programBytes), file, {});
  if ('language' in found) throw new InputError(`${file} is in ${found.language}: import turns it into Evolved Art`);
  const { turtle, source } = found;
  const program = options.simplify ? simplify(turtle.program) : turtle.program;
  const code = (options.compact ? printCompact : printIndented)(program);
  if (options.write)
    await writeWhole(file, looksLikeXml(source.text) ? printTurtleXml({ ...turtle, program }) : `${code}\n`);
  return code;
}

export const command = defineCommand({
  flags: (yargs) =>
    yargs
      .positional('files', { type: 'string', array: true, demandOption: true, describe: '.tcode or .turtle files' })
      .options({
        compact: { type: 'boolean', describe: 'on one line' },
        simplify: { type: 'boolean', describe: 'take out what does not change the drawing' },
        write: { type: 'boolean', describe: 'change the files instead of printing' },
        ...JSON_FLAG,
      })
      .example('$0 format run/best.turtle', 'Read the program in a .turtle file')
      .example('$0 format --simplify --write *.tcode', 'Tidy programs in place'),

  async run(flags): Promise<number> {
    const reports: ({ file: string } & ({ code: string } | { error: string }))[] = [];
    for (const file of flags.files) {
      try {
        const code = await format(file, flags);
        reports.push({ file, code });
        if (!flags.json && !flags.write) print(code);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        reports.push({ file, error: error.message });
        tell(error.message);
      }
    }
    if (flags.json) printJson(reports);
    return reports.some((report) => 'error' in report) ? EXIT.badInput : EXIT.done;
  },
});
