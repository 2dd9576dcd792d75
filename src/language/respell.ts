/** Legal spellings for words such as RIGHT_144 and REPEAT_4, whose numbers the language lacks. */
import { AMOUNT_OF, BLOCK, INSTRUCTIONS, Kind, KIND_OF, OPCODES } from './instructions.js';
import { numberedWord } from './names.js';
import { LOOPS, Recipes } from './numeric/recipes.js';
import { printCompact } from './print.js';
import { sequence, terminal } from './program.js';

/** The table of spellings takes time quadratic in this. */
const LARGEST_AMOUNT = 5000;
/** A loop's body counts as this many nodes, so that a spelling copies it as seldom as it can. */
const BODY_NODES = 12;
/** A BLOCK with no children, which no real program has, stands for the body. */
const BODY = printCompact(terminal(BLOCK));

/** Text that stands for a loop's subexpressions: `alone` fills a block, and `grouped` is a single expression. */
export interface BodyText {
  alone: string;
  grouped: string;
}

/**
 * One expression that does exactly what `word` says, so that it is legal wherever the word stood. Turns keep their
 * direction and never go the long way round, which would save nodes and puzzle the reader.
 */
export function legalSpelling(word: string, body: BodyText): string | undefined {
  const { family, amount = 0 } = numberedWord(word);
  const opcodes = OPCODES.filter((opcode) => INSTRUCTIONS[opcode].name.startsWith(`${family}_`));
  if (opcodes.length === 0 || amount < 1 || amount > LARGEST_AMOUNT) return undefined;
  const kind = KIND_OF[opcodes[0]];
  if (kind === Kind.Pen || kind === Kind.Branch) return undefined;
  if (kind === Kind.Loop) return spellLoop(amount, body);
  const ingredients = opcodes.map((opcode) => ({ amount: Math.abs(AMOUNT_OF[opcode]), nodes: 1 }));
  return printCompact(sequence(new Recipes(ingredients, LOOPS).buildTight(amount, (at) => [terminal(opcodes[at])])));
}

function spellLoop(count: number, { alone, grouped }: BodyText): string {
  const parts = new Recipes([{ amount: 1, nodes: BODY_NODES }], LOOPS).buildTight(count, () => [terminal(BLOCK)]);
  const pieces = printCompact(sequence(parts)).split(BODY);
  return pieces.reduce((text, piece) => text + (/\d $/.test(text) && piece.startsWith(')') ? alone : grouped) + piece);
}
