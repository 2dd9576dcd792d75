/** What the editor knows of the language. It all comes from the table of instructions. */
import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { Tag } from '@lezer/highlight';
import { type Instruction, INSTRUCTIONS, Kind, KIND_OF, PEN_UP } from '../../../language/instructions.js';
import { opcodeNamed } from '../../../language/names.js';

const TOKEN_OF: Record<Kind, string> = {
  [Kind.Loop]: 'block',
  [Kind.Branch]: 'block',
  [Kind.Pen]: 'pen',
  [Kind.Forward]: 'move',
  [Kind.Turn]: 'turn',
  [Kind.Red]: 'red',
  [Kind.Green]: 'green',
  [Kind.Blue]: 'blue',
};
const TAGS = Object.fromEntries([...Object.values(TOKEN_OF), 'parenthesis'].map((token) => [token, Tag.define()]));

const language = StreamLanguage.define<{ depth: number }>({
  startState: () => ({ depth: 0 }),
  token(stream: StringStream, state): string | null {
    if (stream.eatSpace()) return null;
    if (stream.eat(/[()]/)) {
      state.depth = Math.max(0, state.depth + (stream.current() === '(' ? 1 : -1));
      return 'parenthesis';
    }
    stream.eatWhile(/[^()\s]/);
    const opcode = opcodeNamed(stream.current());
    return opcode === undefined ? null : TOKEN_OF[KIND_OF[opcode] as Kind];
  },
  indent: ({ depth }, textAfter, { unit }) => unit * Math.max(0, depth - (textAfter.startsWith(')') ? 1 : 0)),
  tokenTable: TAGS,
  languageData: { closeBrackets: { brackets: ['('] } },
});

export function meaningOf({ kind, amount }: Instruction): string {
  const pen = amount === PEN_UP ? 'up' : 'down';
  if (kind === Kind.Loop) return amount === 1 ? 'run up to 10 parts in order' : `run up to 10 parts ${amount} times`;
  if (kind === Kind.Branch) return `the first part if the pen is ${pen}, or else the second`;
  if (kind === Kind.Pen) return amount === PEN_UP ? 'move without drawing' : 'draw again';
  if (kind === Kind.Forward) return `go forward ${amount}`;
  if (kind === Kind.Turn) return `turn ${Math.abs(amount)}° ${amount > 0 ? 'clockwise' : 'anticlockwise'}`;
  return `add ${amount} to the pen’s ${TOKEN_OF[kind]}`;
}

const COMPLETIONS: Completion[] = INSTRUCTIONS.map((instruction, opcode) => ({
  label: instruction.name,
  detail: meaningOf(instruction),
  // In the table's order, since by the alphabet FWD_100 would come before FWD_2.
  sortText: String(opcode).padStart(2, '0'),
}));

function complete(context: CompletionContext): CompletionResult | null {
  const word = context.matchBefore(/\w*/);
  if (!word || (word.text === '' && !context.explicit)) return null;
  const isOpened = /\(\s*$/.test(context.state.sliceDoc(Math.max(0, word.from - 80), word.from));
  const options = isOpened ? COMPLETIONS : COMPLETIONS.map((option) => ({ ...option, apply: `(${option.label})` }));
  return { from: word.from, options, validFor: /^\w*$/ };
}

export const turtleLanguage: Extension = [
  language,
  syntaxHighlighting(
    HighlightStyle.define(Object.entries(TAGS).map(([token, tag]) => ({ tag, class: `is-${token}` }))),
  ),
  autocompletion({ override: [complete], icons: false }),
];
