/** Operators that see a run of turns or of moves, or a nest of loops, as the one number that it spells. */
import type { Operator } from '../../../gp/operators/operator.js';
import { FULL_TURN, modulo } from '../../../language/instructions.js';
import { scaled, signedTurn, turning } from '../../../language/numeric/build.js';
import type { Action, Outline } from '../../../language/numeric/outline.js';
import { RADIANS_PER_DEGREE } from '../../../language/numeric/path.js';
import { pow, sin } from '../../../support/portable-math.js';
import type { Random } from '../../../support/random.js';
import { FACET_TURNS } from '../trace/quantiser.js';
import { type EditableOutline, editing } from './editable-outline.js';

const CHEAP_DISTANCES = [1, 2, 3, 5, 10, 50, 100];
const CHEAP_COUNTS = [2, 3, 4, 5, 6, 10, 15, 20, 25, 30, 50, 100];

/** A whole step that is never 0, and usually small beside `size`. */
function nudge(size: number, random: Random): number {
  return (random.chance(0.5) ? 1 : -1) * (1 + Math.floor(size * pow(random.next(), 3)));
}

function changeLength(editable: EditableOutline, random: Random): void {
  const move = editable.any('move', random)?.action;
  if (!move) return;
  const [old, distance] = [move.distance, Math.max(1, move.distance + nudge(move.distance / 4, random))];
  // Equal lengths are often meant to be equal.
  const together = random.chance(0.3) ? editable.all('move').map(({ action }) => action) : [move];
  for (const each of together) if (each.distance === old) each.distance = distance;
}

function addTurn(editable: EditableOutline, random: Random): void {
  const { list, at } = random.pick(editable.sites);
  list.splice(at + random.below(2), 0, turning(nudge(8, random)));
}

/** Turns one stretch, and turns back after it, so that what follows is shifted but not swung round. */
function turnAndTurnBack(editable: EditableOutline, random: Random): void {
  const { list, at } = random.pick(editable.sites);
  const turn = nudge(6, random);
  list.splice(Math.min(list.length, at + random.between(1, 4)), 0, turning(-turn));
  list.splice(at, 0, turning(turn));
}

/** Moves a corner along the line that leads to it: one move gains what a later one loses. */
function moveCorner(editable: EditableOutline, random: Random): void {
  const moves = editable.all('move');
  if (moves.length < 2) return;
  const first = random.below(moves.length - 1);
  for (const { action } of [moves[first], moves[Math.min(moves.length - 1, first + random.between(1, 3))]]) {
    action.distance = Math.max(1, action.distance + nudge(action.distance / 10, random));
  }
}

function changeCount(editable: EditableOutline, random: Random): void {
  const loop = editable.any('loop', random)?.action;
  if (!loop) return;
  loop.count = random.chance(0.5) ? random.pick(CHEAP_COUNTS) : Math.max(1, loop.count + nudge(loop.count / 8, random));
}

/** The same figure in another unit, one that makes some move a single instruction. */
function changeUnit(editable: EditableOutline, random: Random): void {
  const chosen = editable.any('move', random)?.action;
  if (!chosen) return;
  const ratio = random.pick(CHEAP_DISTANCES) / chosen.distance;
  editable.actions.splice(0, Infinity, ...scaled(editable.actions, ratio));
}

/** The same arc in other facets, between the same tangents. */
function refacetArc(editable: EditableOutline, random: Random): void {
  const site = editable.any('loop', random);
  const { body, count } = site?.action ?? { body: [], count: 0 };
  const [move, change] = [body.find(({ type }) => type === 'move'), body.find(({ type }) => type === 'change')];
  if (!site || body.length !== 2 || move?.type !== 'move' || change?.type !== 'change' || change.turn === 0) return;
  const old = signedTurn(change.turn);
  const turn = Math.sign(old) * random.pick(FACET_TURNS);
  const iterations = Math.max(1, Math.round((count * old) / turn));
  const distance = Math.round(
    (move.distance * sin((turn * RADIANS_PER_DEGREE) / 2)) / sin((old * RADIANS_PER_DEGREE) / 2),
  );
  const lead = Math.round(((body[0] === move ? 1 : -1) * (turn - old)) / 2);
  const arc: Action = { ...site.action, count: iterations };
  move.distance = Math.max(1, distance);
  change.turn = modulo(turn, FULL_TURN);
  site.list.splice(site.at, 1, turning(lead), arc, turning(count * old - iterations * turn - lead));
}

export const NUMBER_OPERATORS: readonly Operator<Outline>[] = [
  editing('change length', 6, changeLength),
  editing('add turn', 5, addTurn),
  editing('turn and turn back', 5, turnAndTurnBack),
  editing('move corner', 3, moveCorner),
  editing('change count', 3, changeCount),
  editing('change unit', 1, changeUnit),
  editing('refacet arc', 1, refacetArc),
];
