/** Finds the instruction that a word names, or most likely means. */
import { distance } from 'fastest-levenshtein';
import { INSTRUCTIONS } from './instructions.js';

const LONG_FORMS: Record<string, string> = { FORWARD: 'FWD', GREEN: 'GRN', BLUE: 'BLU' };
const OPCODE_BY_NAME = new Map<string, number>(INSTRUCTIONS.map(({ name }, opcode) => [name, opcode]));
/** A word that needs more edits than this is no slip of the finger. */
const MAX_EDITS = 3;

function shortened(upperCase: string): string {
  return upperCase.replace(/^[A-Z]+/, (word: string): string => LONG_FORMS[word] ?? word);
}

/** The opcode of one of the 55 names in any case, or of a spelling from the app's help such as `Forward_5`. */
export function opcodeNamed(word: string): number | undefined {
  const exact = OPCODE_BY_NAME.get(word);
  if (exact !== undefined) return exact;
  const upperCase = word.toUpperCase();
  // In capitals a word claims to be the real name, and the app would refuse it: better to point that out.
  return word === upperCase ? undefined : OPCODE_BY_NAME.get(shortened(upperCase));
}

/** A word such as `Forward_7` as its family, FWD, and its amount. A word with no number is all family. */
export function numberedWord(word: string): { family: string; amount?: number } {
  const wanted = shortened(word.toUpperCase());
  const numbered = /^([A-Z]+)[_-]?(\d+)$/.exec(wanted);
  return numbered ? { family: numbered[1], amount: Number(numbered[2]) } : { family: wanted };
}

/** The instruction that an unknown word most likely means. */
export function suggestName(word: string): string | undefined {
  const wanted = shortened(word.toUpperCase());
  const { family, amount: given = 10 } = numberedWord(word);
  const relatives = INSTRUCTIONS.filter(({ name }) => name.startsWith(`${family}_`));
  const gap = (amount: number): number => Math.abs(Math.abs(amount) - given);
  if (relatives.length > 0) return relatives.reduce((a, b) => (gap(b.amount) < gap(a.amount) ? b : a)).name;
  const { name } = INSTRUCTIONS.reduce((a, b) => (distance(wanted, b.name) < distance(wanted, a.name) ? b : a));
  return distance(wanted, name) <= Math.min(MAX_EDITS, wanted.length / 2) ? name : undefined;
}
