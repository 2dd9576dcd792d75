/** Cuts some strokes of a tile's path in two at random, to make the guide that `refine-path.ts` redraws it along. */
import type { Random } from '../../support/random.js';
import { Move } from './path.js';
import type { TileBuffer } from './tile-buffer.js';

/** The chance that a move is cut in two, for each `resolution` of its length and at most. A cut lets it bend. */
const CUT_RATE = 0.3;
const MOST_CUTS = 0.6;

/** The same strokes, with some cut in two at random. This is what makes each refining pass differ from the last. */
export function splitAtRandom(
  [start, ...moves]: readonly Move[],
  { unit, resolution }: TileBuffer,
  random: Random,
): Move[] {
  const guide = [start];
  const add = ({ heading, colour, draws, steps }: Move, x: number, y: number, length: number): void => {
    guide.push(new Move(guide[guide.length - 1], x, y, heading, length, colour, draws));
    guide[guide.length - 1].steps = steps;
  };
  for (const move of moves) {
    const { x, y, length } = move;
    if (length > 1 && random.chance(Math.min(MOST_CUTS, (CUT_RATE * length * unit) / resolution))) {
      const from = guide[guide.length - 1];
      const part = Math.round(length * (0.3 + 0.4 * random.next()));
      add(move, from.x + ((x - from.x) * part) / length, from.y + ((y - from.y) * part) / length, part);
    }
    add(move, x, y, length);
  }
  return guide;
}
