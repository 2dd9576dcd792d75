/** People mean their lines to be straight, and level or upright, far more often than a few degrees off. */
import { isDeepStrictEqual } from 'node:util';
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

/** In degrees: how far a line or a corner is bent to make it straight or a right angle, and how far the whole figure is turned. */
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

/** Each slight turn between two moves is made at the corner before it instead, so that the two become one line. */
function withoutKinks(outline: Outline): Outline {
  const turns = outline.map((action) => (action.type === 'change' ? signedTurn(action.turn) : 0));
  const isCorner = (turn: number): boolean => Math.abs(turn) > 3 * MOST.bend;
  const isMove = (at: number): boolean => outline.at(at % outline.length)?.type === 'move';
  turns.forEach((turn, at) => {
    const before = turns.findLastIndex((other, place) => place < at && isCorner(other));
    const corner = before < 0 ? turns.findLastIndex(isCorner) : before;
    if (corner < 0 || Math.abs(turn) > MOST.bend || !isMove(at - 1) || !isMove(at + 1)) return;
    turns[corner] += turn;
    turns[at] = 0;
  });
  return outline.map((action, at) => {
    if (action.type === 'loop') return { ...action, body: withoutKinks(action.body) };
    return action.type === 'change' ? { ...action, turn: modulo(turns[at], FULL_TURN) } : action;
  });
}

export function squaredUp(found: Program, { skeleton, wobble }: RegularFigure, grammar: Grammar): Program {
  const measure = new ChamferError(
    new DistanceField({ ...skeleton, slack: skeleton.slack.map((own) => own + wobble) }),
  );
  const most = measure.error(found) + ALLOWED;
  const turnsOf = (shape: Outline): Program[] =>
    Array.from({ length: 2 * MOST.turn + 1 }, (_, at) => [turning(at - MOST.turn), ...shape])
      .map((turned) => fromOutline(simplifyOutline(turned)))
      .filter((other) => obeys(other, grammar) && measure.error(other) <= most);
  const straight = withoutKinks(toOutline(found));
  const program = isDeepStrictEqual(straight, toOutline(found))
    ? found
    : (turnsOf(straight)
        .sort((a, b) => measure.error(a) - measure.error(b))
        .at(0) ?? found);
  const outline = toOutline(program);
  // A curve has a few level facets by chance, which is no reason to turn it.
  let [best, share] = [program, squareShare(program) + 0.1];
  for (const other of [outline, withRightAngles(outline)].flatMap(turnsOf)) {
    if (squareShare(other) > share) [best, share] = [other, squareShare(other)];
  }
  return best;
}
