/** The queues in front of the drawing workers. */
import type { TurtleView } from '../../protocol.js';
import type { DrawRequest, DrawResult } from './messages.js';

/**
 * How long a picture that nobody wants any more may take before its worker is replaced, in milliseconds. It doubles
 * each time, or a slow computer would never finish one of the pictures that a run keeps sending.
 */
const STALE_TIMEOUT_MS = { first: 1000, most: 8000 };

interface Job {
  request: DrawRequest;
  receive: (result: DrawResult) => void;
}

/** A drawing worker with a queue. Each client has one place in it, so only its latest request is drawn. */
export class DrawQueue {
  private worker?: Worker;
  private staleTimeout = STALE_TIMEOUT_MS.first;
  private readonly waiting = new Map<object, Job>();
  private current?: Job & { client: object; deadline?: number };

  submit(client: object, request: DrawRequest, receive: Job['receive']): void {
    this.waiting.set(client, { request, receive });
    this.markStale(client);
    this.takeNext();
  }

  cancel(client: object): void {
    this.waiting.delete(client);
    this.markStale(client);
  }

  private markStale(client: object): void {
    if (this.current?.client !== client) return;
    this.current.deadline ??= window.setTimeout(() => {
      this.dropWorker();
      this.finish();
    }, this.staleTimeout);
  }

  private takeNext(): void {
    const next = this.waiting.entries().next();
    if (this.current || next.done) return;
    const [client, job] = next.value;
    this.waiting.delete(client);
    this.current = { ...job, client };
    this.worker ??= this.startWorker();
    this.worker.postMessage(job.request);
  }

  private startWorker(): Worker {
    const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }: MessageEvent<DrawResult>): void => {
      if (worker === this.worker) this.finish(data);
    };
    worker.onerror = (): void => {
      this.dropWorker();
      this.finish({ fault: { reason: 'the picture could not be drawn; is the studio still running?' } });
    };
    return worker;
  }

  private dropWorker(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }

  private finish(result?: DrawResult): void {
    const job = this.current;
    clearTimeout(job?.deadline);
    this.current = undefined;
    this.staleTimeout = result ? STALE_TIMEOUT_MS.first : Math.min(STALE_TIMEOUT_MS.most, 2 * this.staleTimeout);
    this.takeNext();
    if (result) job?.receive(result);
  }
}

/** Previews of more steps than this wait in a queue of their own, so that they hold up none of the others. */
const MOST_QUICK_STEPS = 50_000;
const quick = [new DrawQueue(), new DrawQueue()];
const slow = new DrawQueue();

export function previewQueue({ code, steps }: TurtleView): DrawQueue {
  // The text's length shares them out about evenly, and always the same way.
  return steps > MOST_QUICK_STEPS ? slow : quick[code.length % quick.length];
}

/** For the one large picture of a view. */
export const mainQueue: DrawQueue = new DrawQueue();
