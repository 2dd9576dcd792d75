/** The ways to extend a partial tracing: along an edge to one of its vertices, or with the pen up to another edge. */
import { bearing, distanceBetween, type Point } from '../../../image/polyline.js';
import { FULL_TURN, PEN_DOWN, PEN_UP } from '../../../language/instructions.js';
import { turning } from '../../../language/numeric/build.js';
import { cheapestCount, loopPrice, movePrice, turnPrice } from '../../../language/numeric/cost.js';
import { type Action, NO_CHANGE } from '../../../language/numeric/outline.js';
import { RADIANS_PER_DEGREE } from '../../../language/numeric/path.js';
import { sin } from '../../../support/portable-math.js';
import type { Random } from '../../../support/random.js';
import type { PartialTracing, Departure, Extension } from './partial-tracing.js';
import { isCovered } from './coverage-simulator.js';
import type { CurveGraph } from './curve-graph.js';
import { headingAt, isClosed, passes, placeOf, pointAt } from './curve.js';
import type { Edge } from './edges.js';
import type { Facets, Quantiser } from './quantiser.js';

/** A way along an edge from the place `s`: toward greater places if `sense` is 1, and back if it is -1. */
export interface Exit extends Departure {
  edge: Edge;
  s: number;
  sense: number;
}

/** A turtle is on an edge within this much more than the tolerance, and has arrived this near to a vertex. */
const ON_EDGE_MARGIN = 0.9;
const ARRIVED = 1.2;
/** Beyond this, an arc's chord is too short to aim along. */
const WIDEST_AIMED_SWEEP = 200;
const JUMPS = { nearest: 5, others: 3 };
const LIFT: Action = { ...NO_CHANGE, pen: PEN_UP };
const LOWER: Action = { ...NO_CHANGE, pen: PEN_DOWN };

export function exitsAt({ edges, tolerance }: CurveGraph, place: Point): Exit[] {
  const exits: Exit[] = [];
  for (const edge of edges) {
    if (!passes(edge, place, tolerance + ON_EDGE_MARGIN)) continue;
    const s = placeOf(edge, place);
    const heading = headingAt(edge, s);
    if (isClosed(edge) || s < edge.to - ARRIVED) exits.push({ edge, s, sense: 1, heading, radius: edge.radius });
    if (isClosed(edge) || s > edge.from + ARRIVED) {
      exits.push({ edge, s, sense: -1, heading: heading + FULL_TURN / 2, radius: -edge.radius });
    }
  }
  return exits;
}

export function strokesFrom(
  partial: PartialTracing,
  exit: Exit,
  quantiser: Quantiser,
  offer: (extension: Extension) => void,
): void {
  const { edge, s, sense } = exit;
  const closed = isClosed(edge);
  for (const vertex of edge.vertices) {
    let ahead = (vertex.s - s) * sense;
    while (closed && ahead <= ARRIVED) ahead += edge.to - edge.from;
    if (ahead <= ARRIVED) continue;
    if (edge.radius === 0) {
      const extension = straightTo(partial, vertex, quantiser, exit);
      if (extension) offer(extension);
      continue;
    }
    const degrees = Math.round(ahead / edge.radius / RADIANS_PER_DEGREE);
    const aim = degrees <= WIDEST_AIMED_SWEEP ? bearing(partial, vertex) : exit.heading + (sense * degrees) / 2;
    for (const facets of quantiser.facetsFor(edge.radius, degrees))
      offer(arcExtension(partial, exit, facets, aim, quantiser));
  }
  if (!closed) return;
  for (const facets of quantiser.facetsFor(edge.radius, FULL_TURN)) {
    const around = (count: number): Extension => {
      const nodes = loopPrice(count, movePrice(facets.side) + turnPrice(facets.turn));
      return arcExtension(
        partial,
        exit,
        { ...facets, count, nodes },
        exit.heading + (sense * count * facets.turn) / 2,
        quantiser,
      );
    };
    offer(around(facets.count));
    // Going on round a closed circle is free, and a round count is cheap.
    const count = cheapestCount(facets.count, 1, 2);
    if (count > facets.count) offer(around(count));
  }
}

function straightTo(
  partial: PartialTracing,
  end: Point,
  quantiser: Quantiser,
  departure: Departure | undefined,
): Extension | undefined {
  const length = distanceBetween(partial, end);
  const distance = quantiser.distanceFor(length);
  if (distance === 0) return undefined;
  const turn = quantiser.turnFor(partial.heading, bearing(partial, end), length);
  return { turn, actions: [{ type: 'move', distance }], nodes: movePrice(distance), departure };
}

/** `aim` is the heading halfway along. Each iteration may turn before its side or after, whichever is cheaper to enter. */
function arcExtension(
  partial: PartialTracing,
  exit: Exit,
  { count, side, turn, nodes }: Facets,
  aim: number,
  quantiser: Quantiser,
): Extension {
  const bend = exit.sense * turn;
  const first = aim - ((count - 1) * bend) / 2;
  const reach = 2 * exit.edge.radius * sin(Math.min(Math.PI / 2, (count * turn * RADIANS_PER_DEGREE) / 2));
  const [late, early] = [
    quantiser.turnFor(partial.heading, first, reach),
    quantiser.turnFor(partial.heading + bend, first, reach),
  ];
  const move: Action = { type: 'move', distance: side };
  const turnsFirst = turnPrice(early) < turnPrice(late);
  const body = turnsFirst ? [turning(bend), move] : [move, turning(bend)];
  return { turn: turnsFirst ? early : late, actions: [{ type: 'loop', count, body }], nodes, departure: exit };
}

/** Jumps to edges that are not yet drawn: to the nearest vertices, and to a few others. */
export function jumpsFrom(
  partial: PartialTracing,
  graph: CurveGraph,
  quantiser: Quantiser,
  random: Random,
  offer: (extension: Extension) => void,
): void {
  const unfinished = graph.edges.filter((_, edge) =>
    graph.samplesOfEdge[edge].some((sample) => !isCovered(partial, sample)),
  );
  const landings: { place: Point; distance: number }[] = [];
  for (const edge of unfinished) {
    for (const place of isClosed(edge) ? [...edge.vertices, pointAt(edge, placeOf(edge, partial))] : edge.vertices) {
      const distance = distanceBetween(partial, place);
      if (distance > ARRIVED) landings.push({ place, distance });
    }
  }
  landings.sort((a, b) => a.distance - b.distance);
  for (let at = 0; at < Math.min(landings.length, JUMPS.nearest + JUMPS.others); at++) {
    const { place } = landings[at < JUMPS.nearest ? at : random.between(JUMPS.nearest, landings.length - 1)];
    const extension = straightTo(partial, place, quantiser, undefined);
    if (extension) offer({ ...extension, actions: [LIFT, ...extension.actions, LOWER], nodes: extension.nodes + 2 });
  }
}
