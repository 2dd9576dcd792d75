/**
 * Keeps a search's first jobs to a few threads. Each thread has V8 compile the search anew, which at first takes as much
 * processor time as the jobs do, so a short run is slower on all cores than on half of them.
 */
export class WarmUp {
  private started = 0;
  private running = 0;
  private endsAt = Infinity;
  private readonly waiting: (() => void)[] = [];

  /** Compiling is mostly over `mostMs` after the first job began, however few jobs that was. */
  constructor(
    private readonly threads: number,
    private readonly mostMs: number,
  ) {}

  /** Runs a job once it is its turn. After so many `jobs`, none waits any more. */
  async run<T>(job: () => Promise<T>, jobs: number): Promise<T> {
    this.endsAt = Math.min(this.endsAt, performance.now() + this.mostMs);
    const isOver = (): boolean => this.started >= jobs || performance.now() >= this.endsAt;
    const startDue = (): void => {
      while (this.waiting.length > 0 && (this.running < this.threads || isOver())) {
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
