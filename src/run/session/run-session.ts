/** A run session: the search from its start, or its checkpoint, to the next stop. */
import type { GenerationStatistics } from '../../gp/statistics.js';
import { rowsAfter, type Status } from '../../gp/status.js';
import type { Drawing, Problem, Style } from '../../styles/style.js';
import { InputError, messageOf } from '../../support/errors.js';
import type { Bounds, Executor } from '../executors/executor.js';
import type { EvolveOptions } from '../options.js';
import { THUMBNAIL_SIZE, thumbnailOf, webpOf } from '../output/report/pictures.js';
import { CheckpointWriter, type Run } from '../storage/checkpoint.js';
import { pack, sharedBlobOf } from '../storage/encoding.js';
import { recordProgress } from '../storage/history.js';
import type { Stop } from '../storage/result.js';
import { StatsFile } from '../storage/stats-file.js';

/** What a kill can cost, against the time spent on saving. */
const CHECKPOINT_MS = 3000;
/** A round that runs this far past the deadline is given up. */
const OVERRUN_MS = 400;
/** Roughly what it takes to draw, score and write a winner: at least, for each node, and for each pixel. */
const WRITING_MS = { base: 200, node: 0.004, pixel: 0.0005, map: 1500 };
/** After an interruption, a winner that would take longer than this is not drawn. */
const HURRIED_WRITING_MS = 1600;
/** The longest that a timer can wait. */
const LONGEST_WAIT_MS = 0x7fffffff;

function writingTime({ canvas, settings }: Problem, { nodes }: Status): number {
  const fixed = WRITING_MS.base + (settings.map ? WRITING_MS.map : 0);
  return fixed + WRITING_MS.node * nodes + WRITING_MS.pixel * canvas.width * canvas.height;
}

export class RunSession {
  private readonly secondsBefore: number;
  private readonly firstGeneration: number;
  private readonly lastGeneration: number;
  private readonly endsAt: number;
  private readonly checkpoints: CheckpointWriter;
  private readonly stats: StatsFile;
  private reportedGeneration: number;
  private savedAt = 0;

  /** `startedAt` is when the user's clock began to run, by `performance.now()`. */
  constructor(
    private readonly run: Run,
    private readonly style: Style,
    private readonly options: Pick<EvolveOptions, 'out' | 'signal' | 'onProgress' | 'warn'>,
    private readonly startedAt: number,
  ) {
    const { generations, time = generations === undefined ? style.defaultSeconds : Infinity } = run.until;
    this.checkpoints = new CheckpointWriter(options.out, options.warn);
    this.secondsBefore = run.seconds;
    this.firstGeneration = this.reportedGeneration = this.status().generation;
    this.stats = new StatsFile(options.out, this.firstGeneration, options.warn);
    this.lastGeneration = generations ?? Infinity;
    this.endsAt = startedAt + 1000 * time;
  }

  status(): Status {
    return this.style.status(this.run.problem, this.run.state);
  }

  /** The user's signal, if drawing the winner takes too long to wait for after it. */
  drawingSignal(): AbortSignal | undefined {
    return writingTime(this.run.problem, this.status()) > HURRIED_WRITING_MS ? this.options.signal : undefined;
  }

  seconds(): number {
    return this.secondsBefore + (performance.now() - this.startedAt) / 1000;
  }

  /** Searches until a stop, and leaves a checkpoint however it ends, unless the folder was `lost`. */
  async search(executor: Executor, lost: AbortSignal): Promise<Stop> {
    await this.save();
    try {
      await this.advance(executor, lost);
    } catch (error) {
      lost.throwIfAborted();
      await this.save();
      const Failure = error instanceof InputError ? InputError : Error;
      throw new Failure(`${messageOf(error)}; the run is saved in ${this.options.out}`, { cause: error });
    }
    await this.save();
    const { finished, generation } = this.status();
    if (this.options.signal?.aborted) return 'interrupted';
    return finished ? 'finished' : generation >= this.lastGeneration ? 'generations' : 'time';
  }

  private async advance(executor: Executor, lost: AbortSignal): Promise<void> {
    const { run, style, options, lastGeneration } = this;
    const { problem } = run;
    const stop = new AbortController();
    const signal = AbortSignal.any([stop.signal, lost, ...(options.signal ? [options.signal] : [])]);
    const deadline = (status: Status): number => this.endsAt - writingTime(problem, status);
    let timer: NodeJS.Timeout | undefined;
    const watchClock = (status: Status): void => {
      clearTimeout(timer);
      const wait = Math.max(0, deadline(status) - performance.now()) + OVERRUN_MS;
      // The first round is never given up: without it there is no winner.
      if (status.generation > 0 && wait < LONGEST_WAIT_MS) timer = setTimeout(() => stop.abort(), wait);
    };
    try {
      signal.throwIfAborted();
      watchClock(this.status());
      const search = { style, problem, blob: sharedBlobOf(pack(problem)) };
      let rows: GenerationStatistics[] | undefined;
      const bounds: Bounds = { lastGeneration, deadline, signal, onRows: (given) => (rows = given) };
      for await (const state of executor.advance(search, run.state, bounds)) {
        run.state = state;
        const status = this.status();
        watchClock(status);
        await this.reportProgress(status, rows ?? rowsAfter(this.reportedGeneration, status));
        signal.throwIfAborted();
      }
    } catch (error) {
      const isStop = signal.aborted && (error === signal.reason || (error as Error).name === 'AbortError');
      if (!isStop || lost.aborted) throw error;
    } finally {
      clearTimeout(timer);
      stop.abort();
    }
  }

  private async reportProgress(status: Status, rows: readonly GenerationStatistics[]): Promise<void> {
    const { generation, evaluations, error, nodes } = status;
    const { style, run } = this;
    const leader = (): Drawing => style.leader(run.problem, run.state);
    const thumbnail = (): Promise<Uint8Array> =>
      style.preview ? webpOf(style.preview(run.problem, run.state, THUMBNAIL_SIZE)) : thumbnailOf(leader());
    const now = performance.now();
    const msPerGeneration = (now - this.startedAt) / (generation - this.firstGeneration);
    const secondsLeft =
      Math.max(0, Math.min(this.endsAt - now, msPerGeneration * (this.lastGeneration - generation))) / 1000;
    const statistics = rows.filter((row) => row.generation > this.reportedGeneration);
    const operators = status.statistics?.operators ?? {};
    this.reportedGeneration = generation;
    this.stats.add(statistics);
    const timing = { seconds: this.seconds(), secondsLeft };
    this.options.onProgress?.({ generation, evaluations, error, nodes, ...timing, statistics, operators, leader });
    await recordProgress(run.history, status, statistics, thumbnail);
    if (now - this.savedAt >= CHECKPOINT_MS) await this.save();
  }

  private async save(): Promise<void> {
    this.run.seconds = this.seconds();
    // Rows go first, so that a checkpoint is never ahead of them; but a folder with no checkpoint must stay empty.
    if (this.savedAt > 0) await this.stats.flush();
    await this.checkpoints.save(this.run);
    this.savedAt = performance.now();
  }
}
