/** Chooses between threads and a cluster. */
import type { EvolveOptions } from '../options.js';
import type { Executor } from './executor.js';
import { ThreadPool } from './thread-pool.js';

/** Lends `work` the threads or the cluster that the options ask for. BullMQ is loaded only for a cluster. */
export async function withExecutor<T>(
  { redis, workers, warn = () => undefined }: Pick<EvolveOptions, 'redis' | 'workers' | 'warn'>,
  work: (executor: Executor) => Promise<T>,
): Promise<T> {
  const executor =
    redis === undefined
      ? new ThreadPool(warn, workers)
      : await (await import('./cluster/coordinator.js')).Coordinator.connect(redis, warn);
  try {
    return await work(executor);
  } finally {
    await executor.close();
  }
}
