/** Turns a body into whole programs: it is closed, rounded in many ways, and put into the loop that repeats it. */
import { between, distanceBetween, type Point } from '../../../image/polyline.js';
import { FULL_TURN } from '../../../language/instructions.js';
import { netOf, turning } from '../../../language/numeric/build.js';
import { cheapestCount, turnPrice } from '../../../language/numeric/cost.js';
import { type Action, append, fromOutline, type Outline } from '../../../language/numeric/outline.js';
import { RADIANS_PER_DEGREE } from '../../../language/numeric/path.js';
import { countSteps } from '../../../language/steps.js';
import { cos, sin } from '../../../support/portable-math.js';
import type { Random } from '../../../support/random.js';
import { Interpreter } from '../../../turtle/interpreter.js';
import type { Box } from '../../../turtle/segments.js';
import { type Body, bodyFrom, errorOf } from './body.js';
import { verticesOf } from './fit-model.js';
import { EXACT } from './path-grower.js';
import { vertexAt, windingsOf } from './path.js';
import { BodyRounder, type Rounded } from './rounding.js';
import type { Sector } from './sector.js';

export interface Rosette {
  outline: Outline;
  nodes: number;
  error: number;
  /** The box round its lines, in the sector's units. */
  frame: Box;
}

/** A rosette with the ends of one copy's lines, in turtle units from its centre, and the length of such a unit. */
interface Spelling extends Omit<Rosette, 'frame'> {
  ends: Point[];
  unit: number;
}

const SCALE_CHANGES = [0.004, -0.004, 0.002, -0.002, 0.001, -0.001];
/** A turn that is no whole degree is made up once in so many iterations, by whichever suits it best. */
const BLOCK_SIZES = [1, 2, 3, 4, 5, 6, 10];
/** A copy that is turned this many degrees from the best heading is still in place, to a unit or two at the rim. */
const HEADING_PLAY = 0.3;

const interpreter = new Interpreter(false, false);

/** The Pareto front of so many roundings. */
export function writeRosettes(sector: Sector, open: Body, tries: number, mostSteps: number, random: Random): Rosette[] {
  const body = open.winding === 0 ? closedByJump(sector, open) : open;
  const rounder = new BodyRounder(body, sector);
  const bySize = new Map<number, Spelling>();
  for (let left = tries; left > 0; left--) {
    const rounded = rounder.round(random);
    const rosette = rounded && spellingOf(sector, rounded, body.winding, mostSteps);
    if (rosette && rosette.error < (bySize.get(rosette.nodes)?.error ?? Infinity)) bySize.set(rosette.nodes, rosette);
  }
  const front: Spelling[] = [];
  for (const each of [...bySize.values()].sort((a, b) => a.nodes - b.nodes)) {
    if (each.error < (front.at(-1)?.error ?? Infinity)) front.push(each);
  }
  return front.map((each) => placed(sector, each));
}

function closedByJump(sector: Sector, body: Body): Body {
  const vertices = verticesOf(body);
  const gapAt = (winding: number): number =>
    distanceBetween(sector.turned(vertices[0], winding), vertices[vertices.length - 1]);
  const winding = windingsOf(sector.order).reduce((a, b) => (gapAt(b) < gapAt(a) ? b : a));
  return bodyFrom(
    sector,
    { vertices: [...vertices, vertexAt(sector.turned(vertices[0], winding), true)], winding },
    EXACT,
  );
}

function merged(outline: Outline): Outline {
  const actions: Action[] = [];
  for (const action of outline)
    append(actions, action.type === 'loop' ? { ...action, body: merged(action.body) } : action);
  return actions;
}

