/** `format`: prints or rewrites programs in the standard layout. */
import { parseTurtle } from '../../formats/native.js';
import { identify } from '../../formats/read.js';
import { printTurtleXml } from '../../formats/turtle-xml.js';
import { simplify } from '../../language/numeric/simplify.js';
import { printCompact, printIndented } from '../../language/print.js';
import { InputError, messageOf } from '../../support/errors.js';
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

/** Indenting can take a file past the limit on size, and the only copy is about to be replaced. */
function checkReadable(text: string, file: string): void {
  const refuse = (cause: string): never => {
    throw new InputError(`${file} is left as it was, since the new text could not be read back: ${cause}`);
  };
  if (Buffer.byteLength(text) > LIMITS.programBytes) refuse('it is too long, so try --compact');
  try {
    parseTurtle(text, file);
  } catch (error) {
    refuse(messageOf(error));
  }
}

async function format(file: string, options: FormatOptions): Promise<string> {
  const found = await identify(await readBytes(file, LIMITS.programBytes), file, {});
  if ('language' in found) throw new InputError(`${file} is in ${found.language}: import turns it into Evolved Art`);
  const { turtle, source } = found;
  const program = options.simplify ? simplify(turtle.program) : turtle.program;
  const code = (options.compact ? printCompact : printIndented)(program);
  if (options.write) {
    const text = looksLikeXml(source.text) ? printTurtleXml({ ...turtle, program }) : `${code}\n`;
    checkReadable(text, file);
    await writeWhole(file, text);
  }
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
