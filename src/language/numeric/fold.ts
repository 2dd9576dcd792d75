/**
 * Folds a list of moves into an outline with loops. Each distinct move becomes a symbol, and tandem repeats in the
 * string of symbols become loops, greedily and then again inside each loop's body.
 */
import { COLOUR_MODULUS, FULL_TURN, modulo, PEN_DOWN, PEN_UP, START_COLOUR } from '../instructions.js';
import { type Action, append, type Change, NO_CHANGE, type Outline } from './outline.js';
import { JUMP, type Move } from './path.js';
import { simplifyOutline } from './simplify.js';
import { findRepeats, type Repeat } from './tandem-repeats.js';

/** A move, and the change that readies the turtle for the next. It always sets the pen, so it can stand anywhere. */
interface MoveAndChange {
  distance: number;
  change: Change;
}

interface Loop {
  period: number;
  iterations: number;
}

/** The outline is for a turtle in its starting state: heading 0, pen down, and in the starting colour. */
export function foldMoves(moves: readonly Move[]): Outline {
  const changes = changesBefore(moves);
  const alphabet: MoveAndChange[] = [];
  const symbolByKey = new Map<string, number>();
  const symbols = Int32Array.from(moves, ({ distance }, index) => {
    const change = changes.at(index + 1) ?? { ...NO_CHANGE, pen: PEN_DOWN };
    const key = `${distance} ${change.turn} ${change.red} ${change.green} ${change.blue} ${change.pen}`;
    const symbol = symbolByKey.get(key) ?? alphabet.push({ distance, change }) - 1;
    symbolByKey.set(key, symbol);
    return symbol;
  });
  return simplifyOutline([changes[0], ...fold(withLastIterationWhole(symbols, alphabet), alphabet)]);
}

/** Red, green and blue. Our colours stop one level short of full. */
function levelsOf(colour: number): number[] {
  return [16, 8, 0].map((shift) => Math.min((colour >> shift) & 0xff, COLOUR_MODULUS - 1));
}

function changesBefore(moves: readonly Move[]): Change[] {
  let heading = 0;
  let levels = levelsOf(START_COLOUR);
  return moves.map((move) => {
    const next = move.colour === JUMP ? levels : levelsOf(move.colour);
    const [red, green, blue] = next.map((level, channel) => modulo(level - levels[channel], COLOUR_MODULUS));
    const turn = modulo(move.heading - heading, FULL_TURN);
    [heading, levels] = [move.heading, next];
    return { type: 'change', turn, red, green, blue, pen: move.colour === JUMP ? PEN_UP : PEN_DOWN };
  });
}

/** Puts back the jumps that followed the last line, if they complete an iteration: a dial's 12 ticks are one loop. */
function withLastIterationWhole(symbols: Int32Array, alphabet: readonly MoveAndChange[]): Int32Array {
  const last = symbols.length - 1;
  // The last move has no change of its own to compare.
  const tail = symbols.subarray(0, last);
  const [longest] = findRepeats(tail)
    .filter(({ end }) => end === tail.length)
    .sort(bySaving) as (Repeat | undefined)[];
  if (!longest) return symbols;
  const { start, end, period } = longest;
  const missing = (period - ((end + 1 - start) % period)) % period;
  const ending = tail.subarray(end - period, end - period + missing + 1);
  const isUnseen = ending.subarray(0, missing).every((symbol) => alphabet[symbol].change.pen === PEN_UP);
  if (!isUnseen || alphabet[ending[0]].distance !== alphabet[symbols[last]].distance) return symbols;
  const whole = new Int32Array(last + ending.length);
  whole.set(symbols);
  whole.set(ending, last);
  return whole;
}

function bySaving(a: Repeat, b: Repeat): number {
  return b.end - b.start - b.period - (a.end - a.start - a.period);
}

function fold(symbols: Int32Array, alphabet: readonly MoveAndChange[]): Action[] {
  const loops = chooseLoops(symbols, alphabet);
  const outline: Action[] = [];
  for (let at = 0; at < symbols.length;) {
    const loop = loops.get(at);
    if (loop) {
      const body = symbols.subarray(at, at + loop.period);
      at += loop.period * loop.iterations;
      append(outline, { type: 'loop', count: loop.iterations, body: fold(body, alphabet) });
      append(outline, correction(alphabet[body[loop.period - 1]].change, alphabet[symbols[at - 1]].change));
    } else {
      const { distance, change } = alphabet[symbols[at++]];
      outline.push({ type: 'move', distance }, change);
    }
  }
  return outline;
}

/** What must follow the change that was `made` for the two to do what was `wanted`. */
function correction(made: Change, wanted: Change): Change {
  return {
    ...wanted,
    turn: modulo(wanted.turn - made.turn, FULL_TURN),
    red: modulo(wanted.red - made.red, COLOUR_MODULUS),
    green: modulo(wanted.green - made.green, COLOUR_MODULUS),
    blue: modulo(wanted.blue - made.blue, COLOUR_MODULUS),
  };
}

/** Loops that do not overlap, by where they start. The repeats that save most choose first. */
function chooseLoops(symbols: Int32Array, alphabet: readonly MoveAndChange[]): Map<number, Loop> {
  const loops = new Map<number, Loop>();
  const isTaken = new Uint8Array(symbols.length);
  const repeats = findRepeats(symbols).sort(bySaving);
  for (const { start, end, period } of repeats) {
    // A last iteration may end in another change, as a square does before the turn to the next square.
    const goesOn = end < symbols.length && alphabet[symbols[end]].distance === alphabet[symbols[end - period]].distance;
    const reach = goesOn ? end + 1 : end;
    for (let from = start, to = start; from < reach; from = ++to) {
      while (to < reach && !isTaken[to]) to++;
      const iterations = Math.floor((to - from) / period);
      if (iterations < 2) continue;
      loops.set(from, { period, iterations });
      isTaken.fill(1, from, from + iterations * period);
    }
  }
  return loops;
}
