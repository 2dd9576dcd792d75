/** The one table of the language's 55 instructions. An opcode is an index into it. */

export const Kind = {
  /** BLOCK is a loop of one round. */
  Loop: 0,
  Branch: 1,
  Pen: 2,
  Forward: 3,
  Turn: 4,
  Red: 5,
  Green: 6,
  Blue: 7,
} as const;
export type Kind = (typeof Kind)[keyof typeof Kind];

export const PEN_UP = 0;
export const PEN_DOWN = 1;
export type Pen = typeof PEN_UP | typeof PEN_DOWN;

export const MAX_CHILDREN = 10;
export const FULL_TURN = 360;
export const COLOUR_MODULUS = 255;
export const START_COLOUR = 0x0000dd;

export type Rgb = [red: number, green: number, blue: number];

export interface Instruction {
  readonly name: string;
  readonly kind: Kind;
  /** Rounds, units, degrees clockwise or colour levels. For a pen or a branch, the `Pen` that it sets or asks for. */
  readonly amount: number;
}

function family(prefix: string, kind: Kind, amounts: number[], sign: number = 1): Instruction[] {
  return amounts.map((amount: number): Instruction => ({ name: `${prefix}_${amount}`, kind, amount: sign * amount }));
}

const DEGREES = [1, 2, 3, 5, 10, 15, 45, 90];
const LEVELS = [1, 2, 3, 8, 16, 32, 64];

/** Checkpoints store opcodes, so this order is fixed. */
export const INSTRUCTIONS: readonly Instruction[] = [
  { name: 'BLOCK', kind: Kind.Loop, amount: 1 },
  ...family('REPEAT', Kind.Loop, [2, 3, 5, 10, 50, 100]),
  { name: 'IF_PEN_UP', kind: Kind.Branch, amount: PEN_UP },
  { name: 'IF_PEN_DOWN', kind: Kind.Branch, amount: PEN_DOWN },
  { name: 'PEN_UP', kind: Kind.Pen, amount: PEN_UP },
  { name: 'PEN_DOWN', kind: Kind.Pen, amount: PEN_DOWN },
  ...family('FWD', Kind.Forward, [1, 2, 3, 5, 10, 50, 100]),
  ...family('RIGHT', Kind.Turn, DEGREES),
  ...family('LEFT', Kind.Turn, DEGREES, -1),
  ...family('RED', Kind.Red, LEVELS),
  ...family('GRN', Kind.Green, LEVELS),
  ...family('BLU', Kind.Blue, LEVELS),
];

/** The table's columns as typed arrays, for hot loops. */
export const KIND_OF: Uint8Array = Uint8Array.from(INSTRUCTIONS, ({ kind }) => kind);
export const AMOUNT_OF: Int16Array = Int16Array.from(INSTRUCTIONS, ({ amount }) => amount);

export const OPCODES: readonly number[] = INSTRUCTIONS.map((_, opcode) => opcode);
export const BLOCK: number = opcodeFor(Kind.Loop, 1);

export function opcodesOfKind(kind: Kind): number[] {
  return OPCODES.filter((opcode) => KIND_OF[opcode] === kind);
}

export function opcodeFor(kind: Kind, amount: number): number {
  for (let opcode = 0; opcode < KIND_OF.length; opcode++) {
    if (KIND_OF[opcode] === kind && AMOUNT_OF[opcode] === amount) return opcode;
  }
  throw new RangeError(`no instruction of kind ${kind} has the amount ${amount}`);
}

export function isTerminal(opcode: number): boolean {
  return KIND_OF[opcode] > Kind.Branch;
}

/** The remainder with the sign of the modulus. */
export function modulo(value: number, modulus: number): number {
  return ((value % modulus) + modulus) % modulus;
}
