/** The guide is a tile's old path, prepared so that `refine-path.ts` can replace it stroke by stroke. */
import type { Random } from '../../support/random.js';
import { Move } from './path.js';
import type { TileBuffer } from './tile-buffer.js';

/** The chance that a move is cut in two, for each line width of its length and at most. A cut lets it bend. */
const CUTS_IN_A_WIDTH = 0.22;
const MOST_CUTS = 0.6;

/** The same strokes, with some cut in two at random. This is what makes each refining pass differ from the last. */
export function splitAtRandom([start, ...moves]: readonly Move[], { surface }: TileBuffer, random: Random): Move[] {
  const guide = [start];
  const add = ({ heading, colour, draws, steps }: Move, x: number, y: number, length: number): void => {
    guide.push(new Move(guide[guide.length - 1], x, y, heading, length, colour, draws));
    guide[guide.length - 1].steps = steps;
  };
  for (const move of moves) {
    const { x, y, length } = move;
    if (
      length > 1 &&
      random.chance(Math.min(MOST_CUTS, (CUTS_IN_A_WIDTH * length * surface.unit) / surface.lineWidth))
    ) {
      const from = guide[guide.length - 1];
      const part = Math.round(length * (0.3 + 0.4 * random.next()));
      add(move, from.x + ((x - from.x) * part) / length, from.y + ((y - from.y) * part) / length, part);
    }
    add(move, x, y, length);
  }
  return guide;
}

/**
 * Loads a guide as the buffer's upper layer, from which its strokes can be removed in drawing order, and fills the
 * table of the colours' cost to go after each move. Gives for each move the journal's end that removes it.
 */
export function loadGuide(guide: readonly Move[], buffer: TileBuffer, price: number): number[] {
  const { kernel } = buffer;
  const paintGuideAbove = (): number[] => {
    const journalEnds = Array<number>(guide.length).fill(0);
    buffer.reset(guide.length);
    for (let at = guide.length - 1; at > 0; at--) {
      journalEnds[at] = kernel.journalEnd();
      buffer.paintAbove(guide[at]);
    }
    return journalEnds;
  };

  // For each stroke, the weighted sums of the three channels that it should have, and the weight.
  const colourFits = new Float32Array(4 * guide.length);
  paintGuideAbove().forEach((journalEnd, at) => {
    if (at === 0 || !guide[at].draws) return;
    kernel.undoAbove(journalEnd);
    buffer.measure(guide[at - 1], guide[at].x, guide[at].y);
    for (let channel = 0; channel < 3; channel++) colourFits[4 * at + channel] = kernel.measuredSum(channel);
    colourFits[4 * at + 3] = kernel.measuredWeight();
    buffer.paint(guide[at]);
  });

  const journalEnds = paintGuideAbove();
  kernel.setPrice(price);
  kernel.clearCostToGo(guide.length - 1);
  for (let at = guide.length - 1; at > 0; at--) {
    for (let channel = 0; channel < 3; channel++) {
      kernel.stepCostToGoBack(at - 1, channel, colourFits[4 * at + 3], colourFits[4 * at + channel]);
    }
  }
  return journalEnds;
}
