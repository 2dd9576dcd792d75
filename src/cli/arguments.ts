/** The habits that all commands share: `-`, `~`, globs, and a flag that is given twice. */
import { InputError } from '../support/errors.js';
import { isStandardOutput, STANDARD_STREAM } from '../support/standard-streams.js';
import { expandGlob, withHome } from './expand-paths.js';
import { reserveStandardOutput } from './output.js';

/** The flags and positionals that hold paths, by what is done with them. */
const INPUTS = ['file', 'files', 'sources', 'target', 'from', 'config', 'palette'];
const OUTPUTS = ['out', 'diff', 'overlay', 'sheet', 'preview'];
const OTHER_PATHS = ['library', 'fitness'];

/** No argument can hold this character, so it can hide a word from the parser. */
const SHIELD = '\0';

/** yargs drops a positional `-`, and takes a last word `help` for the command even where it is somebody's name. */
export function shielded(words: readonly string[]): string[] {
  return words.map((word, at) => (word === STANDARD_STREAM || (word === 'help' && at > 1) ? SHIELD + word : word));
}

export function unshielded(text: string): string {
  return text.replaceAll(SHIELD, '');
}

/** Brings parsed arguments to their plain form, in place. `lists` names those that may have several values. */
export async function normaliseArguments(flags: Record<string, unknown>, lists: readonly string[]): Promise<void> {
  for (const [name, given] of Object.entries(flags)) {
    const values: unknown[] = [given].flat();
    if (name === '_' || values.length === 0 || !values.every((value) => typeof value === 'string')) continue;
    const isList = lists.includes(name);
    let words = (isList ? values : values.slice(-1)).map(unshielded);
    if ([...INPUTS, ...OUTPUTS, ...OTHER_PATHS].includes(name)) words = words.map(withHome);
    if (INPUTS.includes(name)) words = (await Promise.all(words.map(expandGlob))).flat();
    if (!isList && words.length > 1) {
      throw new InputError(`${String(values.at(-1))} matches ${words.length} files, where one is needed`);
    }
    flags[name] = isList ? words : words[0];
  }
  checkStandardStreams(flags);
}

function checkStandardStreams(flags: Record<string, unknown>): void {
  if (flags.library === STANDARD_STREAM) throw new InputError('--library is a folder, so it cannot be -');
  if (INPUTS.filter((name) => [flags[name]].flat().includes(STANDARD_STREAM)).length > 1) {
    throw new InputError('standard input holds only one file: give - once');
  }
  const piped = OUTPUTS.filter((name) => typeof flags[name] === 'string' && isStandardOutput(flags[name]));
  if (piped.length === 0) return;
  if (flags.json) throw new InputError(`--json and --${piped[0]} - would both go to standard output: give only one`);
  // `--sheet` is another name for `--out`.
  const [first, second] = piped.filter((name) => name !== 'sheet');
  if (second) throw new InputError(`give - to only one of --${first} and --${second}`);
  reserveStandardOutput();
}
