/** A guide is an old path that a new one follows loosely, move by move. */
import type { Random } from '../../support/random.js';
import type { Easel } from './easel.js';
import { Move } from './path.js';

/** The chance that a move is cut in two, for each line width of its length and at most. A cut lets it bend. */
const CUTS_IN_A_WIDTH = 0.22;
const MOST_CUTS = 0.6;

/** The same strokes, with some cut in two at random. This is what makes each retracing differ from the last. */
export function guideOf([start, ...moves]: readonly Move[], { scene }: Easel, random: Random): Move[] {
  const guide = [start];
  const add = ({ heading, colour, draws, steps }: Move, x: number, y: number, length: number): void => {
    guide.push(new Move(guide[guide.length - 1], x, y, heading, length, colour, draws));
    guide[guide.length - 1].steps = steps;
  };
  for (const move of moves) {
    const { x, y, length } = move;
    if (length > 1 && random.chance(Math.min(MOST_CUTS, (CUTS_IN_A_WIDTH * length * scene.unit) / scene.lineWidth))) {
      const from = guide[guide.length - 1];
      const part = Math.round(length * (0.3 + 0.4 * random.next()));
      add(move, from.x + ((x - from.x) * part) / length, from.y + ((y - from.y) * part) / length, part);
    }
    add(move, x, y, length);
  }
  return guide;
}

/**
 * Lays a guide on the easel as paint above, to be lifted off stroke by stroke from the first, and works out the
 * outlook for colours after each of its moves. Gives the journal's mark for lifting each.
 */
export function layGuide(guide: readonly Move[], easel: Easel, price: number): number[] {
  const { kernel } = easel;
  const cover = (): number[] => {
    const marks = Array<number>(guide.length).fill(0);
    easel.prepare(guide.length);
    for (let at = guide.length - 1; at > 0; at--) {
      marks[at] = kernel.mark();
      easel.cover(guide[at]);
    }
    return marks;
  };

  // Three pulls and a weight for each stroke: what colour it should have, and how much that matters.
  const wishes = new Float32Array(4 * guide.length);
  cover().forEach((mark, at) => {
    if (at === 0 || !guide[at].draws) return;
    kernel.uncover(mark);
    easel.measure(guide[at - 1], guide[at].x, guide[at].y);
    for (let channel = 0; channel < 3; channel++) wishes[4 * at + channel] = kernel.measuredPull(channel);
    wishes[4 * at + 3] = kernel.measuredWeight();
    easel.paint(guide[at]);
  });

  const marks = cover();
  kernel.setPrice(price);
  kernel.clearOutlook(guide.length - 1);
  for (let at = guide.length - 1; at > 0; at--) {
    for (let channel = 0; channel < 3; channel++) {
      kernel.lookBack(at - 1, channel, wishes[4 * at + 3], wishes[4 * at + channel]);
    }
  }
  return marks;
}
