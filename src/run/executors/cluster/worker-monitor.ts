import type { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import type { Warn } from '../../../support/errors.js';
import { VERSION } from '../../../support/package.js';
import { addressOf } from './connection.js';
import { readWorkerName } from './protocol.js';

/** A lack that is shorter than this, as when a worker reconnects, is not worth a word. */
const QUIET_MS = 1500;
/** Long enough to restart Redis or a worker. */
const PATIENCE_MS = 20_000;

/** Keeps count of who is there to do the work, and decides when to stop waiting for them. */
export class WorkerMonitor {
  /** The threads of all the workers that have our version. */
  threads = 0;
  private otherVersion: string | undefined;
  private lackingSince: number | undefined;
  private hasWarned = false;

  constructor(
    private readonly redis: Redis,
    private readonly queue: Queue,
    private readonly warn: Warn,
  ) {}

  async count(): Promise<void> {
    const database = String(this.redis.options.db ?? 0);
    const workers = (await this.queue.getWorkers())
      .filter(({ db = database }) => db === database)
      // Some hosted services do not list their clients.
      .map(({ rawname = '' }) => readWorkerName(rawname) ?? { version: VERSION, threads: 1 });
    this.threads = workers.reduce((sum, { version, threads }) => sum + (version === VERSION ? threads : 0), 0);
    this.otherVersion = workers.find(({ version }) => version !== VERSION)?.version;
  }

  /** Warns of a lack of Redis or of workers, and throws once it has lasted too long or `deadline` has passed. */
  check(deadline: number): void {
    const lack = this.lack();
    const now = performance.now();
    this.lackingSince = lack === undefined ? undefined : (this.lackingSince ?? now);
    const lasted = now - (this.lackingSince ?? now);
    if (lack !== undefined && (lasted > PATIENCE_MS || now > deadline)) throw new Error(lack);
    if (lasted > QUIET_MS && !this.hasWarned) this.warn(`${lack}; waiting up to ${PATIENCE_MS / 1000} seconds`);
    this.hasWarned = lasted > QUIET_MS;
  }

  private lack(): string | undefined {
    const address = addressOf(this.redis);
    if (this.redis.status !== 'ready') return `Redis at ${address} has gone away`;
    if (this.threads > 0) return undefined;
    return this.otherVersion === undefined
      ? `there are no workers on ${address}: start one with evoturtle worker --redis URL`
      : `the workers on ${address} have version ${this.otherVersion}, and refuse jobs of version ${VERSION}`;
  }
}
