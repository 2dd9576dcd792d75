import { EventEmitter, on } from 'node:events';
import { Queue, QueueEvents } from 'bullmq';
import type { Redis } from 'ioredis';
import type { Warn } from '../../../support/errors.js';
import { pack, unpack } from '../../storage/packing.js';
import type { Bounds, Executor, Search } from '../executor.js';
import { rounds, type Workers } from '../scheduler.js';
import { briefly, connect } from './connection.js';
import { Dispatch } from './dispatch.js';
import { type Order, QUEUE, refuseCode } from './orders.js';
import { WorkerMonitor } from './worker-monitor.js';

const PATROL_MS = 500;
const EVENTS_KEPT = 1000;

/** Has the work done by whatever workers are connected to a Redis server. */
export class Coordinator implements Executor {
  private readonly queue: Queue<Order>;
  private readonly events: QueueEvents;
  private readonly census: WorkerMonitor;
  private readonly dispatches = new Set<Dispatch>();

  static async connect(url: string, warn: Warn): Promise<Coordinator> {
    const redis = await connect(url);
    const [seconds] = await redis.time();
    const coordinator = new Coordinator(redis, `${seconds}000-0`, warn);
    await coordinator.census.count().catch(async (error: unknown): Promise<never> => {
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
    this.census = new WorkerMonitor(redis, this.queue, warn);
    // A lost connection is the census's to report.
    this.queue.on('error', () => undefined);
    this.events.on('error', () => undefined);
    this.events.on('completed', ({ jobId }) => this.tellAll((dispatch) => dispatch.collect(jobId)));
    this.events.on('progress', ({ jobId }) => this.tellAll((dispatch) => dispatch.collectProgress(jobId)));
  }

  private tellAll(action: (dispatch: Dispatch) => Promise<void>): void {
    for (const dispatch of this.dispatches) action(dispatch).catch((error: unknown) => dispatch.fail(error));
  }

  expect(): void {}

  async *advance(search: Search, state: unknown, bounds: Bounds): AsyncGenerator<unknown> {
    refuseCode(search.problem.settings);
    const dispatch = new Dispatch(this.redis, this.queue, search.blob);
    const crew: Workers = { perform: (input) => dispatch.perform(() => ({ input })), size: () => this.lanes() };
    const standing = search.style.status(search.problem, state);
    const timer = this.watch(dispatch, bounds.deadline(standing));
    const abort = (): void => dispatch.fail(bounds.signal.reason);
    bounds.signal.addEventListener('abort', abort);
    this.dispatches.add(dispatch);
    try {
      if (standing.finished || standing.generation >= bounds.lastGeneration) return;
      // A painting's rounds are short and carry pixels, so it is cheaper to move the whole search.
      if (search.problem.settings.style === 'paint') yield* asOneJob(dispatch, search, state, bounds);
      else yield* rounds(search, state, bounds, crew);
    } finally {
      clearInterval(timer);
      bounds.signal.removeEventListener('abort', abort);
      this.dispatches.delete(dispatch);
      await dispatch.close();
    }
  }

  private watch(dispatch: Dispatch, deadline: number): NodeJS.Timeout {
    let isPatrolling = false;
    const patrol = async (): Promise<void> => {
      this.census.check(deadline);
      // While Redis is away, commands wait for it, and must not pile up.
      if (isPatrolling) return;
      isPatrolling = true;
      await Promise.all([this.census.count(), dispatch.patrol()]);
      isPatrolling = false;
    };
    return setInterval(() => void patrol().catch((error: unknown) => dispatch.fail(error)), PATROL_MS);
  }

  lanes(): number {
    return Math.max(1, this.census.threads);
  }

  async close(): Promise<void> {
    await briefly(Promise.all([this.events.close(), this.queue.close()]));
    this.redis.disconnect();
  }
}

async function* asOneJob(dispatch: Dispatch, search: Search, start: unknown, bounds: Bounds): AsyncGenerator<unknown> {
  const { style, problem } = search;
  const finite = (value: number): number | undefined => (Number.isFinite(value) ? value : undefined);
  let state = start;
  const content = (): { input: Uint8Array; whole: Order['whole'] } => {
    const milliseconds = finite(bounds.deadline(style.status(problem, state)) - performance.now());
    return { input: pack(state), whole: { lastGeneration: finite(bounds.lastGeneration), milliseconds } };
  };
  const news = new EventEmitter();
  const states = on(news, 'state', { close: ['end'] }) as AsyncIterable<[Uint8Array]>;
  const report = (packed: Uint8Array): boolean => news.emit('state', packed);
  const done = dispatch.perform(content, report).then(report);
  void done.catch(() => undefined).then(() => news.emit('end'));
  for await (const [packed] of states) {
    const later = unpack(packed);
    if (style.status(problem, later).generation > style.status(problem, state).generation) yield (state = later);
  }
  await done;
}
