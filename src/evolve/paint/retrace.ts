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

export function retrace(
  easel: Easel,
  reach: Reach,
  guide: Move[],
  prepare: () => void,
  startPrice: number,
  leastPrice: number,
  allowance: number,
  width: number,
  count: { evaluations: number },
): { last: Move; before: number; price: number } {
  let price = startPrice;
  let logs = 0;
  const { kernel } = easel;
  const { unit, lineWidth } = easel.scene;
  const marks = new Int32Array(guide.length);
  const lift = (): void => {
    prepare();
    for (let at = guide.length - 1; at > 0; at--) {
      marks[at] = kernel.mark();
      easel.cover(guide[at]);
    }
  };
  lift();
  const before = easel.errorIn();
  const stats = new Float32Array(4 * guide.length);
  for (let at = 1; at < guide.length; at++) {
    kernel.uncover(marks[at]);
    if (!guide[at].draws) continue;
    easel.measure(guide[at - 1], guide[at].x, guide[at].y);
    stats[4 * at + 3] = kernel.measuredWeight() * T.damp;
    for (let channel = 0; channel < 3; channel++) stats[4 * at + channel] = kernel.measuredPull(channel) * T.damp;
    easel.paintForGood(guide[at]);
  }
  lift();
  kernel.setPrice(price);
  kernel.slopeOutlook(guide.length - 1, 0);
  for (let at = guide.length - 1; at > 0; at--) {
    for (let channel = 0; channel < 3; channel++)
      kernel.lookBack(at - 1, channel, stats[4 * at + 3], stats[4 * at + channel]);
  }

  const beam = new Beam(easel, guide[0], width);
  guide[0].age = 0;
  let hDist = (price * T.hDist) / lineWidth ** 2;
  let hReach = price * T.hReach;
  const [keep1, keep2] = [T.keep1 * width, T.keep2 * width];
  const scale = allowance / guide[guide.length - 1].steps;
  const cushion = T.cushion ?? 50;
  let stage = 0;
  let goal = guide[0];
  let next = guide[0];
  let nextEffort = 0;
  const attempt = (parent: Move, base: number, heading: number, length: number): void => {
    const x = parent.x + unit * length * DIRECTION_X[heading];
    const y = parent.y + unit * length * DIRECTION_Y[heading];
    if (!easel.allows(x, y)) return;
    const fixed =
      base +
      price * (turnSteps(parent.heading, heading) + FORWARD_STEPS[length]) +
      hDist * ((x - goal.x) ** 2 + (y - goal.y) ** 2) +
      (next === goal ? 0 : hReach * reach.toward(heading, next.x - x, next.y - y).effort);
    const down = fixed + price * (Number(!parent.draws) + Number(!next.draws));
    const score = down + easel.tryStroke(parent, x, y, stage, beam.bar - down);
    count.evaluations++;
    if (score < beam.bar) beam.offer(new Move(parent, x, y, heading, length, kernel.chosenColour(), true), score);
    const up = fixed + price * (Number(parent.draws) + Number(next.draws)) + carried;
    if (up < beam.bar) beam.offer(new Move(parent, x, y, heading, length, parent.colour, false), up);
  };
  let carried = 0;
  const breed = (parent: Move, change: number): void => {
    const base = change + price * (parent.steps - beam.trunk.steps);
    carried = kernel.outlookOf(stage, parent.colour);
    const { turns, lengths } = reach.toward(parent.heading, goal.x - parent.x, goal.y - parent.y);
    let hasOld = false;
    for (let way = 0; way < turns.length; way++) {
      const heading = (parent.heading + turns[way]) % FULL_TURN;
      hasOld ||= heading === goal.heading && lengths[way] === goal.length;
      attempt(parent, base, heading, lengths[way]);
    }
    if (
      !hasOld &&
      Math.abs(parent.x + unit * goal.length * DIRECTION_X[goal.heading] - goal.x) +
        Math.abs(parent.y + unit * goal.length * DIRECTION_Y[goal.heading] - goal.y) <
        0.3 * lineWidth
    )
      attempt(parent, base, goal.heading, goal.length);
  };
  const waits = (parent: Move, rank: number): boolean =>
    rank < (parent.age === 0 ? keep1 : parent.age === 1 ? keep2 : 0);
  for (stage = 1; stage < guide.length; stage++) {
    kernel.uncover(marks[stage]);
    goal = guide[stage];
    const wanted = (guide[guide.length - 1].steps - guide[stage - 1].steps) * scale + cushion;
    const left = Math.max(1, allowance - beam.best.steps + cushion);
    price = Math.max(leastPrice, startPrice * Math.min(4, Math.max(0.5, (wanted / left) ** (T.ctl ?? 4))));
    logs += Math.log(price);
    kernel.setPrice(price);
    hDist = (price * T.hDist) / lineWidth ** 2;
    hReach = price * T.hReach;
    next = guide[Math.min(stage + 1, guide.length - 1)];
    beam.advance(breed, waits);
    beam.settle(T.lag);
  }
  beam.settle(0);
  return { last: beam.trunk, before, price: Math.exp(logs / (guide.length - 1)) };
}
