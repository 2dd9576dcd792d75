/** Reports errors that repeat. One alone, such as a lost lock on a job, usually mends itself. */

const REPEATS_TO_REPORT = 3;
/** Counting starts afresh after this long, so an error that goes on is reported again. */
const WINDOW_MS = 60_000;

export class RepeatedErrors {
  private readonly counts = new Map<string, number>();
  private windowStart = -Infinity;

  constructor(private readonly report: (message: string) => void) {}

  note(message: string, now: number = performance.now()): void {
    if (now - this.windowStart > WINDOW_MS) {
      this.counts.clear();
      this.windowStart = now;
    }
    // Messages that differ only in a job's id are the same error.
    const kind = message.replace(/[\w-]*\d[\w-]*/g, '');
    const count = (this.counts.get(kind) ?? 0) + 1;
    this.counts.set(kind, count);
    if (count === REPEATS_TO_REPORT) this.report(message);
  }
}
