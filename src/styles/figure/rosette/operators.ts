/** The seeds, mutations and crossover of the rosette search. Each changes a path, and then folds and fits it again. */
import type { Operator } from '../../../gp/operators/operator.js';
import { between, distanceBetween } from '../../../image/polyline.js';
import type { Random } from '../../../support/random.js';
import { type Body, errorOf, pathOf } from './body.js';
import { verticesOf, walk } from './fit-model.js';
import { addJoins, type Join, lastSideOf, type Line, pickJoin, upTo } from './joins.js';
import type { PathGrower } from './path-grower.js';
import { drawPath, reversed, startingAt, turnedBy, type Vertex, vertexAt } from './path.js';

/** Tries at growing, for a seed and after a change. */
const GROWTH = { seed: 60, child: 10 };
const TOLERANCES = [0.6, 1.2, 2, 3];

/** A greedy tracing, from a random run and with random choices, for as long as it gains. */
export function traceBody(grower: PathGrower, random: Random): Body {
  return grower.grow(grower.freshRun([], random), GROWTH.seed, random);
}

/** The places where the outermost items of a body start and end. */
function boundariesOf({ items }: Body): number[] {
  let sides = 0;
  return [
    0,
    ...items.map(
      (item) => (
        walk(
          [item],
          () => undefined,
          () => sides++,
        ),
        sides
      ),
    ),
  ];
}

