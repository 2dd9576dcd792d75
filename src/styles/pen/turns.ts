/** The turns that a pen tries for its next stroke: cheap ones that lead along the direction field, onwards or back. */
import { FULL_TURN, modulo } from '../../language/instructions.js';
import { TURN_STEPS } from '../paint/step-costs.js';

const HALF_TURN = FULL_TURN / 2;
/** In degrees from the field. Going back a little askew makes the zigzag of hatching. */
const OFFSETS = [0, 20, -20, HALF_TURN + 15, HALF_TURN - 15, 60, -60];
/** After a jump there is no line to go on from, so both ways along the field are alike. */
const OFFSETS_AFTER_A_JUMP = [0, HALF_TURN];
/** A turn may miss its aim by this many degrees to save a step. */
const DEGREES_FOR_A_STEP = 5;

function cheapTurnNear(aim: number): number {
  const costOf = (miss: number): number =>
    TURN_STEPS[modulo(aim + miss, FULL_TURN)] + Math.abs(miss) / DEGREES_FOR_A_STEP;
  let best = 0;
  for (let miss = -2 * DEGREES_FOR_A_STEP; miss <= 2 * DEGREES_FOR_A_STEP; miss++) {
    if (costOf(miss) < costOf(best)) best = miss;
  }
  return modulo(aim + best, FULL_TURN);
}

function tableOf(offsets: readonly number[]): number[][] {
  return Array.from({ length: HALF_TURN }, (_, angle) => {
    const onwards = angle <= HALF_TURN / 2 ? angle : angle - HALF_TURN;
    return [...new Set(offsets.map((offset) => cheapTurnNear(onwards + offset)))];
  });
}

const TURNS = tableOf(OFFSETS);
const TURNS_AFTER_A_JUMP = tableOf(OFFSETS_AFTER_A_JUMP);

/** `angle`, from 0 to 179, is the turn that would put the turtle in line with the field. */
export function turnsAlong(angle: number, isDrawing: boolean): readonly number[] {
  return (isDrawing ? TURNS : TURNS_AFTER_A_JUMP)[angle];
}
