import { INSTRUCTIONS } from './instructions.js';
import { arityOf, childrenOf, opcodeOf, type Program } from './program.js';

const LINE_WIDTH = 100;
/** No subtree with more nodes fits on a line, so there is no need to print it to find out. */
const MOST_NODES_ON_A_LINE = 14;
const INDENT = '  ';
const OPENINGS = INSTRUCTIONS.map(({ name }) => ` (${name}`);
const TERMINALS = OPENINGS.map((opening) => `${opening})`);

/** The program on one line. */
export function printCompact(program: Program): string {
  let text = '';
  const unfinished: number[] = [];
  for (let at = 0; at < program.length; at++) {
    const arity = arityOf(program[at]);
    text += (arity > 0 ? OPENINGS : TERMINALS)[opcodeOf(program[at])];
    if (arity > 0) {
      unfinished.push(arity);
      continue;
    }
    // A terminal may be the last child of several blocks at once.
    while (unfinished.length > 0 && --unfinished[unfinished.length - 1] === 0) {
      unfinished.pop();
      text += ')';
    }
  }
  return text.slice(1);
}

/** The program indented by depth. Whatever fits shares a line, except that every block starts one. */
export function printIndented(program: Program, width: number = LINE_WIDTH): string {
  const lines: string[] = [];
  addLines(program, '', width, lines);
  return lines.join('\n');
}

function addLines(program: Program, indent: string, width: number, lines: string[]): void {
  const compact = program.length <= MOST_NODES_ON_A_LINE ? indent + printCompact(program) : undefined;
  if (compact !== undefined && (compact.length <= width || program.length === 1)) {
    lines.push(compact);
    return;
  }
  lines.push(`${indent}(${INSTRUCTIONS[opcodeOf(program[0])].name}`);
  let afterTerminal = false;
  for (const child of childrenOf(program)) {
    const word = child.length === 1 ? TERMINALS[opcodeOf(child[0])] : '';
    const last = lines.length - 1;
    if (word && afterTerminal && lines[last].length + word.length <= width) lines[last] += word;
    else addLines(child, indent + INDENT, width, lines);
    afterTerminal = child.length === 1;
  }
  lines[lines.length - 1] += ')';
}
