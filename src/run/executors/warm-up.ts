/**
 * Keeps a search's first jobs to a few threads. Each thread has V8 compile the search anew, which at first takes as much
 * processor time as the jobs do, so a short run is slower on all cores than on half of them.
 */
export class WarmUp {
  private started = 0;
  private running = 0;
  private readonly waiting: (() => void)[] = [];

  constructor(private readonly threads: number) {}

  /** Runs a job once it is its turn. After so many `jobs`, none waits any more. */
  async run<T>(job: () => Promise<T>, jobs: number): Promise<T> {
    const startDue = (): void => {
      while (this.waiting.length > 0 && (this.running < this.threads || this.started >= jobs)) {
        this.started++;
        this.running++;
        this.waiting.shift()?.();
      }
    };
    await new Promise<void>((resolve) => {
      this.waiting.push(resolve);
      startDue();
    });
    try {
      return await job();
    } finally {
      this.running--;
      startDue();
    }
  }
}
