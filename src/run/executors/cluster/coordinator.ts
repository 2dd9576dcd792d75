import { EventEmitter, on } from 'node:events';
import { Queue, QueueEvents } from 'bullmq';
import type { Redis } from 'ioredis';
import type { Warn } from '../../../support/errors.js';
import { pack, unpack } from '../../storage/encoding.js';
import type { Bounds, Executor, Search } from '../executor.js';
import { rounds, type Workers } from '../scheduler.js';
import { briefly, connect } from './connection.js';
import { Dispatcher } from './dispatcher.js';
import { type JobData, QUEUE, refuseFitnessModule } from './protocol.js';
import { WorkerMonitor } from './worker-monitor.js';

const POLL_MS = 500;
const EVENTS_KEPT = 1000;

/** Has the work done by whatever workers are connected to a Redis server. */
export class Coordinator implements Executor {
  private readonly queue: Queue<JobData>;
  private readonly events: QueueEvents;
  private readonly monitor: WorkerMonitor;
  private readonly dispatchers = new Set<Dispatcher>();

  static async connect(url: string, warn: Warn): Promise<Coordinator> {
    const redis = await connect(url);
    const [seconds] = await redis.time();
    const coordinator = new Coordinator(redis, `${seconds}000-0`, warn);
    await coordinator.monitor.count().catch(async (error: unknown): Promise<never> => {
      await coordinator.close();
      throw error;
    });
    return coordinator;
  }

  private constructor(
    private readonly redis: Redis,
    lastEventId: string,
    warn: Warn,
  ) {
    const common = { connection: redis, prefix: QUEUE.prefix };
    this.queue = new Queue(QUEUE.name, { ...common, streams: { events: { maxLen: EVENTS_KEPT } } });
    this.events = new QueueEvents(QUEUE.name, { ...common, lastEventId });
    this.monitor = new WorkerMonitor(redis, this.queue, warn);
    // A lost connection is the monitor’s to report.
    this.queue.on('error', () => undefined);
    this.events.on('error', () => undefined);
    this.events.on('completed', ({ jobId }) => this.tellAll((dispatcher) => dispatcher.collect(jobId)));
    this.events.on('progress', ({ jobId }) => this.tellAll((dispatcher) => dispatcher.collectProgress(jobId)));
  }

  private tellAll(action: (dispatcher: Dispatcher) => Promise<void>): void {
    for (const dispatcher of this.dispatchers) action(dispatcher).catch((error: unknown) => dispatcher.fail(error));
  }

  preload(): void {}

  async *advance(search: Search, state: unknown, bounds: Bounds): AsyncGenerator<unknown> {
    refuseFitnessModule(search.problem.settings);
    const dispatcher = new Dispatcher(this.redis, this.queue, search.blob);
    const workers: Workers = {
      perform: (input) => dispatcher.perform(() => ({ input })),
      size: () => this.concurrentRuns(),
    };
    const status = search.style.status(search.problem, state);
    const timer = this.watch(dispatcher, bounds.deadline(status));
    const abort = (): void => dispatcher.fail(bounds.signal.reason);
    bounds.signal.addEventListener('abort', abort);
    this.dispatchers.add(dispatcher);
    try {
      if (status.finished || status.generation >= bounds.lastGeneration) return;
      // A painting's rounds are short and carry pixels, so it is cheaper to move the whole search.
      if (search.problem.settings.style === 'paint') yield* asOneJob(dispatcher, search, state, bounds);
      else yield* rounds(search, state, bounds, workers);
    } finally {
      clearInterval(timer);
      bounds.signal.removeEventListener('abort', abort);
      this.dispatchers.delete(dispatcher);
      await dispatcher.close();
    }
  }

  private watch(dispatcher: Dispatcher, deadline: number): NodeJS.Timeout {
    let isPolling = false;
    const poll = async (): Promise<void> => {
      this.monitor.check(deadline);
      // While Redis is away, commands wait for it, and must not pile up.
      if (isPolling) return;
      isPolling = true;
      await Promise.all([this.monitor.count(), dispatcher.resendLostJobs()]);
      isPolling = false;
    };
    return setInterval(() => void poll().catch((error: unknown) => dispatcher.fail(error)), POLL_MS);
  }

  concurrentRuns(): number {
    return Math.max(1, this.monitor.threads);
  }

  async close(): Promise<void> {
    await briefly(Promise.all([this.events.close(), this.queue.close()]));
    this.redis.disconnect();
  }
}

async function* asOneJob(
  dispatcher: Dispatcher,
  search: Search,
  start: unknown,
  bounds: Bounds,
): AsyncGenerator<unknown> {
  const { style, problem } = search;
  const finite = (value: number): number | undefined => (Number.isFinite(value) ? value : undefined);
  let state = start;
  const content = (): { input: Uint8Array; wholeSearch: JobData['wholeSearch'] } => {
    const milliseconds = finite(bounds.deadline(style.status(problem, state)) - performance.now());
    return { input: pack(state), wholeSearch: { lastGeneration: finite(bounds.lastGeneration), milliseconds } };
  };
  const updates = new EventEmitter();
  const states = on(updates, 'state', { close: ['end'] }) as AsyncIterable<[Uint8Array]>;
  const report = (packed: Uint8Array): boolean => updates.emit('state', packed);
  const done = dispatcher.perform(content, report).then(report);
  void done.catch(() => undefined).then(() => updates.emit('end'));
  for await (const [packed] of states) {
    const later = unpack(packed);
    if (style.status(problem, later).generation > style.status(problem, state).generation) yield (state = later);
  }
  await done;
}
