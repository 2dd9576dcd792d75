/** Removes branches. They test only the pen, whose state is known without running the program, so no export needs an IF. */
import { isDeepStrictEqual } from 'node:util';
import { type Pen, PEN_DOWN, PEN_UP } from '../../language/instructions.js';
import { type Action, append, type Outline, toOutline } from '../../language/numeric/outline.js';
import { penMapOf, simplifyOutline } from '../../language/numeric/simplify.js';
import type { Program } from '../../language/program.js';

/** An outline with the program's drawing, its loops, and no branches. */
export function outlineWithoutBranches(program: Program): Outline {
  return simplifyOutline(resolve(toOutline(program), PEN_DOWN));
}

function resolve(outline: Outline, penBefore: Pen): Outline {
  const resolved: Action[] = [];
  let pen = penBefore;
  for (const action of outline) {
    const parts =
      action.type === 'loop'
        ? resolveLoop(action.count, action.body, pen)
        : action.type === 'branch'
          ? resolve(pen === PEN_UP ? action.whenUp : action.whenDown, pen)
          : [action];
    for (const part of parts) append(resolved, part);
    pen = penMapOf([action])[pen];
  }
  return resolved;
}

function resolveLoop(count: number, body: Outline, pen: Pen): Outline {
  const penAfter = penMapOf(body);
  const first = resolve(body, pen);
  const nextPen = penAfter[pen];
  const second = nextPen === pen || !hasBranch(body) ? first : resolve(body, nextPen);
  if (isDeepStrictEqual(first, second)) return [{ type: 'loop', count, body: first }];
  if (penAfter[nextPen] === nextPen) return [...first, { type: 'loop', count: count - 1, body: second }];
  // Each iteration flips the pen, so the iterations come in pairs.
  const pair = [...first];
  for (const action of second) append(pair, action);
  return [{ type: 'loop', count: Math.floor(count / 2), body: pair }, ...(count % 2 === 1 ? first : [])];
}

function hasBranch(outline: Outline): boolean {
  return outline.some((action) => action.type === 'branch' || (action.type === 'loop' && hasBranch(action.body)));
}