export function bodyOperators(grower: PathGrower): { mutations: Operator<Body>[]; crossovers: Operator<Body>[] } {
  const { sector } = grower;

  const anyVertex = (body: Body, random: Random): number => {
    const boundaries = boundariesOf(body);
    return random.chance(0.7) ? random.pick(boundaries) : random.between(0, boundaries[boundaries.length - 1]);
  };

  /** The body as an open path, either way round. A closed one is cut anywhere. */
  const opened = (body: Body, random: Random): Vertex[] => {
    const vertices = body.winding === 0 ? verticesOf(body) : startingAt(sector, pathOf(body), anyVertex(body, random));
    return random.chance(0.5) ? vertices : reversed(vertices);
  };

  /** Mostly by a few sides, and sometimes by most. */
  const shortened = (vertices: readonly Vertex[], random: Random): Vertex[] => {
    const cut = random.chance(0.7) ? random.below(4) : random.below(vertices.length);
    return vertices.slice(0, Math.max(2, vertices.length - cut));
  };

  const regrow: Operator<Body>['apply'] = (body, random) =>
    grower.grow(shortened(opened(body, random), random), GROWTH.child, random);

  const trim: Operator<Body>['apply'] = (body, random) =>
    grower.grow(shortened(reversed(shortened(opened(body, random), random)), random), 0, random);

  /** Goes on repeating even over lines that are drawn, since a loop may need to end somewhere else. */
  const repeat: Operator<Body>['apply'] = (body, random) => {
    const vertices = shortened(opened(body, random), random);
    const periods = grower.periodsOf(vertices);
    if (periods.length === 0) return body;
    const { period } = random.pickWeighted(periods.map((each) => ({ ...each, weight: each.matched })));
    return grower.grow(grower.continued(vertices, period, random.between(1, 3 * period)), GROWTH.child, random);
  };

  const jump: Operator<Body>['apply'] = (body, random) => {
    const vertices = opened(body, random);
    const run = grower.freshRun(vertices, random);
    const gapTo = (copy: readonly Vertex[]): number => distanceBetween(copy[0], vertices[vertices.length - 1]);
    const copies = Array.from({ length: sector.order }, (_, copy) => turnedBy(sector, run, copy));
    const [from, to] = copies.reduce((a, b) => (gapTo(b) < gapTo(a) ? b : a));
    return grower.grow([...vertices, vertexAt(from, true), to], GROWTH.child, random);
  };

  /** Folds again, with another tolerance and, if it is closed, from another start. */
  const refold: Operator<Body>['apply'] = (body, random) => {
    const { winding } = body;
    const vertices = winding === 0 ? verticesOf(body) : startingAt(sector, pathOf(body), anyVertex(body, random));
    return grower.bodyOf(vertices, winding, random.pick(TOLERANCES));
  };

  /** Applies a change to the end of every side that one move of the body makes. Short moves are likelier. */
  const atEachCopy = (
    body: Body,
    random: Random,
    change: (from: Vertex, to: Vertex, before: Vertex[]) => void,
  ): Body => {
    const places: number[] = [];
    walk(
      body.items,
      () => undefined,
      (place) => places.push(place),
    );
    const moves = [...new Set(places)].map((place) => ({ place, weight: 1 / (5 + Math.abs(body.numbers[place])) }));
    const { place } = random.pickWeighted(moves);
    const old = verticesOf(body);
    const vertices = [old[0]];
    places.forEach((each, at) =>
      each === place ? change(old[at], old[at + 1], vertices) : vertices.push(old[at + 1]),
    );
    return vertices.length < 2 ? body : grower.bodyOf(vertices, body.winding);
  };

  const deleteSide: Operator<Body>['apply'] = (body, random) => {
    const share = random.pick([0, 0.5, 1]);
    return atEachCopy(body, random, (from, to, vertices) => {
      vertices[vertices.length - 1] = vertexAt(between(from, to, share), from.isJump);
    });
  };

  /** Splits a side at a corner that is moved a little, or only moves its end. */
  const bend =
    (splits: boolean): Operator<Body>['apply'] =>
    (body, random) => {
      const [share, along, aside] = [
        splits ? random.pick([0, 0.5, 1, random.next()]) : 1,
        3 * random.bell(),
        2 * random.bell(),
      ];
      return atEachCopy(body, random, (from, to, vertices) => {
        const [{ x, y }, length] = [between(from, to, share), distanceBetween(from, to) || 1];
        const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
        vertices.push({ x: x + along * dx - aside * dy, y: y + along * dy + aside * dx, isJump: to.isJump });
        if (splits) vertices.push(to);
      });
    };

  /** Crossover by behaviour: the mother goes on along the father from where they meet, while he covers what she lacks. */
  const splice: Operator<Body>['apply'] = (mother, random, father) => {
    const head = shortened(opened(mother, random), random);
    const own = verticesOf(father);
    const whole = father.winding === 0 ? own : [...own, ...turnedBy(sector, own.slice(1), father.winding)];
    drawPath(sector, head);
    const joins: Join<Line & { tail: () => Vertex[] }>[] = [];
    for (const way of [whole, reversed(whole)]) {
      for (let at = 1; at < own.length; at++) {
        const appeal = way[at].isJump ? 0 : 0.02 + sector.newShareOf(way[at - 1], way[at]);
        for (let copy = 0; copy < sector.order && appeal > 0; copy++) {
          const tail = (): Vertex[] => turnedBy(sector, way.slice(at, at + own.length - 1), copy);
          const [from, to] = [sector.turned(way[at - 1], copy), sector.turned(way[at], copy)];
          addJoins(joins, lastSideOf(head), { from, to, tail }, appeal);
        }
      }
    }
    const join = pickJoin(sector, joins, random);
    if (!join) return mother;
    const vertices = upTo(head, join);
    let [length, least] = [vertices.length + 1, Infinity];
    for (const vertex of join.line.tail()) {
      if (!vertex.isJump) sector.draw(vertices[vertices.length - 1], vertex);
      vertices.push(vertex);
      const cost = errorOf(sector) + vertices.length / sector.samples.length / 2;
      if (cost < least) [length, least] = [vertices.length, cost];
    }
    return grower.grow(vertices.slice(0, length), random.pick([0, GROWTH.child]), random);
  };

  return {
    mutations: [
      { name: 'regrow path', weight: 4, apply: regrow },
      { name: 'trim path', weight: 2, apply: trim },
      { name: 'repeat path', weight: 2, apply: repeat },
      { name: 'jump to new line', weight: 0.4, apply: jump },
      { name: 'refold path', weight: 4, apply: refold },
      { name: 'delete side', weight: 4, apply: deleteSide },
      { name: 'split side', weight: 1.5, apply: bend(true) },
      { name: 'move vertex', weight: 1.5, apply: bend(false) },
    ],
    crossovers: [{ name: 'splice paths', weight: 1, apply: splice }],
  };
}
