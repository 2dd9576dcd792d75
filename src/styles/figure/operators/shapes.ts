/** Operators that know some turtle geometry. */
import type { Operator } from '../../../gp/operators/operator.js';
import { FULL_TURN } from '../../../language/instructions.js';
import { mirrored, netOf, turning } from '../../../language/numeric/build.js';
import type { Action, Outline } from '../../../language/numeric/outline.js';
import type { Random } from '../../../support/random.js';
import { type EditableOutline, editing } from './editable-outline.js';

const ORDERS = [2, 3, 4, 4, 5, 6, 8, 9, 10, 12];
const LONGEST_UNROLLED = 12;

function turnOf(outline: Outline): number {
  return netOf(outline).heading;
}

/** A few actions in a row, or now and then a whole list. */
function anyRun(editable: EditableOutline, random: Random): { list: Action[]; at: number; length: number } {
  const { list, at } = random.pick(editable.sites);
  if (random.chance(0.3)) return { list, at: 0, length: list.length };
  return { list, at, length: random.between(1, Math.min(4, list.length - at)) };
}

/** Repeats a run, with the turn that closes it into a rosette or a polygon. */
function closeIntoLoop(editable: EditableOutline, random: Random): void {
  const { list, at, length } = anyRun(editable, random);
  const [run, count] = [list.slice(at, at + length), random.pick(ORDERS)];
  const rotation = (random.between(1, count - 1) * FULL_TURN) / count;
  list.splice(at, length, { type: 'loop', count, body: [...run, turning(rotation - turnOf(run))] });
}

/** Starts a loop's iterations at another place in its body. What that skips at its ends is often not needed. */
function rotateLoopBody(editable: EditableOutline, random: Random): void {
  const site = editable.any('loop', random);
  if (!site) return;
  const { list, at, action } = site;
  const cut = random.below(action.body.length);
  const [head, tail] = [action.body.slice(0, cut), action.body.slice(cut)];
  action.body = [...tail, ...head];
  const [before, after] = random.chance(0.5) ? [turnOf(head), -turnOf(head)] : [-turnOf(tail), turnOf(tail)];
  list.splice(at, 1, ...(random.chance(0.25) ? head : [turning(before)]), action, turning(after));
}

/** Leaves out a run but keeps its turn, so that the rest still faces the same way. */
function leaveOut(editable: EditableOutline, random: Random): void {
  const { list, at, length } = anyRun(editable, random);
  list.splice(at, length, turning(turnOf(list.slice(at, at + length))));
}

/** Takes what stands beside a loop into it, or what is at its edge out of it. */
function moveLoopBoundary(editable: EditableOutline, random: Random): void {
  const site = editable.any('loop', random);
  if (!site) return;
  const { list, at, action } = site;
  const [body, count] = [action.body as Action[], random.between(1, 3)];
  const way = random.below(4);
  if (way === 0) body.push(...list.splice(at + 1, count));
  else if (way === 1) body.unshift(...list.splice(Math.max(0, at - count), Math.min(at, count)));
  else if (way === 2) list.splice(at + 1, 0, ...body.splice(-count));
  else list.splice(at, 0, ...body.splice(0, count));
}

function mirror(editable: EditableOutline, random: Random): void {
  const { list, at, length } = anyRun(editable, random);
  list.splice(at, length, ...mirrored(list.slice(at, at + length)));
}

/** Makes a move go out and come back. */
function outAndBack(editable: EditableOutline, random: Random): void {
  const site = editable.any('move', random);
  site?.list.splice(site.at, 1, { type: 'loop', count: 2, body: [site.action, turning(FULL_TURN / 2)] });
}

function turnWhole(editable: EditableOutline, random: Random): void {
  editable.actions.unshift(turning(random.chance(0.5) ? 15 * random.below(FULL_TURN / 15) : random.below(FULL_TURN)));
}

/** Writes a short loop out, so that its iterations can come to differ. */
function unrollLoop(editable: EditableOutline, random: Random): void {
  const site = editable.any('loop', random);
  if (!site || site.action.count > LONGEST_UNROLLED) return;
  const { count, body } = site.action;
  site.list.splice(site.at, 1, ...Array.from({ length: count }, () => body).flat());
}

export const SHAPE_OPERATORS: readonly Operator<Outline>[] = [
  editing('close into loop', 2, closeIntoLoop),
  editing('rotate loop body', 3, rotateLoopBody),
  editing('leave out', 2, leaveOut),
  editing('move loop boundary', 2, moveLoopBoundary),
  editing('mirror', 1, mirror),
  editing('out and back', 0.5, outAndBack),
  editing('turn whole', 1, turnWhole),
  editing('unroll loop', 0.5, unrollLoop),
];
