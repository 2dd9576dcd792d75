/** The task pool: worker threads that read, breed and draw, so that the server's own thread stays free to answer. */
import { Piscina } from 'piscina';
import { EditConflict } from '../../pools/pool.js';
// sharp's libraries must stay loaded for as long as any thread has used them, so this thread loads them too.
import 'sharp';
import { InputError } from '../../support/errors.js';
import { threadOptions } from '../../support/thread-options.js';
import type { PoolView } from '../protocol.js';
import type { TaskReply, TaskRequest, Tasks } from './thread.js';

type Arguments<Name extends keyof Tasks> = Parameters<Tasks[Name]> extends [string, ...infer Rest] ? Rest : [];
type Outcome<Name extends keyof Tasks> = Awaited<ReturnType<Tasks[Name]>>;

type Lane = 'browsing' | 'breeding' | 'converting';

/** Each lane has one thread, so that nothing slow holds up browsing, and no import holds up breeding. */
const LANES: Partial<Record<keyof Tasks, Lane>> = {
  createPool: 'breeding',
  precomputeGeneration: 'breeding',
  breed: 'breeding',
  importPool: 'converting',
  addFile: 'converting',
  readFile: 'converting',
  compareLines: 'converting',
  prepareTarget: 'converting',
};
/** Marks often come in a burst. The next generation is worked out after this many milliseconds without one. */
const PRECOMPUTE_DELAY_MS = 120;
const MOST_WAITING = 100;

function startThread(): Piscina<TaskRequest, TaskReply> {
  return new Piscina({
    ...threadOptions('dist/studio/tasks/thread.js'),
    minThreads: 1,
    maxThreads: 1,
    maxQueue: MOST_WAITING,
    atomics: 'disabled',
  });
}

export class TaskPool {
  private readonly threads: Partial<Record<Lane, Piscina<TaskRequest, TaskReply>>> = { browsing: startThread() };
  private precomputeTimer?: NodeJS.Timeout;

  constructor(private readonly library: string) {}

  async run<Name extends keyof Tasks>(task: Name, ...rest: Arguments<Name>): Promise<Outcome<Name>> {
    const thread = (this.threads[LANES[task] ?? 'browsing'] ??= startThread());
    const answer = await thread.run({ task, library: this.library, rest });
    if ('refusal' in answer) throw new (answer.isConflict ? EditConflict : InputError)(answer.refusal);
    return answer.outcome as Outcome<Name>;
  }

  /** Passes on a pool that the page is about to show. If it breeds, its next generation is prepared. */
  readonly precomputeFor = <View extends PoolView>(pool: View): View => {
    if (!pool.breeding) return pool;
    clearTimeout(this.precomputeTimer);
    // If it cannot breed, the user hears why on asking it to.
    this.precomputeTimer = setTimeout(
      () => void this.run('precomputeGeneration', pool.name).catch(() => undefined),
      PRECOMPUTE_DELAY_MS,
    ).unref();
    return pool;
  };

  /** Lets the tasks in hand finish. */
  async close(): Promise<void> {
    clearTimeout(this.precomputeTimer);
    await Promise.all(Object.values(this.threads).map((thread) => thread.close()));
  }
}
