/** The plan, work and merge loop, for any style and any workers. */
import { pack, unpack } from '../storage/encoding.js';
import type { Bounds, Search } from './executor.js';

/** Those who do the jobs. */
export interface Workers {
  perform(job: Uint8Array): Promise<Uint8Array>;
  /** How many jobs they can do at once. */
  size(): number;
}

/** Plans, sends out and merges round after round. */
export async function* rounds(
  search: Search,
  start: unknown,
  bounds: Bounds,
  workers: Workers,
): AsyncGenerator<unknown> {
  const scheduler = new Scheduler(search, bounds, workers);
  let state = start;
  for (let pending = scheduler.sendRound(state); pending;) {
    state = search.style.merge(search.problem, state, await pending);
    // The next round goes out first, so that workers do not wait for checkpoints and previews.
    pending = scheduler.sendRound(state);
    yield state;
  }
  await scheduler.settle();
}

/** Keeps the workers busy: one that would wait for the round's slowest job starts on the next round, if the style allows. */
class Scheduler {
  private results: unknown[] = [];
  /** The jobs of the next round that have gone out already, by their places. */
  private ahead = new Map<number, Promise<Uint8Array>>();
  private jobsOut = 0;
  private sentAt = performance.now();
  private deadline = Infinity;

  constructor(
    private readonly search: Search,
    private readonly bounds: Bounds,
    private readonly workers: Workers,
  ) {}

  /** The round's results, or nothing if the search is over. */
  sendRound(state: unknown): Promise<unknown[]> | undefined {
    const { search, bounds, ahead } = this;
    const status = search.style.status(search.problem, state);
    this.deadline = bounds.deadline(status);
    const isLate = status.generation > 0 && this.isLate();
    if (isLate || status.finished || status.generation >= bounds.lastGeneration) return undefined;

    const jobs = search.style.plan(search.problem, state, bounds.lastGeneration);
    this.sentAt = performance.now();
    this.results = jobs.map(() => undefined);
    this.ahead = new Map();
    const collect = async (job: unknown, place: number): Promise<unknown> => {
      const result = (this.results[place] = unpack(await (ahead.get(place) ?? this.send(job))));
      this.sendAhead();
      return result;
    };
    return mayFailUnheard(Promise.all(jobs.map(collect)));
  }

  /** Waits for the jobs that went ahead in vain. Giving one up would cost its thread, which the next run may want. */
  async settle(): Promise<void> {
    await Promise.allSettled(this.ahead.values());
  }

  /** Whether most of another round would fall after the deadline. */
  private isLate(): boolean {
    const now = performance.now();
    return now + (now - this.sentAt) / 2 > this.deadline;
  }

  private sendAhead(): void {
    const { search, bounds, workers, results, ahead } = this;
    if (!results.includes(undefined) || this.isLate()) return;
    for (let place = 0; place < results.length && this.jobsOut < workers.size(); place++) {
      const job = ahead.has(place)
        ? undefined
        : search.style.foresee?.(search.problem, results, place, bounds.lastGeneration);
      if (job === undefined) continue;
      const reply = this.send(job);
      ahead.set(place, reply);
      void mayFailUnheard(reply.then(() => this.sendAhead()));
    }
  }

  private send(job: unknown): Promise<Uint8Array> {
    this.jobsOut++;
    return this.workers.perform(pack(job)).finally(() => this.jobsOut--);
  }
}

/** The run may end while this is under way, and then nobody hears of its failure. */
function mayFailUnheard<T>(work: Promise<T>): Promise<T> {
  work.catch(() => undefined);
  return work;
}
