/**
 * One job, on one tile: scan lines at the first visit, a first path at the second, and refining passes from then on.
 */
import { Random } from '../../support/random.js';
import { PathExtender } from './extend-path.js';
import { splitAtRandom } from './guide-path.js';
import { loadKernel } from './kernel.js';
import { MoveTable } from './move-table.js';
import { NO_PATH, packPath, type Path, unpackPath } from './path.js';
import type { PaintProblem } from './problem.js';
import { PathRefiner } from './refine-path.js';
import { fillWithScanLines } from './scan-lines.js';
import { TileBuffer } from './tile-buffer.js';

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
const BEAM_GROWTH = 0.4;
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
const FIRST_PATH_SHARE = 0.72;
/** Multiples of the tile's price: scan lines are coarse, and a first path's strokes gain more once they are refined. */
const SCAN_LINE_PRICE = 2;
const FIRST_PATH_PRICE = 0.5;
/** The price is about this many times the first path's error for each step. */
const PRICE_OF_ERROR = 0.4;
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

export async function createTileWorker(problem: PaintProblem): Promise<(job: TileJob) => TileResult> {
  const kernel = await loadKernel();
  const moveTable = new MoveTable(problem.surface.lineWidth, problem.surface.unit);
  return (job) => {
    const buffer = new TileBuffer(kernel, problem.surface, problem.tiles[job.tile], job.earlier, job.later);
    const random = new Random(`${problem.settings.seed}/${job.tile}/${job.state.visits}`);
    const state = new TileSearch(job, buffer, moveTable, random, problem.leastPrice).run();
    return { tile: job.tile, state, evaluations: buffer.evaluations };
  };
}

class TileSearch {
  private readonly state: TileState;

  constructor(
    private readonly job: TileJob,
    private readonly buffer: TileBuffer,
    private readonly moveTable: MoveTable,
    private readonly random: Random,
    private readonly leastPrice: number,
  ) {
    this.state = { ...job.state };
  }

  run(): TileState {
    const { job, buffer, state } = this;
    if (state.visits === 0) {
      buffer.load([]);
      state.path = packPath(fillWithScanLines(buffer, SCAN_LINE_PRICE * state.price, job.stepGoal));
    } else {
      if (state.visits === 1) this.buildFirstPath();
      else this.load(state.path);
      for (let goesOn = true; goesOn && !isDone(state);) {
        // The beam is made a little wider or narrower to use up the effort, so that the jobs of a round end together.
        const left = job.effort - buffer.effort;
        const passes = state.effortPerCandidate > 0 ? Math.max(1, Math.round(left / effortOfPass(state))) : Infinity;
        const fitting = passes < Infinity ? Math.round(left / passes / state.effortPerCandidate) : 0;
        this.pass(Math.max(FIRST_BEAM, Math.min(fitting, 2 * beamWidthOf(state))));
        goesOn = passes > 1 && buffer.effort < job.effort;
      }
    }
    return { ...state, error: buffer.errorIn(buffer.tile), visits: state.visits + 1 };
  }

  /** Strokes that follow the picture are a better start than the scan lines, so those are dropped. */
  private buildFirstPath(): void {
    const { buffer, state, leastPrice } = this;
    this.load(NO_PATH);
    state.path = NO_PATH;
    this.extend(Math.max(leastPrice, FIRST_PATH_PRICE * state.price), FIRST_PATH_SHARE * this.job.stepGoal);
    state.price = Math.max(leastPrice, (PRICE_OF_ERROR * buffer.errorIn(buffer.tile)) / Math.max(1, this.job.stepGoal));
  }

  /** Refines the path, keeps the new one unless it is worse, and extends it if there are steps to spare. */
  private pass(beamWidth: number): void {
    const { job, buffer, state, leastPrice } = this;
    const { path: old, passes } = state;
    const errorBefore = buffer.errorIn();
    const gainOf = (path: Path): number => errorBefore - buffer.errorIn() - state.price * (path.steps - old.steps);
    if (old.steps > 0) {
      const guide = splitAtRandom(unpackPath(old, buffer.surface.unit), buffer, this.random);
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
      if (gainOf(state.path) < -tolerance * errorBefore) this.load((state.path = old));
    }
    this.extend(state.price, job.stepGoal);
    state.passes++;
    const worthwhile = (this.hasStepsToSpare() ? IDLE_GAIN_WITH_STEPS_TO_SPARE : IDLE_GAIN) * errorBefore;
    state.idlePasses = gainOf(state.path) > Math.max(worthwhile, state.price) ? 0 : state.idlePasses + 1;
  }

  /** Then the picture is as good as it need be, and the search can hurry to its end. */
  private hasStepsToSpare(): boolean {
    return this.state.price < 1.01 * this.leastPrice;
  }

  private extend(price: number, stepLimit: number): void {
    const { buffer, state } = this;
    buffer.kernel.clearCostToGo(0);
    const last = unpackPath(state.path, buffer.surface.unit).at(-1);
    state.path = packPath(new PathExtender(buffer, this.moveTable, this.random, price, stepLimit).extend(last));
  }

  private load(path: Path): void {
    this.buffer.load(unpackPath(path, this.buffer.surface.unit));
  }
}
