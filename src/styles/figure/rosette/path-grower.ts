/** Grows a path along the ink, side by side: by repeating what it has just done, or by turning onto a straight run. */
import { between, distanceBetween } from '../../../image/polyline.js';
import { cos, sin } from '../../../support/portable-math.js';
import type { Random } from '../../../support/random.js';
import { type Body, bodyFrom, errorOf } from './body.js';
import { verticesOf } from './fit-model.js';
import { LONGEST_PERIOD } from './fold-path.js';
import { addJoins, type Join, lastSideOf, type Line, pickJoin, upTo } from './joins.js';
import { drawPath, isSameMove, isSameTurn, reversed, sidesOf, type Vertex, vertexAt, windingsOf } from './path.js';
import type { Sector } from './sector.js';
import { findRuns, type Run } from './straight-runs.js';

/** Beyond these a body is too slow to fit, and no longer a short program. */
const MOST = { sides: 150, nodes: 130 };
/** How far corners may be out for the path to count as repeating itself. It is loose, since the ink then decides. */
const REPEAT_TOLERANCE = 2;
/** A repeated side may run this far off the ink before it is fitted. */
const REPEAT_DISTANCE = 1;
/** The appeal of a run that is all covered, beside 1 for one that is all new. A pen does sometimes go back. */
const COVERED_APPEAL = 0.02;
/** Growth turns to the other end after this many tries in a row that gain nothing. */
const PATIENCE = 3;
/** A fold with this tolerance keeps only the loops that a path has already. */
export const EXACT = 0.02;
/** How far corners may be out and still be folded into a loop, unless an operator says otherwise. */
const USUAL_TOLERANCE = 1.2;
const NO_FOLDING = -1;
/** How likely a path is to close over lines that it has drawn, beside 1 for closing at a corner. */
const RETRACING = 0.2;
/** The error that folding or closing a path may add. */
const SLIGHT_LOSS = 0.02;

export class PathGrower {
  readonly windings: number[];
  private readonly runs: Run[];
  /** Every copy of every run, in both directions. */
  private readonly lines: (Line & { run: number })[];

  constructor(
    readonly sector: Sector,
    private readonly folds: boolean,
  ) {
    this.windings = windingsOf(sector.order);
    this.runs = findRuns(sector);
    this.lines = this.runs.flatMap((each, run) =>
      Array.from({ length: sector.order }, (_, copy) => {
        const [from, to] = [sector.turned(each.from, copy), sector.turned(each.to, copy)];
        return [
          { from, to, run },
          { from: to, to: from, run },
        ];
      }).flat(),
    );
  }

  get isEmpty(): boolean {
    return this.runs.length === 0;
  }

  /** Folds as usual, unless that makes the path clearly worse than leaving it as it is. */
  bodyOf(vertices: readonly Vertex[], winding: number = 0, tolerance: number = USUAL_TOLERANCE): Body {
    drawPath(this.sector, vertices);
    const unfolded = errorOf(this.sector);
    const folded = bodyFrom(this.sector, { vertices, winding }, this.folds ? tolerance : NO_FOLDING);
    return !this.folds || errorOf(folded) <= unfolded + SLIGHT_LOSS
      ? folded
      : bodyFrom(this.sector, { vertices, winding }, EXACT);
  }

  /** The ends of a run that has much left to cover, beside this path. */
  freshRun(beside: readonly Vertex[], random: Random): Vertex[] {
    drawPath(this.sector, beside);
    const weights = this.appeals().map((appeal, run) => appeal * this.runs[run].samples.length);
    const { from, to } = this.runs[random.weighted(weights)];
    return (random.chance(0.5) ? [from, to] : [to, from]).map((end) => vertexAt(end));
  }

  /** Adds to the path's end, and then to its start, up to `tries` times or until it closes. */
  grow(start: readonly Vertex[], tries: number, random: Random): Body {
    let best = this.bodyOf(start);
    let vertices = verticesOf(best);
    for (let left = tries, idle = 0, ends = 2; left > 0; left--) {
      if (vertices.length > MOST.sides || best.nodes > MOST.nodes) break;
      const repeated = idle === 0 || random.chance(0.3) ? this.repeated(vertices) : undefined;
      const longer = repeated ?? this.turned(vertices, random);
      const body = longer && this.bodyOf(longer);
      const gains = body && errorOf(body) < errorOf(best) - 0.5 / this.sector.samples.length;
      if (body && (gains || (!repeated && body.stray < best.stray + 0.002 && random.chance(0.3))))
        vertices = verticesOf(body);
      if (body && gains) [best, idle] = [body, 0];
      else if (++idle >= PATIENCE) {
        if (--ends === 0) break;
        [vertices, idle] = [reversed(verticesOf(best)), 0];
      }
    }
    return this.closed(best, random) ?? best;
  }

