/** A tile's first path: scan lines in flat colours, so that there is a whole picture after one round. */
import { DIRECTION_X, DIRECTION_Y } from '../../language/directions.js';
import { Move, startAt } from './path.js';
import type { TileBuffer } from './tile-buffer.js';

const [EAST, SOUTH, WEST] = [0, 90, 180];
/** The lengths that a row may be cut into, each in one colour. */
const PIECES = [10, 20, 50, 100];
/** A piece is long enough when there are this many steps for it and its colour. */
const STEPS_FOR_A_PIECE = 2;
/** In line widths. Rows that only touch would let the background show between them. */
const ROW_SPACING = 0.75;
/** Two turns and a move. */
const STEPS_BETWEEN_ROWS = 3;
/** The share of the step limit to aim for. The rest makes sure that the last rows are reached. */
const GOAL_SHARE = 0.85;

/** Gives the last move. After each row the price is adjusted, so that the steps last for all of them. */
export function fillWithScanLines(buffer: TileBuffer, firstPrice: number, stepLimit: number): Move {
  const stepGoal = GOAL_SHARE * stepLimit;
  const { tile, unit, resolution: lineWidth } = buffer;
  const spacing = Math.max(1, Math.floor((lineWidth * ROW_SPACING) / unit));
  const rows = Math.ceil(tile.height / (spacing * unit));
  const across = Math.max(1, Math.floor(tile.width / unit - 0.01));
  const fits = (piece: number): boolean =>
    rows * (STEPS_BETWEEN_ROWS + (STEPS_FOR_A_PIECE * across) / piece) <= stepGoal;
  const piece = PIECES.find(fits) ?? PIECES[PIECES.length - 1];
  let price = firstPrice;
  let last = startAt(
    tile.x + Math.max(0.001, tile.width - across * unit) / 2,
    tile.y + tile.height / rows / 2,
    EAST,
    0,
  );
  const go = (heading: number, length: number): boolean => {
    const [x, y] = [last.x + unit * length * DIRECTION_X[heading], last.y + unit * length * DIRECTION_Y[heading]];
    if (!buffer.allows(x, y)) return false;
    const draws = buffer.tryStroke(last, x, y, 0, Infinity) < (last.draws ? price : -price);
    const move = new Move(last, x, y, heading, length, draws ? buffer.chosenColour() : last.colour, draws);
    if (move.steps > stepLimit) return false;
    buffer.paint((last = move));
    return true;
  };
  buffer.clearCostToGo();
  for (let row = 0; row < rows && (row === 0 || go(SOUTH, spacing)); row++) {
    const start = last.steps;
    buffer.setPrice(price);
    for (let left = across; left > 0; left -= piece) if (!go(row % 2 ? WEST : EAST, Math.min(left, piece))) return last;
    const share = Math.max(1, stepGoal - start) / (rows - row);
    price = Math.min(16 * firstPrice, Math.max(firstPrice / 16, (price * (last.steps - start)) / share));
  }
  return last;
}
