import { FULL_TURN } from '../../language/instructions.js';
import type { Random } from '../../random.js';
import { DIRECTION_X, DIRECTION_Y } from '../../turtle/directions.js';
import { Beam } from './beam.js';
import { FORWARD_STEPS, TURN_STEPS, turnSteps } from './costs.js';
import type { Easel } from './easel.js';
import { Move, movesTo } from './path.js';
import type { Reach } from './reach.js';
import { T } from './tune.js';

export function guideOf(last: Move, unit: number, lineWidth: number, random: Random): Move[] {
  const [start, ...moves] = movesTo(last);
  const guide = [start];
  for (const move of moves) {
    const from = guide[guide.length - 1];
    const { x, y, heading, length, colour, draws } = move;
    const long = (length * unit) / lineWidth;
    if (length > 1 && random.chance(T.split * Math.min(T.splitMax ?? 2, long / 2))) {
      const share = 0.3 + 0.4 * random.next();
      const part = Math.max(1, Math.round(length * share));
      guide.push(
        new Move(
          from,
          from.x + ((x - from.x) * part) / length,
          from.y + ((y - from.y) * part) / length,
          heading,
          part,
          colour,
          draws,
        ),
      );
    }
    const copy = new Move(guide[guide.length - 1], x, y, heading, length, colour, draws);
    copy.steps = move.steps;
    guide.push(copy);
  }
  return guide;
}

export interface Terms {
  price: number;
  leastPrice: number;
  allowance: number;
  width: number;
}

export class Retracer {
  private readonly beam: Beam;
  private stage = 0;
  private price: number;
  private readonly drift: number;
  private readonly foresight = T.hReach;
  private readonly skip = T.skip ?? 1000;
  private readonly loyalty = T.loyal ?? 0;
  private readonly fade = T.fade ?? 0;

  constructor(
    private readonly easel: Easel,
    private readonly reach: Reach,
    private readonly guide: Move[],
    private readonly terms: Terms,
  ) {
    this.beam = new Beam(easel, guide[0], terms.width);
    this.price = terms.price;
    this.drift = T.hDist / easel.scene.lineWidth ** 2;
  }

  run(): { last: Move; before: number; price: number } {
    const { easel, guide, beam, terms } = this;
    const { kernel } = easel;
    const before = this.planColours();
    const marks = this.lift();
    kernel.slopeOutlook(guide.length - 1, 0);
    kernel.setPrice(terms.price);
    for (let at = guide.length - 1; at > 0; at--) {
      for (let channel = 0; channel < 3; channel++) kernel.lookBack(at - 1, channel, this.stats[4 * at + 3], this.stats[4 * at + channel]);
    }
    const [keep1, keep2] = [T.keep1 * terms.width, T.keep2 * terms.width];
    const waits = (parent: Move, rank: number): boolean => rank < (parent.age === 0 ? keep1 : parent.age === 1 ? keep2 : 0);
    const breed = (parent: Move, change: number): void => this.breed(parent, change);
    const oldSteps = guide[guide.length - 1].steps;
    const cushion = T.cushion ?? 50;
    let logs = 0;
    for (this.stage = 1; this.stage < guide.length; this.stage++) {
      kernel.uncover(marks[this.stage]);
      const wanted = terms.allowance * (1 - guide[this.stage - 1].steps / oldSteps) + cushion;
      const left = Math.max(1, terms.allowance - beam.best.steps + cushion);
      this.price = Math.max(terms.leastPrice, terms.price * Math.min(T.hi ?? 4, Math.max(T.lo ?? 0.5, (wanted / left) ** (T.ctl ?? 4))));
      logs += Math.log(this.price);
      kernel.setPrice(this.price);
      beam.advance(breed, waits);
      beam.settle(T.lag);
    }
    beam.settle(0);
    return { last: beam.trunk, before, price: Math.exp(logs / (guide.length - 1)) };
  }

  private lift(): Int32Array {
    const { easel, guide } = this;
    const marks = new Int32Array(guide.length);
    easel.prepare(guide.length);
    for (let at = guide.length - 1; at > 0; at--) {
      marks[at] = easel.kernel.mark();
      easel.cover(guide[at]);
    }
    return marks;
  }

  private stats = new Float32Array();
  private planColours(): number {
    const { easel, guide } = this;
    const { kernel } = easel;
    const marks = this.lift();
    const before = easel.errorIn();
    const stats = (this.stats = new Float32Array(4 * guide.length));
    for (let at = 1; at < guide.length; at++) {
      kernel.uncover(marks[at]);
      if (!guide[at].draws) continue;
      easel.measure(guide[at - 1], guide[at].x, guide[at].y);
      stats[4 * at + 3] = kernel.measuredWeight() * T.damp;
      for (let channel = 0; channel < 3; channel++) stats[4 * at + channel] = kernel.measuredPull(channel) * T.damp;
      easel.paint(guide[at]);
    }
    return before;
  }

  private breed(parent: Move, change: number): void {
    const { easel, beam, reach, guide, stage, price, drift, foresight } = this;
    const { unit } = easel.scene;
    const goal = guide[stage];
    const next = guide[Math.min(stage + 1, guide.length - 1)];
    const base = change + price * (parent.steps - beam.trunk.steps);
    const whenDown = price * (Number(!parent.draws) + Number(!next.draws));
    const whenUp = 2 * price - whenDown + easel.kernel.outlookOf(stage, parent.colour);
    const { moves } = reach.toward(parent.heading, goal.x - parent.x, goal.y - parent.y);
    const count = Math.min(moves.length, 2 * Math.ceil(T.cands / (1 + this.fade * (parent.rank + parent.age))));
    let lowest = -Infinity;
    for (let way = -2; way < count; way += 2) {
      const heading = way < 0 ? goal.heading : (parent.heading + moves[way]) % FULL_TURN;
      const length = way < 0 ? goal.length : moves[way + 1];
      if (way >= 0 && heading === goal.heading && length === goal.length && lowest > -Infinity) continue;
      const x = parent.x + unit * length * DIRECTION_X[heading];
      const y = parent.y + unit * length * DIRECTION_Y[heading];
      const astray = drift * ((x - goal.x) * (x - goal.x) + (y - goal.y) * (y - goal.y));
      if (!easel.allows(x, y) || (way < 0 && astray > 0.1 * T.hDist)) continue;
      const fixed = base + price * (turnSteps(parent.heading, heading) + FORWARD_STEPS[length] + astray - (astray < 1e-9 ? this.loyalty : 0));
      const room = beam.bar - fixed - price * foresight;
      if (whenDown + lowest - this.skip * price > room) continue;
      const stroke = easel.tryStroke(parent, x, y, stage, room - whenDown);
      if (stroke < lowest || lowest === -Infinity) lowest = stroke;
      const draws = whenDown + stroke < whenUp;
      const cost = draws ? whenDown + stroke : whenUp;
      if (cost >= room) continue;
      const onward = next === goal ? 1 : reach.toward(heading, next.x - x, next.y - y).effort;
      const score = fixed + cost + price * foresight * onward;
      if (score >= beam.bar) continue;
      beam.offer(new Move(parent, x, y, heading, length, draws ? easel.kernel.chosenColour() : parent.colour, draws), score);
    }
  }
}
