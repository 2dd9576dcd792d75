/** Keeps count of who is there to do the work, and decides when to stop waiting for them or for Redis. */
import type { Warn } from '../../../support/errors.js';
import type { Connection } from './connection.js';
import { type LiveWorker, liveWorkers } from './heartbeat.js';
import { PROTOCOL_VERSION } from './protocol.js';

/** An outage that is shorter than this, as when a worker reconnects, is not worth a warning. */
const QUIET_MS = 1500;
/** Long enough to restart Redis or a worker. */
const PATIENCE_MS = 20_000;

export class WorkerMonitor {
  private outageSince: number | undefined;
  private hasWarned = false;

  constructor(
    private readonly redis: Connection,
    private workers: readonly LiveWorker[],
    private readonly warn: Warn,
  ) {}

  /** The threads of all the workers that have our version. */
  get threads(): number {
    return this.workers.reduce((sum, { version, threads }) => sum + (version === PROTOCOL_VERSION ? threads : 0), 0);
  }

  async count(): Promise<void> {
    this.workers = await liveWorkers(this.redis);
  }

  /**
   * Warns of an outage, and throws once it has lasted too long or `deadline` has passed. `redisTrouble` says what
   * the caller has seen of Redis, such as "does not answer".
   */
  check(deadline: number, redisTrouble: string | undefined): void {
    const outage = this.outage(redisTrouble);
    const now = performance.now();
    this.outageSince = outage === undefined ? undefined : (this.outageSince ?? now);
    const lasted = now - (this.outageSince ?? now);
    if (outage !== undefined && (lasted > PATIENCE_MS || now > deadline)) throw new Error(outage);
    if (lasted > QUIET_MS && !this.hasWarned) this.warn(`${outage}; waiting up to ${PATIENCE_MS / 1000} seconds`);
    this.hasWarned = lasted > QUIET_MS;
  }

  private outage(redisTrouble: string | undefined): string | undefined {
    const { address, status } = this.redis;
    if (status !== 'ready') return `Redis at ${address} has gone away`;
    if (redisTrouble !== undefined) return `Redis at ${address} ${redisTrouble}`;
    if (this.threads > 0) return undefined;
    const [other] = this.workers;
    return other === undefined
      ? `there are no workers on ${address} that answer: start one with evoturtle worker --redis URL`
      : `the workers on ${address} have version ${other.version}, and refuse jobs of version ${PROTOCOL_VERSION}`;
  }
}
