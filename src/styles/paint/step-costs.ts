/** What each thing that the turtle does costs in steps. */
import { COLOUR_MODULUS, FULL_TURN } from '../../language/instructions.js';
import { assembleColour, assembleForward, assembleTurn } from '../../language/numeric/assemble.js';

/** The longest single move, in units. */
export const LONGEST_MOVE = 400;

function table(length: number, spell: (amount: number) => readonly unknown[]): Uint8Array {
  return Uint8Array.from({ length }, (_, amount) => spell(amount).length);
}

export const TURN_STEPS: Uint8Array = table(FULL_TURN, (degrees) => assembleTurn(degrees, 'steps'));
export const FORWARD_STEPS: Uint8Array = table(LONGEST_MOVE + 1, (units) => assembleForward(units, 'steps'));
export const LEVEL_STEPS: Uint8Array = table(COLOUR_MODULUS, (levels) => assembleColour(levels, 0, 0, 'steps'));

export function turnSteps(from: number, to: number): number {
  return TURN_STEPS[to >= from ? to - from : to - from + FULL_TURN];
}

function levelSteps(from: number, to: number): number {
  return LEVEL_STEPS[to >= from ? to - from : to - from + COLOUR_MODULUS];
}

export function colourSteps(from: number, to: number): number {
  return (
    levelSteps(from >> 16, to >> 16) + levelSteps((from >> 8) & 255, (to >> 8) & 255) + levelSteps(from & 255, to & 255)
  );
}
