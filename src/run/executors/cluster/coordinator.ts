/** The executor that has its jobs done by whatever workers are connected to a Redis server. */
import { EventEmitter, on } from 'node:events';
import { Queue, QueueEvents } from 'bullmq';
import type { Warn } from '../../../support/errors.js';
import { pack, unpack } from '../../storage/encoding.js';
import type { Bounds, Executor, Search } from '../executor.js';
import { rounds, type Workers } from '../scheduler.js';
import { briefly, connect, type Connection } from './connection.js';
import { Dispatcher } from './dispatcher.js';
import { type LiveWorker, liveWorkers } from './heartbeat.js';
import { type JobData, QUEUE, QUEUE_OPTIONS, refuseFitnessModule, type SearchSoFar } from './protocol.js';
import { causeOf, isPassing, isRefusal } from './redis-errors.js';
import { WorkerMonitor } from './worker-monitor.js';

const POLL_MS = 500;
/** Redis counts as silent once it owes an answer for this many polls. With fewer, sending a large target would count. */
const SILENT_POLLS = 6;
/** Their rounds are short and carry pixels, so it is cheaper to move the whole search as one job. */
const PIXEL_STYLES: readonly string[] = ['paint', 'pen'];
const EVENTS_KEPT = 1000;

export class Coordinator implements Executor {
  private readonly queue: Queue<JobData>;
  private readonly events: QueueEvents;
  private readonly dispatchers = new Set<Dispatcher>();
  /** A lasting refusal of the event stream, without which no job is heard of in good time. */
  private eventsRefusal: unknown;

  static async connect(url: string, warn: Warn): Promise<Coordinator> {
    let seconds: number | undefined;
    let workers: LiveWorker[] = [];
    const redis = await connect(url, warn, async (client) => {
      [[seconds], workers] = await Promise.all([client.time(), liveWorkers(client)]);
    });
    return new Coordinator(redis, `${seconds}000-0`, new WorkerMonitor(redis, workers, warn));
  }

  private constructor(
    private readonly redis: Connection,
    lastEventId: string,
    private readonly monitor: WorkerMonitor,
  ) {
    const common = { ...QUEUE_OPTIONS, connection: redis };
    this.queue = new Queue(QUEUE.name, { ...common, streams: { events: { maxLen: EVENTS_KEPT } } });
    this.events = new QueueEvents(QUEUE.name, { ...common, lastEventId });
    // A lost connection is the monitor's to report.
    this.queue.on('error', () => undefined);
    this.events.on('error', (error) => {
      if (isRefusal(error) && !isPassing(error)) this.eventsRefusal = error;
    });
    this.events.on('completed', ({ jobId }) => this.tellAll((dispatcher) => dispatcher.collect(jobId)));
    this.events.on('progress', ({ jobId }) => this.tellAll((dispatcher) => dispatcher.collectProgress(jobId)));
  }

  private tellAll(action: (dispatcher: Dispatcher) => Promise<void>): void {
    for (const dispatcher of this.dispatchers) {
      action(dispatcher).catch((error: unknown) => this.failUnlessPassing(dispatcher, error));
    }
  }

  /** What a passing refusal has cost is made up for by the next poll. */
  private failUnlessPassing(dispatcher: Dispatcher, error: unknown): void {
    if (isPassing(error)) return;
    dispatcher.fail(new Error(`cannot use Redis at ${this.redis.address}: ${causeOf(error)}`, { cause: error }));
  }

  preload(): void {}

  async *advance(search: Search, state: unknown, bounds: Bounds): AsyncGenerator<unknown> {
    refuseFitnessModule(search.problem.settings);
    const dispatcher: Dispatcher = new Dispatcher(this.redis, this.queue, search.blob, (error) =>
      this.failUnlessPassing(dispatcher, error),
    );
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
      if (PIXEL_STYLES.includes(search.problem.settings.style)) yield* asOneJob(dispatcher, search, state, bounds);
      else yield* rounds(search, state, bounds, workers);
    } finally {
      clearInterval(timer);
      bounds.signal.removeEventListener('abort', abort);
      this.dispatchers.delete(dispatcher);
      await dispatcher.close();
    }
  }

  /** Polls Redis for the workers and for lost jobs, and ends the run if an outage lasts. */
  private watch(dispatcher: Dispatcher, deadline: number): NodeJS.Timeout {
    // Polls are counted rather than timed, so that a coordinator that was suspended does not blame Redis.
    let unanswered = 0;
    let refusal: string | undefined;
    const poll = async (): Promise<void> => {
      try {
        await Promise.all([this.monitor.count(), dispatcher.refresh()]);
        refusal = undefined;
      } catch (error) {
        refusal = `is not ready (${causeOf(error)})`;
        this.failUnlessPassing(dispatcher, error);
      }
      unanswered = 0;
    };
    return setInterval(() => {
      if (this.eventsRefusal) this.failUnlessPassing(dispatcher, this.eventsRefusal);
      try {
        this.monitor.check(deadline, unanswered >= SILENT_POLLS ? 'does not answer' : refusal);
      } catch (error) {
        dispatcher.fail(error);
      }
      // While Redis is away, commands wait for it, and must not pile up.
      if (unanswered++ === 0) void poll();
    }, POLL_MS);
  }

  concurrentRuns(): number {
    return Math.max(1, this.monitor.threads);
  }

  async close(): Promise<void> {
    await briefly(Promise.all([this.events.close(), this.queue.close()]));
    this.redis.disconnectAll();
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
    return {
      input: pack({ state, rows: [] } satisfies SearchSoFar),
      wholeSearch: { lastGeneration: finite(bounds.lastGeneration), milliseconds },
    };
  };
  const updates = new EventEmitter();
  const states = on(updates, 'state', { close: ['end'] }) as AsyncIterable<[Uint8Array]>;
  const report = (packed: Uint8Array): boolean => updates.emit('state', packed);
  const done = dispatcher.perform(content, report).then(report);
  void done.catch(() => undefined).then(() => updates.emit('end'));
  for await (const [packed] of states) {
    const later = unpack<SearchSoFar>(packed);
    if (style.status(problem, later.state).generation <= style.status(problem, state).generation) continue;
    bounds.onRows?.(later.rows);
    yield (state = later.state);
  }
  await done;
}
