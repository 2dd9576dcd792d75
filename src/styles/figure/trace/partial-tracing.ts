/** A state of the beam search: a tracing so far, stored as its last extension and a link to the state before. */
import { turning } from '../../../language/numeric/build.js';
import { type Action, append, type Outline } from '../../../language/numeric/outline.js';
import type { Coverage } from './coverage-simulator.js';

/** A turn, and then a stroke, a jump with the pen up, or a loop. */
export interface Extension {
  turn: number;
  actions: Outline;
  /** The nodes of the actions, without the turn. */
  nodes: number;
  /** The way that its first line sets out, as the edge has it. A jump has none. */
  departure: Departure | undefined;
}

export interface Departure {
  heading: number;
  /** Positive for an arc to the right, and 0 for a line. */
  radius: number;
}

/** The start has neither `before` nor `extension`. */
export interface PartialTracing extends Coverage {
  before: PartialTracing | undefined;
  extension: Extension | undefined;
  nodes: number;
  /** How it ranks among partial tracings of as many nodes. */
  score: number;
}

export function outlineOf(partial: PartialTracing): Outline {
  const actions: Action[] = [];
  for (let at: PartialTracing | undefined = partial; at?.extension; at = at.before)
    actions.unshift(turning(at.extension.turn), ...at.extension.actions);
  return tidied(actions);
}

function tidied(actions: Outline): Outline {
  const outline: Action[] = [];
  for (const action of actions)
    append(outline, action.type === 'loop' ? { ...action, body: tidied(action.body) } : action);
  return outline;
}
