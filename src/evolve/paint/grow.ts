import { FULL_TURN } from '../../language/instructions.js';
import type { Random } from '../../random.js';
import { DIRECTION_X, DIRECTION_Y } from '../../turtle/directions.js';
import { Beam } from './beam.js';
import { FORWARD_STEPS, TURN_STEPS } from './costs.js';
import type { Easel } from './easel.js';
import { Move, moveOn, standAt } from './path.js';
import type { Reach } from './reach.js';
import { T } from './tune.js';

const turnsOf = (): number[] => [0, 15, 345, 45, 315, 90, 270, 135, 225, 180, ...(T.moreTurns ? [5, 355, 30, 330] : [])];
const lengthsOf = (): number[] => [
  [2, 5, 10, 20, 50],
  [3, 5, 10, 50],
  [5, 10, 20],
  [2, 3, 5, 10],
  [3, 10],
  [5, 10],
[5,10,20,50],[5,10,50],[3,10,20,50,100],[10,20,50],
][T.lens ?? 0];

export function grow(
  easel: Easel,
  reach: Reach,
  from: Move | undefined,
  leastPrice: number,
  allowance: number,
  random: Random,
): Move | undefined {
  const { kernel, tile } = easel;
  const { unit, lineWidth } = easel.scene;
  let tip = from;
  const [TURNS, LENGTHS] = [turnsOf(), lengthsOf()];
  let rate = 0;
  let price = leastPrice;
  const setPrice = (): void => {
    price = Math.max(leastPrice, T.rho * rate);
    kernel.setPrice(price);
    kernel.slopeOutlook(0, T.slope);
  };
  const spot = (): { x: number; y: number } => {
    const side = Math.max(1, Math.min(Math.round(lineWidth * 1.5), tile.width, tile.height));
    let best = { x: 0, y: 0, error: -1 };
    for (let tries = 0; tries < (T.tour ?? 8); tries++) {
      const [x, y] = [tile.x + random.below(tile.width - side + 1), tile.y + random.below(tile.height - side + 1)];
      const error = easel.errorIn({ x, y, width: side, height: side });
      if (error > best.error) best = { x: x + side / 2, y: y + side / 2, error };
    }
    return best;
  };
  if (!tip) {
    const { x, y } = spot();
    tip = standAt(x, y, 0, 0);
  }
  for (let failures = 0; failures < (T.fails ?? 4) && tip.steps < allowance;) {
    const start: Move = tip;
    const beam = new Beam(easel, start, T.gWidth);
    for (let seed = 0; seed < T.seeds; seed++) {
      const { x, y } = spot();
      const { moves } = reach.toward(start.heading, x - start.x, y - start.y);
      const jump = moveOn(start, unit, (start.heading + moves[0]) % FULL_TURN, moves[1], start.colour, false);
      if (easel.allows(jump.x, jump.y)) beam.rivals.push(jump);
    }
    const breed = (parent: Move, change: number): void => {
      const base = change + price * (parent.steps - beam.trunk.steps + Number(!parent.draws));
      for (const turn of TURNS) {
        const heading = (parent.heading + turn) % FULL_TURN;
        for (const length of LENGTHS) {
          const [x, y] = [
            parent.x + unit * length * DIRECTION_X[heading],
            parent.y + unit * length * DIRECTION_Y[heading],
          ];
          if (!easel.allows(x, y)) break;
          const fixed = base + price * (TURN_STEPS[turn] + FORWARD_STEPS[length]);
          const score = fixed + easel.tryStroke(parent, x, y, 0, beam.bar - fixed);
          if (score >= beam.bar) {
            if (T.brk && length >= 5 && score - fixed > 0) break;
            continue;
          }
          const move = new Move(parent, x, y, heading, length, kernel.chosenColour(), true);
          if (move.steps <= allowance) beam.offer(move, score);
        }
      }
    };
    setPrice();
    for (;;) {
      const goesOn = beam.advance(breed, () => false);
      if (goesOn && beam.best.depth - beam.trunk.depth <= T.gLag) continue;
      const gain = -beam.show(beam.best);
      beam.show(beam.trunk);
      const steps = beam.best.steps - beam.trunk.steps;
      const fresh = beam.trunk === start;
      if (steps === 0) break;
      const local = gain / steps;
      if (fresh && local < T.quit * rate) rate = 0.7 * rate + 0.3 * local;
      if (local < Math.max(leastPrice * (T.least ?? 0.8), T.quit * rate)) break;
      rate = rate === 0 ? local : rate + (T.ema ?? 0.05) * (local - rate);
      setPrice();
      beam.settle(goesOn ? T.gLag - (fresh ? 1 : 0) : 0);
      if (!goesOn) break;
    }
    tip = beam.trunk;
    failures = tip !== start ? 0 : T.quit * rate > leastPrice ? failures + 0.1 : failures + 1;
  }
  return tip;
}
