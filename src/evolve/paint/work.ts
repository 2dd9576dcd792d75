import { Random } from '../../random.js';
import { Easel } from './easel.js';
import { grow } from './grow.js';
import { loadKernel } from './kernel.js';
import { type Move, movesTo, packPath, type Path, unpackPath } from './path.js';
import type { PaintProblem } from './problem.js';
import { Reach } from './reach.js';
import { guideOf, Retracer } from './retrace.js';
import { T } from './tune.js';
import { undercoat } from './undercoat.js';

export interface TileJob {
  tile: number;
  visit: number;
  path: Path;
  earlier: Path[];
  later: Path[];
  price: number;
  allowance: number;
}

export interface TileResult {
  tile: number;
  path: Path;
  price: number;
  error: number;
  gain: number;
  evaluations: number;
}

export const LEAST_PRICE = 4;

export async function createPainter(problem: PaintProblem): Promise<(job: TileJob) => TileResult> {
  const kernel = await loadKernel();
  const { unit, lineWidth } = problem;
  const reach = new Reach(lineWidth, unit);
  return ({ tile, visit, path, earlier, later, price, allowance }) => {
    const easel = new Easel(kernel, problem, problem.tiles[tile], earlier, later);
    const random = new Random(`${problem.settings.seed}/${tile}/${visit}`);
    let last: Move | undefined = path.steps > 0 ? unpackPath(path, unit) : undefined;
    let before: number;
    if (visit >= 2 && last) {
      const guide = guideOf(last, unit, lineWidth, random);
      const width = Math.min(T.beamMax ?? 16, Math.round(T.beam + (T.beamUp ?? 0.25) * (visit - 2)));
      const result = new Retracer(easel, reach, guide, {price, leastPrice: LEAST_PRICE, allowance: allowance * (1 - (T.spare ?? 0.003)), width}).run();
      ({ last, before, price } = result);
      if (T.dbg) console.log(tile, visit, path.steps, last.steps, allowance, price | 0, before|0, easel.errorIn()|0);
      while (last.steps > allowance) last = last.previous!;
      if (last !== result.last) {
        easel.prepare(1);
        for (const move of movesTo(last)) easel.paint(move);
      }
      last = grow(easel, reach, last, price, allowance, random);
    } else {
      easel.prepare(1);
      if (visit === 1 && T.fresh) last = undefined;
      if (last) for (const move of movesTo(last)) easel.paint(move);
      before = easel.errorIn();
      if (visit === 0) last = undercoat(easel, price * 4, allowance * (T.coat ?? 0.5), allowance);
      else last = grow(easel, reach, last, price * (T.gPrice ?? 0.5), allowance, random);
    }
    const next = packPath(last!);
    const gain = before - easel.errorIn() - price * (next.steps - path.steps);
    return { tile, path: next, price, error: easel.errorIn(easel.tile), gain, evaluations: easel.evaluations };
  };
}
