/** Writes a tree as Evolved Art text, on one line or indented. */
import { INSTRUCTIONS } from './instructions.js';
import { arityOf, opcodeOf, type Program } from './program.js';

const LINE_WIDTH = 100;
const INDENT = 2;
const [SPACE, NEWLINE, CLOSING] = new TextEncoder().encode(' \n)');
const OPENINGS = INSTRUCTIONS.map(({ name }) => new TextEncoder().encode(`(${name}`));
/** With its closing parenthesis and a space. */
const LONGEST_WORD = Math.max(...OPENINGS.map(({ length }) => length)) + 2;

/** The program on one line. */
export function printCompact(program: Program): string {
  const printer = new Printer(program);
  printer.onOneLine(Infinity);
  return printer.text();
}

/** The program indented by depth. Whatever fits shares a line, except that every block starts one. */
export function printIndented(program: Program, width: number = LINE_WIDTH): string {
  const printer = new Printer(program);
  printer.indented(0, width);
  return printer.text();
}

/** Writes bytes, since joining a painting's million strings would take several times as long. */
class Printer {
  private bytes: Uint8Array;
  private length = 0;
  private lineStart = 0;
  /** The next node. */
  private at = 0;

  constructor(private readonly program: Program) {
    this.bytes = new Uint8Array(LONGEST_WORD * program.length);
  }

  text(): string {
    return new TextDecoder().decode(this.bytes.subarray(0, this.length));
  }

  /** Writes the next expression if the line then stays within `width`, and says whether it did. */
  onOneLine(width: number): boolean {
    const { at, length } = this;
    const fits = (): boolean => this.length - this.lineStart <= width;
    const unfinished = [1];
    while (unfinished.length > 0 && fits()) {
      if (this.at > at) this.put(SPACE);
      unfinished.push(this.open());
      // A terminal may be the last child of several blocks at once.
      while (unfinished[unfinished.length - 1] === 0) {
        unfinished.pop();
        if (unfinished.length === 0) break;
        this.put(CLOSING);
        unfinished[unfinished.length - 1]--;
      }
    }
    if (fits()) return true;
    this.at = at;
    this.length = length;
    return false;
  }

  /** Writes the next expression on a line that has its indent already. */
  indented(indent: number, width: number): void {
    if (this.onOneLine(this.seesTerminal() ? Infinity : width)) return;
    for (let left = this.open(), afterTerminal = false; left > 0; left--) {
      const isTerminal = this.seesTerminal();
      if (!isTerminal || !afterTerminal || !this.beside(width)) {
        this.startLine(indent + INDENT);
        this.indented(indent + INDENT, width);
      }
      afterTerminal = isTerminal;
    }
    this.put(CLOSING);
  }

  private beside(width: number): boolean {
    this.put(SPACE);
    if (this.onOneLine(width)) return true;
    this.length--;
    return false;
  }

  private seesTerminal(): boolean {
    return arityOf(this.program[this.at]) === 0;
  }

  /** Starts the next node, and gives its number of children. */
  private open(): number {
    const node = this.program[this.at++];
    const opening = OPENINGS[opcodeOf(node)];
    for (let letter = 0; letter < opening.length; letter++) this.put(opening[letter]);
    return arityOf(node);
  }

  private startLine(indent: number): void {
    this.put(NEWLINE);
    this.lineStart = this.length;
    for (let column = 0; column < indent; column++) this.put(SPACE);
  }

  private put(byte: number): void {
    if (this.length === this.bytes.length) {
      const { bytes } = this;
      this.bytes = new Uint8Array(2 * bytes.length);
      this.bytes.set(bytes);
    }
    this.bytes[this.length++] = byte;
  }
}
