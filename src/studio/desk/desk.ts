/** The server reads, breeds and draws nothing on its own thread. It hands such tasks in at this desk. */
import { Piscina } from 'piscina';
// sharp's libraries must stay loaded for as long as any thread has used them, so this thread loads them too.
import 'sharp';
import { InputError } from '../../support/errors.js';
import { packagePath } from '../../support/package.js';
import type { PoolView } from '../protocol.js';
import type { Answer, Order, Tasks } from './thread.js';

type Arguments<Name extends keyof Tasks> = Parameters<Tasks[Name]> extends [string, ...infer Rest] ? Rest : [];
type Outcome<Name extends keyof Tasks> = Awaited<ReturnType<Tasks[Name]>>;

type Lane = 'browsing' | 'breeding' | 'converting';

/** Each lane has one thread, so that nothing slow holds up browsing, and no export holds up breeding. */
const LANES: Partial<Record<keyof Tasks, Lane>> = {
  createPool: 'breeding',
  foresee: 'breeding',
  breed: 'breeding',
  importPool: 'converting',
  addFile: 'converting',
  readFile: 'converting',
  exportDraft: 'converting',
  prepareTarget: 'converting',
};
/** Marks often come in a burst. The next generation is worked out after this many milliseconds without one. */
const LULL = 120;
const MOST_WAITING = 100;

function startThread(): Piscina<Order, Answer> {
  const filename = packagePath('dist/studio/desk/thread.js');
  return new Piscina({
    filename,
    minThreads: 1,
    maxThreads: 1,
    maxQueue: MOST_WAITING,
    execArgv: [],
    atomics: 'disabled',
  });
}

export class Desk {
  private readonly threads: Partial<Record<Lane, Piscina<Order, Answer>>> = { browsing: startThread() };
  private lull?: NodeJS.Timeout;

  constructor(private readonly library: string) {}

  async ask<Name extends keyof Tasks>(task: Name, ...rest: Arguments<Name>): Promise<Outcome<Name>> {
    const thread = (this.threads[LANES[task] ?? 'browsing'] ??= startThread());
    const answer = await thread.run({ task, library: this.library, rest });
    if ('refusal' in answer) throw new InputError(answer.refusal);
    return answer.outcome as Outcome<Name>;
  }

  /** Passes on a pool that the page is about to show. If it breeds, its next generation is prepared. */
  readonly showing = (pool: PoolView): PoolView => {
    if (!pool.breeding) return pool;
    clearTimeout(this.lull);
    // If it cannot breed, the user hears why on asking it to.
    this.lull = setTimeout(() => void this.ask('foresee', pool.name).catch(() => undefined), LULL).unref();
    return pool;
  };

  /** Lets the tasks in hand finish. */
  async close(): Promise<void> {
    clearTimeout(this.lull);
    await Promise.all(Object.values(this.threads).map((thread) => thread.close()));
  }
}
