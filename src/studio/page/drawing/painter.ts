import type { TurtleView } from '../../protocol.js';
import type { PaintRequest, PaintResult } from './messages.js';

/**
 * How long a picture that nobody wants any more may take before its worker is replaced, in milliseconds. It doubles
 * each time, or a slow computer would never finish one of the pictures that a run keeps sending.
 */
const PATIENCE = { first: 1000, most: 8000 };

interface Job {
  request: PaintRequest;
  receive: (result: PaintResult) => void;
}

/** A drawing worker with a queue. Each customer has one place in it, so only their latest request is drawn. */
export class Painter {
  private worker?: Worker;
  private patience = PATIENCE.first;
  private readonly waiting = new Map<object, Job>();
  private current?: Job & { customer: object; deadline?: number };

  order(customer: object, request: PaintRequest, receive: Job['receive']): void {
    this.waiting.set(customer, { request, receive });
    this.losePatienceWith(customer);
    this.takeNext();
  }

  cancel(customer: object): void {
    this.waiting.delete(customer);
    this.losePatienceWith(customer);
  }

  private losePatienceWith(customer: object): void {
    if (this.current?.customer !== customer) return;
    this.current.deadline ??= window.setTimeout(() => {
      this.dropWorker();
      this.finish();
    }, this.patience);
  }

  private takeNext(): void {
    const next = this.waiting.entries().next();
    if (this.current || next.done) return;
    const [customer, job] = next.value;
    this.waiting.delete(customer);
    this.current = { ...job, customer };
    this.worker ??= this.startWorker();
    this.worker.postMessage(job.request);
  }

  private startWorker(): Worker {
    const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }: MessageEvent<PaintResult>): void => {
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

  private finish(result?: PaintResult): void {
    const job = this.current;
    clearTimeout(job?.deadline);
    this.current = undefined;
    this.patience = result ? PATIENCE.first : Math.min(PATIENCE.most, 2 * this.patience);
    this.takeNext();
    if (result) job?.receive(result);
  }
}

/** Previews of more steps than this wait in a queue of their own, so that they hold up none of the others. */
const MOST_QUICK_STEPS = 50_000;
const quick = [new Painter(), new Painter()];
const slow = new Painter();

export function previewPainter({ code, steps }: TurtleView): Painter {
  // The text's length shares them out about evenly, and always the same way.
  return steps > MOST_QUICK_STEPS ? slow : quick[code.length % quick.length];
}

/** For the one large picture of a view. */
export const stagePainter: Painter = new Painter();
