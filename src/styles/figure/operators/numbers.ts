/** Operators that see a run of turns or of moves, or a nest of loops, as the one number that it spells. */
import { FULL_TURN, modulo } from '../../../language/instructions.js';
import type { Action } from '../../../language/numeric/outline.js';
import type { Random } from '../../../support/random.js';
import { DEGREE } from '../trace/curve.js';
import { FACET_TURNS } from '../trace/quantiser.js';
import { type Edit, type EditableOutline, signed, turnBy } from './editable-outline.js';

const CHEAP_DISTANCES = [1, 2, 3, 5, 10, 50, 100];
const CHEAP_COUNTS = [2, 3, 4, 5, 6, 10, 15, 20, 25, 30, 50, 100];

/** A whole step that is never 0, and usually small beside `size`. */
function nudge(size: number, random: Random): number {
  return (random.chance(0.5) ? 1 : -1) * (1 + Math.floor(size * random.next() ** 3));
}

function lengthen(editable: EditableOutline, random: Random): void {
  const move = editable.any('move', random)?.action;
  if (!move) return;
  const [old, distance] = [move.distance, Math.max(1, move.distance + nudge(move.distance / 4, random))];
  // Equal lengths are often meant to be equal.
  const together = random.chance(0.3) ? editable.all('move').map(({ action }) => action) : [move];
  for (const each of together) if (each.distance === old) each.distance = distance;
}

function steer(editable: EditableOutline, random: Random): void {
  const { list, at } = random.pick(editable.sites);
  list.splice(at + random.below(2), 0, turnBy(nudge(8, random)));
}

/** Turns one stretch, and turns back after it, so that what follows is shifted but not swung round. */
function swerve(editable: EditableOutline, random: Random): void {
  const { list, at } = random.pick(editable.sites);
  const turn = nudge(6, random);
  list.splice(Math.min(list.length, at + random.between(1, 4)), 0, turnBy(-turn));
  list.splice(at, 0, turnBy(turn));
}

/** Moves a corner along the line that leads to it: one move gains what a later one loses. */
function shift(editable: EditableOutline, random: Random): void {
  const moves = editable.all('move');
  if (moves.length < 2) return;
  const first = random.below(moves.length - 1);
  for (const { action } of [moves[first], moves[Math.min(moves.length - 1, first + random.between(1, 3))]]) {
    action.distance = Math.max(1, action.distance + nudge(action.distance / 10, random));
  }
}

function recount(editable: EditableOutline, random: Random): void {
  const loop = editable.any('loop', random)?.action;
  if (!loop) return;
  loop.count = random.chance(0.5) ? random.pick(CHEAP_COUNTS) : Math.max(1, loop.count + nudge(loop.count / 8, random));
}

/** The same figure in another unit, one that makes some move a single instruction. */
function rescale(editable: EditableOutline, random: Random): void {
  const chosen = editable.any('move', random)?.action;
  if (!chosen) return;
  const ratio = random.pick(CHEAP_DISTANCES) / chosen.distance;
  for (const { action } of editable.all('move')) action.distance = Math.max(1, Math.round(action.distance * ratio));
}

/** The same arc in other facets, between the same tangents. */
function refacet(editable: EditableOutline, random: Random): void {
  const site = editable.any('loop', random);
  const { body, count } = site?.action ?? { body: [], count: 0 };
  const [move, change] = [body.find(({ type }) => type === 'move'), body.find(({ type }) => type === 'change')];
  if (!site || body.length !== 2 || move?.type !== 'move' || change?.type !== 'change' || change.turn === 0) return;
  const old = signed(change.turn);
  const turn = Math.sign(old) * random.pick(FACET_TURNS);
  const iterations = Math.max(1, Math.round((count * old) / turn));
  const distance = Math.round((move.distance * Math.sin((turn * DEGREE) / 2)) / Math.sin((old * DEGREE) / 2));
  const lead = Math.round(((body[0] === move ? 1 : -1) * (turn - old)) / 2);
  const arc: Action = { ...site.action, count: iterations };
  move.distance = Math.max(1, distance);
  change.turn = modulo(turn, FULL_TURN);
  site.list.splice(site.at, 1, turnBy(lead), arc, turnBy(count * old - iterations * turn - lead));
}

export const NUMBER_EDITS: readonly { weight: number; edit: Edit }[] = [
  { weight: 6, edit: lengthen },
  { weight: 5, edit: steer },
  { weight: 5, edit: swerve },
  { weight: 3, edit: shift },
  { weight: 3, edit: recount },
  { weight: 1, edit: rescale },
  { weight: 1, edit: refacet },
];
