/** Takes out of a program what does not change its drawing. */
import { LIMITS } from '../../support/limits.js';
import { type Pen, PEN_DOWN, PEN_UP } from '../instructions.js';
import { depthOf, type Program } from '../program.js';
import { countSteps } from '../steps.js';
import { type Action, append, fromOutline, type Outline, toOutline } from './outline.js';

/**
 * A program with the same drawing, and neither more nodes nor more steps. It merges runs, decides branches whose pen is
 * known, and drops what follows the last line.
 */
export function simplify(program: Program): Program {
  const outline = simplifyOutline(toOutline(program));
  const steps = countSteps(program);
  let best = program;
  // The spelling with the fewest nodes puts turns and moves into loops, which can multiply the steps.
  for (const candidate of [fromOutline(outline, 'steps'), fromOutline(outline, 'nodes')]) {
    if (countSteps(candidate) > steps || depthOf(candidate) > LIMITS.nesting) continue;
    if ((candidate.length - best.length || countSteps(candidate) - countSteps(best)) < 0) best = candidate;
  }
  return best;
}

/** The same for a whole program's outline. */
export function simplifyOutline(outline: Outline): Outline {
  return withoutIdleTail(decide(outline, PEN_DOWN));
}

/** The pen after an outline, for each pen before it. */
type PenMap = readonly [afterUp: Pen, afterDown: Pen];

export function penMapOf(outline: Outline): PenMap {
  let afterUp: Pen = PEN_UP;
  let afterDown: Pen = PEN_DOWN;
  for (const action of outline) {
    const next = penMapOfAction(action);
    if (!next) continue;
    afterUp = next[afterUp];
    afterDown = next[afterDown];
  }
  return [afterUp, afterDown];
}

function penMapOfAction(action: Action): PenMap | undefined {
  switch (action.type) {
    case 'move':
      return undefined;
    case 'change':
      return action.pen === undefined ? undefined : [action.pen, action.pen];
    case 'branch':
      return [penMapOf(action.whenUp)[PEN_UP], penMapOf(action.whenDown)[PEN_DOWN]];
    case 'loop': {
      // With two states, three iterations do the same as one.
      const once = penMapOf(action.body);
      return action.count % 2 === 1 ? once : [once[once[PEN_UP]], once[once[PEN_DOWN]]];
    }
  }
}

/** Removes the branches and pen changes that what is known of the pen makes needless. */
function decide(outline: Outline, penBefore: Pen | undefined): Outline {
  const decided: Action[] = [];
  let pen = penBefore;
  for (const action of outline) {
    if (action.type === 'loop') {
      const steady = pen !== undefined && penMapOf(action.body)[pen] === pen;
      append(decided, { ...action, body: decide(action.body, steady ? pen : undefined) });
    } else if (action.type !== 'branch') {
      append(decided, action.type === 'change' && action.pen === pen ? { ...action, pen: undefined } : action);
    } else if (pen === undefined) {
      const [whenUp, whenDown] = [decide(action.whenUp, PEN_UP), decide(action.whenDown, PEN_DOWN)];
      append(decided, { type: 'branch', whenUp, whenDown });
    } else {
      for (const taken of decide(pen === PEN_UP ? action.whenUp : action.whenDown, pen)) append(decided, taken);
    }
    const map = penMapOfAction(action);
    if (map) pen = pen === undefined && map[PEN_UP] !== map[PEN_DOWN] ? undefined : map[pen ?? PEN_UP];
  }
  return decided;
}

function withoutIdleTail(outline: Outline): Outline {
  let pen: Pen = PEN_DOWN;
  let end = 0;
  outline.forEach((action, index) => {
    if (action.type !== 'change' && (pen === PEN_DOWN || canLowerPen(action))) end = index + 1;
    pen = penMapOfAction(action)?.[pen] ?? pen;
  });
  return outline.slice(0, end);
}

function canLowerPen(action: Action): boolean {
  if (action.type === 'loop') return action.body.some(canLowerPen);
  if (action.type === 'branch') return action.whenUp.some(canLowerPen);
  return action.type === 'change' && action.pen === PEN_DOWN;
}
