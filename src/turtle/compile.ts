/** Compiles a tree to a flat list of operations, with each straight run of instructions as one. */
import { AMOUNT_OF, COLOUR_MODULUS, FULL_TURN, Kind, KIND_OF, PEN_UP } from '../language/instructions.js';
import { arityOf, opcodeOf, type Program, subtreeEnd } from '../language/program.js';

/** An operation is five integers: its type and up to four operands. */
export const WIDTH = 5;
/** Turn, colour change, pen (or `KEEP_PEN`), and then a distance, which may be 0. */
export const STEP = 0;
/** How many iterations. */
export const ENTER_LOOP = 1;
/** Where the body starts. */
export const END_ITERATION = 2;
/** Where to go, and for which pen. */
export const JUMP_IF_PEN = 3;
/** Where to go. */
const JUMP = 4;

export const KEEP_PEN = -1;

// A colour is three 10-bit lanes here, which leaves each channel room to overflow.
const LANES = (1 << 20) | (1 << 10) | 1;

export function addColours(colour: number, change: number): number {
  const sum = colour + change;
  const overflowed = ((sum + (512 - COLOUR_MODULUS) * LANES) >> 9) & LANES;
  return sum - overflowed * COLOUR_MODULUS;
}

export function lanesToRgb(colour: number): number {
  return ((colour >> 4) & 0xff0000) | ((colour >> 2) & 0xff00) | (colour & 0xff);
}

function multiplyColour(change: number, times: number): number {
  const lane = (shift: number): number => ((((change >> shift) & 0xff) * times) % COLOUR_MODULUS) << shift;
  return lane(20) | lane(10) | lane(0);
}

/** Turns a tree into flat code, folding each straight run of instructions into one STEP. Reuses its buffer. */
export class Compiler {
  code: Int32Array = new Int32Array(64 * WIDTH);
  length = 0;
  /** No run of the code draws more lines than this. */
  mostLines = 0;

  private program: Program = new Uint16Array();
  private at = 0;
  /** Operations before this are closed: something jumps to just after them. */
  private foldableFrom = 0;
  /** The pen, where it is certain here, and otherwise `KEEP_PEN`. */
  private knownPen = KEEP_PEN;

  /** Without colours, their instructions do nothing, and far more of a program folds. */
  constructor(private readonly withColours: boolean) {}

  /** The program must be within the limit on steps, which keeps every distance within 32 bits. */
  compile(program: Program, pen: number): void {
    if (this.code.length < 2 * WIDTH * program.length) this.code = new Int32Array(3 * WIDTH * program.length);
    this.program = program;
    this.at = this.length = this.foldableFrom = 0;
    this.knownPen = pen;
    this.mostLines = this.expression();
  }

  /** Compiles the next expression, and gives the most lines that it can add. */
  private expression(): number {
    const node = this.program[this.at++];
    const amount = AMOUNT_OF[opcodeOf(node)];
    const kind = KIND_OF[opcodeOf(node)];
    switch (kind) {
      case Kind.Loop:
        return amount === 1 ? this.children(arityOf(node)) : this.loop(amount, arityOf(node));
      case Kind.Branch:
        return this.branch(amount);
      case Kind.Forward:
        return this.step(0, 0, KEEP_PEN, amount);
      case Kind.Turn:
        return this.step(amount < 0 ? amount + FULL_TURN : amount, 0, KEEP_PEN, 0);
      case Kind.Pen:
        this.knownPen = amount;
        return this.step(0, 0, amount, 0);
      default:
        return this.step(0, this.withColours ? amount << (10 * (Kind.Blue - kind)) : 0, KEEP_PEN, 0);
    }
  }

  private children(count: number): number {
    let lines = 0;
    for (let left = count; left > 0; left--) lines += this.expression();
    return lines;
  }

  private step(turn: number, colour: number, pen: number, distance: number): number {
    const { code } = this;
    const last = this.length - WIDTH;
    const moveOnly = turn === 0 && colour === 0 && pen === KEEP_PEN;
    if (last < this.foldableFrom || (code[last + 4] > 0 && !moveOnly)) {
      this.emit(STEP, turn, colour, pen, distance);
      return distance > 0 ? 1 : 0;
    }
    const startsLine = distance > 0 && code[last + 4] === 0;
    code[last + 1] = (code[last + 1] + turn) % FULL_TURN;
    code[last + 2] = addColours(code[last + 2], colour);
    if (pen !== KEEP_PEN) code[last + 3] = pen;
    code[last + 4] += distance;
    return startsLine ? 1 : 0;
  }

  private loop(rounds: number, arity: number): number {
    const { code, foldableFrom, knownPen } = this;
    const start = this.emitControl(ENTER_LOOP, rounds, 0);
    const body = this.length;
    if (this.changesPen(this.at - 1)) this.knownPen = KEEP_PEN;
    const lines = this.children(arity);
    const [turn, colour, pen, distance] = [code[body + 1], code[body + 2], code[body + 3], code[body + 4]];
    const isStraight = this.length === body + WIDTH && (distance === 0 || (turn === 0 && colour === 0));
    if (!isStraight) {
      this.emitControl(END_ITERATION, body, 0);
      return lines * rounds;
    }
    this.length = start;
    this.foldableFrom = foldableFrom;
    this.knownPen = pen === KEEP_PEN ? knownPen : pen;
    return this.step((turn * rounds) % FULL_TURN, multiplyColour(colour, rounds), pen, distance * rounds);
  }

  private changesPen(start: number): boolean {
    if (this.knownPen === KEEP_PEN) return true;
    const { program } = this;
    for (let at = start, open = 1; open > 0; open += arityOf(program[at++]) - 1) {
      if (KIND_OF[opcodeOf(program[at])] === Kind.Pen) return true;
    }
    return false;
  }

  private branch(askedPen: number): number {
    if (this.knownPen !== KEEP_PEN) {
      const takesFirst = this.knownPen === askedPen;
      if (!takesFirst) this.at = subtreeEnd(this.program, this.at);
      const lines = this.expression();
      if (takesFirst) this.at = subtreeEnd(this.program, this.at);
      return lines;
    }
    const otherPen = askedPen === PEN_UP ? 1 : 0;
    const test = this.emitControl(JUMP_IF_PEN, 0, otherPen);
    this.knownPen = askedPen;
    const firstLines = this.expression();
    const penAfterFirst = this.knownPen;
    const exit = this.emitControl(JUMP, 0, 0);
    this.code[test + 1] = this.length;
    this.knownPen = otherPen;
    const secondLines = this.expression();
    this.code[exit + 1] = this.foldableFrom = this.length;
    if (this.knownPen !== penAfterFirst) this.knownPen = KEEP_PEN;
    return Math.max(firstLines, secondLines);
  }

  private emitControl(type: number, first: number, second: number): number {
    this.emit(type, first, second, 0, 0);
    this.foldableFrom = this.length;
    return this.length - WIDTH;
  }

  private emit(type: number, first: number, second: number, third: number, fourth: number): void {
    const { code, length } = this;
    code[length] = type;
    code[length + 1] = first;
    code[length + 2] = second;
    code[length + 3] = third;
    code[length + 4] = fourth;
    this.length += WIDTH;
  }
}
