import { DIRECTION_X, DIRECTION_Y } from '../../language/directions.js';
import type { Easel } from './easel.js';
import { Move, standAt } from './path.js';

const [EAST, SOUTH, WEST] = [0, 90, 180];
/** The lengths that a row may be cut into, each in one colour. */
const PIECES = [10, 20, 50, 100];
/** A piece is long enough when there are this many steps for it and its colour. */
const STEPS_FOR_A_PIECE = 2;
/** In line widths. Rows that only touch would let the background show between them. */
const ROW_SPACING = 0.75;
/** Two turns and a move. */
const STEPS_BETWEEN_ROWS = 3;
/** The share of the allowance to aim for. The rest makes sure that the last rows are reached. */
const AIM = 0.85;

/** Covers a tile quickly, row by row, so that there is a whole picture from the first round on. */
export function undercoat(easel: Easel, firstPrice: number, allowance: number): Move {
  const aim = AIM * allowance;
  const { kernel, tile } = easel;
  const { unit, lineWidth } = easel.scene;
  const spacing = Math.max(1, Math.floor((lineWidth * ROW_SPACING) / unit));
  const rows = Math.ceil(tile.height / (spacing * unit));
  const across = Math.max(1, Math.floor(tile.width / unit - 0.01));
  const fits = (piece: number): boolean => rows * (STEPS_BETWEEN_ROWS + (STEPS_FOR_A_PIECE * across) / piece) <= aim;
  const piece = PIECES.find(fits) ?? PIECES[PIECES.length - 1];
  let price = firstPrice;
  let tip = standAt(tile.x + Math.max(0.001, tile.width - across * unit) / 2, tile.y + tile.height / rows / 2, EAST, 0);
  const go = (heading: number, length: number): boolean => {
    const [x, y] = [tip.x + unit * length * DIRECTION_X[heading], tip.y + unit * length * DIRECTION_Y[heading]];
    if (!easel.allows(x, y)) return false;
    const draws = easel.tryStroke(tip, x, y, 0, Infinity) < (tip.draws ? price : -price);
    const move = new Move(tip, x, y, heading, length, draws ? kernel.chosenColour() : tip.colour, draws);
    if (move.steps > allowance) return false;
    easel.paint((tip = move));
    return true;
  };
  kernel.clearOutlook(0);
  for (let row = 0; row < rows && (row === 0 || go(SOUTH, spacing)); row++) {
    const start = tip.steps;
    kernel.setPrice(price);
    for (let left = across; left > 0; left -= piece) if (!go(row % 2 ? WEST : EAST, Math.min(left, piece))) return tip;
    const share = Math.max(1, aim - start) / (rows - row);
    price = Math.min(16 * firstPrice, Math.max(firstPrice / 16, (price * (tip.steps - start)) / share));
  }
  return tip;
}
