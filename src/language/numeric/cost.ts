/** What numbers cost in nodes, as tables. */
import { FULL_TURN, Kind, modulo, opcodeFor } from '../instructions.js';
import { countNodes, terminal } from '../program.js';
import { assembleForward, assembleRepeat, assembleTurn } from './assemble.js';

/** Longer moves and more iterations are never the cheap way to draw a figure. */
export const LONGEST_MOVE = 1500;
const MOST_ROUNDS = 500;

const turns = new Uint8Array(FULL_TURN);
const moves = new Uint8Array(LONGEST_MOVE + 1);
/** For each count: the copies of the body, and the loops round them. */
const repeats: { copies: number; loops: number }[][] = [];
const LARGE_BODY = 12;

export function turnPrice(degrees: number): number {
  const turn = modulo(degrees, FULL_TURN);
  return turn === 0 ? 0 : (turns[turn] ||= countNodes(assembleTurn(turn)));
}

export function movePrice(distance: number): number {
  return distance > LONGEST_MOVE ? Infinity : (moves[distance] ||= countNodes(assembleForward(distance)));
}

/** The nodes of `count` iterations of a body, with the body's own. */
export function loopPrice(count: number, bodyNodes: number): number {
  if (count > MOST_ROUNDS || bodyNodes === Infinity) return Infinity;
  const size = Math.min(bodyNodes, LARGE_BODY);
  const { copies, loops } = ((repeats[size] ??= [])[count] ??= spellRepeat(count, size));
  return copies * bodyNodes + loops;
}

function spellRepeat(count: number, size: number): { copies: number; loops: number } {
  const mark = opcodeFor(Kind.Forward, 1);
  const nodes = assembleRepeat(
    count,
    Array.from({ length: size }, () => terminal(mark)),
  ).flatMap((part) => [...part]);
  const marks = nodes.filter((node) => node === mark).length;
  return { copies: marks / size, loops: nodes.length - marks };
}

/** The fewest iterations among the cheapest, from `least` in steps of `step`. */
export function cheapestCount(least: number, step: number, bodyNodes: number): number {
  let best = least;
  for (let count = least + step; count <= Math.min(MOST_ROUNDS, 4 * least + 4 * step); count += step) {
    if (loopPrice(count, bodyNodes) < loopPrice(best, bodyNodes)) best = count;
  }
  return best;
}

const PERIODS = Uint16Array.from({ length: FULL_TURN }, (_, turn): number => {
  let iterations = 1;
  while ((iterations * turn) % FULL_TURN !== 0) iterations++;
  return iterations;
});

/** The iterations after which a turn has come full circle. */
export function periodOf(turn: number): number {
  return PERIODS[modulo(turn, FULL_TURN)];
}
