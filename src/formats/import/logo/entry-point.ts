/** Many Logo files hold only procedures, which their user calls by hand. This finds the one to call. */
import { InputError } from '../../../support/errors.js';
import { excerpt } from '../script-error.js';
import { List, type Value } from '../script/values.js';
import type { Procedure } from './procedures.js';
import { tokensOf } from './words.js';

/** Names that settle which of several procedures starts the program. */
const USUAL_NAMES = ['main', 'start', 'go'];
const MOST_LISTED = 12;

function namesIn(code: Value, into: Set<string>): void {
  if (!(code instanceof List)) return;
  for (const { kind, text, value } of tokensOf(code, 0)) {
    if (kind === 'name') into.add(text.toLowerCase());
    else if (value !== undefined) namesIn(value, into);
  }
}

/** The procedure that no other calls, if there is just one and it needs no inputs. Otherwise the error lists them. */
export function entryPointOf(procedures: ReadonlyMap<string, Procedure>, file: string): string {
  const called = new Set<string>();
  for (const [name, { body }] of procedures) {
    const names = new Set<string>();
    namesIn(body, names);
    for (const other of names) if (other !== name) called.add(other);
  }
  const all = [...procedures];
  const roots = all.filter(([name]) => !called.has(name));
  const likely = roots.length > 1 ? roots.filter(([name]) => USUAL_NAMES.includes(name)) : roots;
  if (likely.length === 1 && likely[0][1].usualInputs === 0) return likely[0][0];

  const listed = [...roots, ...all.filter(([name]) => called.has(name))];
  const headings = listed.map(([name, { required }]) => [name, ...required].map(excerpt).join(' :'));
  const more = headings.length > MOST_LISTED ? ` and ${headings.length - MOST_LISTED} more` : '';
  const [name, { usualInputs }] = listed[0];
  const advice = usualInputs > 0 ? `--call "${headings[0]}", with a value for each input` : `--call ${excerpt(name)}`;
  throw new InputError(
    `${file} draws no lines by itself, but defines ${headings.slice(0, MOST_LISTED).join(', ')}${more}: ` +
      `add a call to the end of the file, or import it with one, as in ${advice}`,
  );
}