/** The loop that makes `order` copies, each turned by `rotation` from the last, as nearly as whole degrees allow. */
function outerLoop(
  body: Outline,
  closing: number,
  rotation: number,
  order: number,
  turnsFirst: boolean,
  mostSteps: number,
): Outline {
  const turned = (actions: Outline, turn: number): Outline =>
    turnsFirst ? [turning(turn), ...actions] : [...actions, turning(turn)];
  const excess = rotation - Math.round(rotation);
  const driftOf = (size: number): number =>
    order * Math.abs(excess - Math.round(excess * size) / size) + Math.abs(excess) * (size - 1) * 0.2;
  const size = BLOCK_SIZES.reduce((a, b) => (driftOf(b) < driftOf(a) - 1e-9 ? b : a));
  const block: Action = { type: 'loop', count: size, body: turned(body, closing) };
  const count = Math.ceil(order / size);
  // Going on round a figure that has closed exactly draws nothing new, and a round count is cheap.
  const once = fromOutline(merged([block]));
  const cheap = excess === 0 ? cheapestCount(count, 1, once.length) : count;
  return [
    {
      type: 'loop',
      count: cheap * countSteps(once) < mostSteps ? cheap : count,
      body: turned([block], Math.round(excess * size)),
    },
  ];
}

function spellingOf(
  sector: Sector,
  { outline: body, heading, unit }: Rounded,
  winding: number,
  mostSteps: number,
): Spelling {
  const { order } = sector;
  const rotation = (FULL_TURN * winding) / order;
  const net = netOf(body);
  const closing = Math.round(rotation) - net.heading;
  // Any copy may be the first, so the turn that starts the program can be a cheap one.
  const starts = Array.from({ length: 2 * order }, (_, at) => {
    const [turnsFirst, wanted] = [at >= order, heading + (FULL_TURN * at) / order];
    const turn = Math.round(wanted) - (turnsFirst ? closing : 0);
    const miss = Math.max(0, Math.abs(Math.round(wanted) - wanted) - HEADING_PLAY);
    return { turnsFirst, turn, heading: Math.round(wanted), cost: turnPrice(turn) + 20 * miss };
  });
  const start = starts.reduce((a, b) => (b.cost < a.cost ? b : a));
  const outline = merged([
    turning(start.turn),
    ...outerLoop(body, closing, rotation, order, start.turnsFirst, mostSteps),
  ]);

  const { count, points } = interpreter.run(fromOutline(merged([turning(start.heading), ...body])));
  const ends = Array.from({ length: 2 * count }, (_, at): Point => ({ x: points[2 * at], y: points[2 * at + 1] }));
  // The centre is the one point that the body's net motion leaves where it is.
  const [cosine, sine] = [cos(start.heading * RADIANS_PER_DEGREE), sin(start.heading * RADIANS_PER_DEGREE)];
  const middle = between({ x: 0, y: 0 }, { x: net.x * cosine - net.y * sine, y: net.x * sine + net.y * cosine }, 0.5);
  const cotangent = cos((rotation * RADIANS_PER_DEGREE) / 2) / sin((rotation * RADIANS_PER_DEGREE) / 2);
  const centre = { x: middle.x - cotangent * middle.y, y: middle.y + cotangent * middle.x };
  const centred = ends.map(({ x, y }) => ({ x: x - centre.x, y: y - centre.y }));
  return { outline, nodes: fromOutline(outline).length, ends: centred, unit, error: errorAt(sector, centred, unit) };
}

function errorAt(sector: Sector, ends: readonly Point[], unit: number): number {
  const scaled = ({ x, y }: Point): Point => ({ x: x * unit, y: y * unit });
  sector.clear();
  for (let at = 0; at < ends.length; at += 2) sector.draw(scaled(ends[at]), scaled(ends[at + 1]));
  return errorOf(sector);
}

/** At the scale that suits it best. */
function placed(sector: Sector, { outline, nodes, ends, ...first }: Spelling): Rosette {
  let { unit, error } = first;
  for (const change of SCALE_CHANGES) {
    const other = errorAt(sector, ends, unit * (1 + change));
    if (other < error) [unit, error] = [unit * (1 + change), other];
  }
  const { x, y, width, height } = boxRound(sector, ends);
  return { outline, nodes, error, frame: { x: x * unit, y: y * unit, width: width * unit, height: height * unit } };
}

function boxRound(sector: Sector, points: readonly Point[]): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let copy = 0; copy < sector.order; copy++) {
    for (const point of points) {
      const { x, y } = sector.turned(point, copy);
      [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), Math.max(bottom, y)];
    }
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}
