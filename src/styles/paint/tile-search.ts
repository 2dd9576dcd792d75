/** The search on one tile: it builds a first path, and then refines it pass by pass, keeping what is no worse. */
import { Random } from '../../support/random.js';
import { PathExtender, QUICK, THOROUGH } from './extend-path.js';
import { splitAtRandom } from './guide-path.js';
import type { MoveTable } from './move-table.js';
import { NO_PATH, packPath, type Path, unpackPath } from './path.js';
import { PathRefiner } from './refine-path.js';
import type { TileBuffer } from './tile-buffer.js';
import type { TiledProblem } from './tiled-problem.js';

/** Where the work on a tile stands. */
export interface TileState {
  path: Path;
  /** The error that one more step would save here. */
  price: number;
  /** The sum of squared errors of the tile's own pixels. */
  error: number;
  visits: number;
  /** Refining passes so far, and how many in a row gained next to nothing. */
  passes: number;
  idlePasses: number;
  /** The effort of the last pass, divided by the width of its beam. */
  effortPerCandidate: number;
}

export interface TileJob {
  tile: number;
  state: TileState;
  /** The paths of the neighbours that are drawn before and after it. */
  earlier: Path[];
  later: Path[];
  /** The steps that the path should take, and those that it may. */
  stepGoal: number;
  stepLimit: number;
  /** How much to do, in the units of `TileBuffer.effort`. */
  effort: number;
}

export interface TileResult {
  tile: number;
  state: TileState;
  evaluations: number;
}

/** A quick, narrow beam gains most at first. It widens by this much with each pass. */
const FIRST_BEAM = 2;
const BEAM_GROWTH = 0.3;
const WIDEST_BEAM = 16;
/**
 * Threshold accepting: a pass may add this share to the error and still be kept, falling to none over so many passes.
 */
const TOLERANCE = 0.025;
const COOLING_PASSES = 80;
/** A pass that saves less than this share of the error has gained next to nothing. */
const IDLE_GAIN = 0.001;
const IDLE_GAIN_WITH_STEPS_TO_SPARE = 0.1;
/** The first path takes this share of the steps: refining makes better use of the rest. */
const FIRST_PATH_SHARE = 0.9;
/** A first path's strokes gain more once they are refined, so they need only pay this share of the price. */
const FIRST_PATH_PRICE = 0.5;
/** The price is about this many times the first path's error for each step. */
const PRICE_OF_ERROR = 0.25;
/** For so many passes, paths are extended in haste: the whole picture should take shape before any part is polished. */
const QUICK_PASSES = 3;
/** In pixels. Refining mends a hasty path of thinner lines only slowly, and they are cheap to try, so it gets more care. */
const THIN_LINE = 2;
/** A tile is done after this many passes in a row that gained next to nothing. */
const PATIENCE = 8;

function beamWidthOf({ passes }: TileState): number {
  return Math.min(WIDEST_BEAM, Math.round(FIRST_BEAM + BEAM_GROWTH * passes));
}

export function effortOfPass(state: TileState): number {
  return state.effortPerCandidate * beamWidthOf(state);
}

export function isDone({ idlePasses }: TileState): boolean {
  return idlePasses >= PATIENCE;
}

export class TileSearch {
  readonly state: TileState;
  private readonly random: Random;
  private readonly leastPrice: number;

  constructor(
    { settings, leastPrice }: TiledProblem,
    private readonly job: TileJob,
    private readonly buffer: TileBuffer,
    private readonly moveTable: MoveTable,
  ) {
    this.state = { ...job.state };
    this.random = new Random(`${settings.seed}/${job.tile}/${job.state.visits}`);
    this.leastPrice = leastPrice;
  }

  load(path: Path): void {
    this.buffer.load(unpackPath(path, this.buffer.unit));
  }

  /** Draws a path on the bare tile, in place of any that it had, and estimates the price from the error that is left. */
  buildFirstPath(): void {
    const { buffer, state, leastPrice } = this;
    this.load(NO_PATH);
    state.path = NO_PATH;
    this.extend(Math.max(leastPrice, FIRST_PATH_PRICE * state.price), FIRST_PATH_SHARE * this.job.stepGoal);
    state.price = Math.max(leastPrice, (PRICE_OF_ERROR * buffer.errorIn(buffer.tile)) / Math.max(1, this.job.stepGoal));
  }

  /** Makes passes over the path, which must be in the buffer, until the job's effort is spent. */
  refine(): void {
    const { job, buffer, state } = this;
    for (let goesOn = true; goesOn && !isDone(state);) {
      // The beam is made a little wider or narrower to use up the effort, so that the jobs of a round end together.
      const left = job.effort - buffer.effort;
      const passes = state.effortPerCandidate > 0 ? Math.max(1, Math.round(left / effortOfPass(state))) : Infinity;
      const fitting = passes < Infinity ? Math.round(left / passes / state.effortPerCandidate) : 0;
      this.pass(Math.max(FIRST_BEAM, Math.min(fitting, 2 * beamWidthOf(state))));
      goesOn = passes > 1 && buffer.effort < job.effort;
    }
  }

  result(): TileResult {
    const { job, buffer } = this;
    const state = { ...this.state, error: buffer.errorIn(buffer.tile), visits: this.state.visits + 1 };
    return { tile: job.tile, state, evaluations: buffer.evaluations };
  }

  /** Refines the path, keeps the new one unless it is worse, and extends it if there are steps to spare. */
  private pass(beamWidth: number): void {
    const { job, buffer, state, leastPrice } = this;
    const { path: old, passes } = state;
    const costBefore = buffer.cost();
    const gainOf = (path: Path): number => costBefore - buffer.cost() - state.price * (path.steps - old.steps);
    if (old.steps > 0) {
      const guide = splitAtRandom(unpackPath(old, buffer.unit), buffer, this.random);
      const settings = { price: state.price, leastPrice, stepGoal: job.stepGoal, beamWidth };
      const effortBefore = buffer.effort;
      const { last, price } = new PathRefiner(buffer, this.moveTable, guide, settings).refine();
      state.effortPerCandidate = (buffer.effort - effortBefore) / beamWidth;
      let end = last;
      while (end.steps > job.stepLimit) end = end.previous!;
      state.price = price;
      state.path = packPath(end);
      if (end !== last) this.load(state.path);
      const tolerance = this.hasStepsToSpare() ? 0 : TOLERANCE * Math.max(0, 1 - passes / COOLING_PASSES);
      if (gainOf(state.path) < -tolerance * costBefore) this.load((state.path = old));
    }
    this.extend(state.price, job.stepGoal);
    state.passes++;
    const worthwhile = (this.hasStepsToSpare() ? IDLE_GAIN_WITH_STEPS_TO_SPARE : IDLE_GAIN) * costBefore;
    state.idlePasses = gainOf(state.path) > Math.max(worthwhile, state.price) ? 0 : state.idlePasses + 1;
  }

  /** Then the picture is as good as it need be, and the search can hurry to its end. */
  private hasStepsToSpare(): boolean {
    return this.state.price < 1.01 * this.leastPrice;
  }

  private extend(price: number, stepLimit: number): void {
    const { buffer, state } = this;
    buffer.clearCostToGo();
    const last = unpackPath(state.path, buffer.unit).at(-1);
    const hasty = buffer.resolution < THIN_LINE ? { ...QUICK, beamWidth: 2, lookAhead: 4 } : QUICK;
    const thoroughness = state.passes < QUICK_PASSES ? hasty : THOROUGH;
    const extender = new PathExtender(buffer, this.moveTable, this.random, price, stepLimit, thoroughness);
    state.path = packPath(extender.extend(last));
  }
}
