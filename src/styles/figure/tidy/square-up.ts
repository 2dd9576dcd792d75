/** People mean their lines to be level or upright far more often than a few degrees off, so a tidy figure is squared up. */
import { ChamferError } from '../../../fitness/chamfer/chamfer-error.js';
import { type Grammar, obeys } from '../../../gp/grammar.js';
import { DistanceField } from '../../../image/distance-field.js';
import { mapped, signedTurn, turning } from '../../../language/numeric/build.js';
import { FULL_TURN, modulo } from '../../../language/instructions.js';
import { fromOutline, type Outline, toOutline } from '../../../language/numeric/outline.js';
import { simplifyOutline } from '../../../language/numeric/simplify.js';
import type { Program } from '../../../language/program.js';
import { hypot } from '../../../support/portable-math.js';
import { drawProgram } from '../../../turtle/interpreter.js';
import type { RegularFigure } from './regularise.js';

/** In degrees: how far a corner is bent to make it a right angle, and how far the whole figure is turned. */
const MOST = { bend: 12, turn: 6 };
/** The error that squaring up may add, when lines may be out by the whole wobble. */
const ALLOWED = 0.02;

/** The share of a program's line that is exactly level or upright. */
function squareShare(program: Program): number {
  const { count, points } = drawProgram(program);
  let [square, all] = [0, 0];
  for (let at = 0; at < 4 * count; at += 4) {
    const [dx, dy] = [points[at + 2] - points[at], points[at + 3] - points[at + 1]];
    all += hypot(dx, dy);
    if (Math.min(Math.abs(dx), Math.abs(dy)) < 1e-9) square += hypot(dx, dy);
  }
  return square / all;
}

function withRightAngles(outline: Outline): Outline {
  return mapped(outline, (action) => {
    if (action.type !== 'change') return [action];
    const right = 90 * Math.round(action.turn / 90);
    const isNear = right % FULL_TURN !== 0 && Math.abs(signedTurn(action.turn - right)) <= MOST.bend;
    return [isNear ? { ...action, turn: modulo(right, FULL_TURN) } : action];
  });
}

export function squaredUp(program: Program, { skeleton, wobble }: RegularFigure, grammar: Grammar): Program {
  const measure = new ChamferError(
    new DistanceField({ ...skeleton, slack: skeleton.slack.map((own) => own + wobble) }),
  );
  const most = measure.error(program) + ALLOWED;
  const outline = toOutline(program);
  // A curve has a few level facets by chance, which is no reason to turn it.
  let [best, share] = [program, squareShare(program) + 0.1];
  for (const shape of [outline, withRightAngles(outline)]) {
    for (let turn = -MOST.turn; turn <= MOST.turn; turn++) {
      const other = fromOutline(simplifyOutline([turning(turn), ...shape]));
      if (!obeys(other, grammar) || !(squareShare(other) > share) || measure.error(other) > most) continue;
      [best, share] = [other, squareShare(other)];
    }
  }
  return best;
}