  /** The path with its last side joined to a copy of its first, if that loses little. */
  closed(body: Body, random: Random): Body | undefined {
    const vertices = verticesOf(body);
    const joins: Join<Line & { winding: number }>[] = [];
    for (const winding of this.windings) {
      const [from, to] = [this.sector.turned(vertices[0], winding), this.sector.turned(vertices[1], winding)];
      const [last, line] = [lastSideOf(vertices), { from, to, winding }];
      addJoins(joins, last, line, 1);
      // The path may also end early at the copy's start, or go back to it over lines that are drawn.
      const detour =
        distanceBetween(last.from, from) + distanceBetween(from, last.to) - distanceBetween(last.from, last.to);
      if (detour < 1) joins.push({ line, weight: RETRACING, corners: [from] });
      else if (this.sector.distanceAlong(last.to, from) < 0.5)
        joins.push({ line, weight: RETRACING / 4, corners: [last.to, from] });
    }
    const join = pickJoin(this.sector, joins, random);
    if (!join) return undefined;
    const { winding } = join.line;
    const whole = upTo(vertices, join);
    whole[0] = vertexAt(this.sector.turned(whole[whole.length - 1], -winding));
    const closed = this.bodyOf(whole, winding);
    return errorOf(closed) < errorOf(body) + SLIGHT_LOSS ? closed : undefined;
  }

  /** The path, gone on as it went `period` sides before, for up to `count` more sides that stay on the ink. */
  continued(vertices: readonly Vertex[], period: number, count: number): Vertex[] {
    const sides = sidesOf(vertices);
    const last = sides.length - 1;
    const longer = vertices.slice(0, -1);
    // The length of a path's last side is only a guess, and so is that of its first.
    const { length } = sides[last === period ? last : last - period];
    longer.push(vertexAt(between(vertices[last], vertices[last + 1], length / sides[last].length), sides[last].isJump));
    sides[last] = { ...sides[last], length };
    for (let { heading } = sides[last]; sides.length <= last + count;) {
      const side = sides[sides.length - period];
      const from = longer[longer.length - 1];
      heading += side.turn;
      const to = {
        x: from.x + side.length * cos(heading),
        y: from.y + side.length * sin(heading),
        isJump: side.isJump,
      };
      if (!side.isJump && this.sector.distanceAlong(from, to) > REPEAT_DISTANCE + 2 / side.length) break;
      sides.push(side);
      longer.push(to);
    }
    return longer;
  }

  /** The periods with which the path's end repeats, and for how many sides it has. */
  periodsOf(vertices: readonly Vertex[]): { period: number; matched: number }[] {
    const sides = sidesOf(vertices);
    const found: { period: number; matched: number }[] = [];
    for (let period = 1; period < Math.min(sides.length, LONGEST_PERIOD + 1); period++) {
      let at = sides.length - 1;
      while (at >= period && isSameMove(sides[at], sides[at - period], REPEAT_TOLERANCE)) {
        if (at-- === period || !isSameTurn(sides, at + 1, at + 1 - period, REPEAT_TOLERANCE)) break;
      }
      if (at < sides.length - 1) found.push({ period, matched: sides.length - 1 - at });
    }
    return found;
  }

  /** The continuation that covers the most, if any gains something. */
  private repeated(vertices: readonly Vertex[]): Vertex[] | undefined {
    drawPath(this.sector, vertices);
    const before = this.sector.covered - this.sector.stray / 2;
    let [best, most]: [Vertex[] | undefined, number] = [undefined, before + 1 / this.sector.samples.length];
    for (const { period, matched } of this.periodsOf(vertices)) {
      // Errors grow with the distance, so it goes only about as far again as it has been seen to repeat.
      const longer = this.continued(vertices, period, period + matched);
      if (longer.length === vertices.length) continue;
      drawPath(this.sector, longer);
      const score = this.sector.covered - this.sector.stray / 2;
      if (score > most) [best, most] = [longer, score];
    }
    return best;
  }

  private turned(vertices: readonly Vertex[], random: Random): Vertex[] | undefined {
    drawPath(this.sector, vertices);
    const [appeals, last] = [this.appeals(), lastSideOf(vertices)];
    const joins: Join[] = [];
    for (const line of this.lines) {
      const { from, to } = line;
      // A line is out of reach unless the path ends within an ellipse round it.
      if (distanceBetween(from, last.to) + distanceBetween(to, last.to) > distanceBetween(from, to) + 80) continue;
      addJoins(joins, last, line, appeals[line.run]);
    }
    const join = pickJoin(this.sector, joins, random);
    return join && [...upTo(vertices, join), vertexAt(join.line.to)];
  }

  /** For each run, by how much of it the last path that was drawn leaves uncovered. */
  private appeals(): number[] {
    return this.runs.map(({ samples }) => {
      const uncovered = samples.reduce((count, sample) => count + Number(!this.sector.isCovered(sample)), 0);
      return COVERED_APPEAL + uncovered / samples.length;
    });
  }
}
