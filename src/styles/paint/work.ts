/** One job: a visit to one tile. */
import { Random } from '../../support/random.js';
import { Easel } from './easel.js';
import { Grower } from './grow.js';
import { guideOf } from './guide.js';
import { loadKernel } from './kernel.js';
import { NO_PATH, packPath, type Path, unpackPath } from './path.js';
import type { PaintProblem } from './problem.js';
import { Reach } from './reach.js';
import { Retracer } from './retrace.js';
import { undercoat } from './undercoat.js';

/** Where the work on a tile stands. */
export interface TileState {
  path: Path;
  /** The error that one more step would save here. */
  price: number;
  /** The sum of squared errors of the tile's own pixels. */
  error: number;
  visits: number;
  /** Retracings so far, and how many in a row gained next to nothing. */
  passes: number;
  idlePasses: number;
  /** What the last of them took, divided by the width of its beam. */
  effortForARival: number;
}

export interface TileJob {
  tile: number;
  state: TileState;
  /** The paths of the neighbours that are drawn before and after it. */
  earlier: Path[];
  later: Path[];
  /** The steps that the path should take, and those that it may. */
  aim: number;
  limit: number;
  /** How much to do, as the easel counts it. */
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
/** As in annealing, a pass may add this share to the error and still be kept, falling to none over so many passes. */
const TOLERANCE = 0.025;
const COOLING_PASSES = 80;
/** A pass that saves less than this share of the error has gained next to nothing. */
const IDLE_GAIN = 0.001;
const IDLE_GAIN_WITH_STEPS_TO_SPARE = 0.1;
/** A first draft takes this share of the steps: retracing makes better use of the rest. */
const DRAFT_SHARE = 0.72;
/** Against the tile's price: the undercoat is coarse, and a draft's strokes gain more once they are retraced. */
const UNDERCOAT_PRICE = 2;
const DRAFT_PRICE = 0.5;
/** The price is about this many times a draft's error for each step. */
const PRICE_OF_ERROR = 0.4;
/** A tile is done after this many passes in a row that gained next to nothing. */
const PATIENCE = 8;

function beamWidthOf({ passes }: TileState): number {
  return Math.min(WIDEST_BEAM, Math.round(FIRST_BEAM + BEAM_GROWTH * passes));
}

export function effortOfPass(state: TileState): number {
  return state.effortForARival * beamWidthOf(state);
}

export function isDone({ idlePasses }: TileState): boolean {
  return idlePasses >= PATIENCE;
}

export async function createPainter(problem: PaintProblem): Promise<(job: TileJob) => TileResult> {
  const kernel = await loadKernel();
  const reach = new Reach(problem.scene.lineWidth, problem.scene.unit);
  return (job) => {
    const easel = new Easel(kernel, problem.scene, problem.tiles[job.tile], job.earlier, job.later);
    const random = new Random(`${problem.settings.seed}/${job.tile}/${job.state.visits}`);
    const state = new Visit(job, easel, reach, random, problem.leastPrice).work();
    return { tile: job.tile, state, evaluations: easel.evaluations };
  };
}

class Visit {
  private readonly state: TileState;

  constructor(
    private readonly job: TileJob,
    private readonly easel: Easel,
    private readonly reach: Reach,
    private readonly random: Random,
    private readonly leastPrice: number,
  ) {
    this.state = { ...job.state };
  }

  work(): TileState {
    const { job, easel, state } = this;
    if (state.visits === 0) {
      easel.show([]);
      state.path = packPath(undercoat(easel, UNDERCOAT_PRICE * state.price, job.aim));
    } else {
      if (state.visits === 1) this.draft();
      else this.show(state.path);
      for (let goesOn = true; goesOn && !isDone(state);) {
        // The beam is made a little wider or narrower to use up the effort, so that the jobs of a round end together.
        const left = job.effort - easel.effort;
        const passes = state.effortForARival > 0 ? Math.max(1, Math.round(left / effortOfPass(state))) : Infinity;
        const fitting = passes < Infinity ? Math.round(left / passes / state.effortForARival) : 0;
        this.pass(Math.max(FIRST_BEAM, Math.min(fitting, 2 * beamWidthOf(state))));
        goesOn = passes > 1 && easel.effort < job.effort;
      }
    }
    return { ...state, error: easel.errorIn(easel.tile), visits: state.visits + 1 };
  }

  /** Strokes that follow the picture are a better start than the undercoat's rows, so those are dropped. */
  private draft(): void {
    const { easel, state, leastPrice } = this;
    this.show(NO_PATH);
    state.path = NO_PATH;
    this.grow(Math.max(leastPrice, DRAFT_PRICE * state.price), DRAFT_SHARE * this.job.aim);
    state.price = Math.max(leastPrice, (PRICE_OF_ERROR * easel.errorIn(easel.tile)) / Math.max(1, this.job.aim));
  }

  /** Retraces the path, keeps the new one unless it is worse, and adds to it if there are steps to spare. */
  private pass(beamWidth: number): void {
    const { job, easel, state, leastPrice } = this;
    const { path: old, passes } = state;
    const errorBefore = easel.errorIn();
    const gainOf = (path: Path): number => errorBefore - easel.errorIn() - state.price * (path.steps - old.steps);
    if (old.steps > 0) {
      const guide = guideOf(unpackPath(old, easel.scene.unit), easel, this.random);
      const terms = { price: state.price, leastPrice, aim: job.aim, beamWidth };
      const effortBefore = easel.effort;
      const { last, price } = new Retracer(easel, this.reach, guide, terms).retrace();
      state.effortForARival = (easel.effort - effortBefore) / beamWidth;
      let end = last;
      while (end.steps > job.limit) end = end.previous!;
      state.price = price;
      state.path = packPath(end);
      if (end !== last) this.show(state.path);
      const tolerance = this.hasStepsToSpare() ? 0 : TOLERANCE * Math.max(0, 1 - passes / COOLING_PASSES);
      if (gainOf(state.path) < -tolerance * errorBefore) this.show((state.path = old));
    }
    this.grow(state.price, job.aim);
    state.passes++;
    const worthwhile = (this.hasStepsToSpare() ? IDLE_GAIN_WITH_STEPS_TO_SPARE : IDLE_GAIN) * errorBefore;
    state.idlePasses = gainOf(state.path) > Math.max(worthwhile, state.price) ? 0 : state.idlePasses + 1;
  }

  /** Then the picture is as good as it need be, and the search can hurry to its end. */
  private hasStepsToSpare(): boolean {
    return this.state.price < 1.01 * this.leastPrice;
  }

  private grow(price: number, allowance: number): void {
    const { easel, state } = this;
    easel.kernel.clearOutlook(0);
    const tip = unpackPath(state.path, easel.scene.unit).at(-1);
    state.path = packPath(new Grower(easel, this.reach, this.random, price, allowance).grow(tip));
  }

  private show(path: Path): void {
    this.easel.show(unpackPath(path, this.easel.scene.unit));
  }
}
