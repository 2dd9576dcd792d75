/** The server reads, breeds and draws nothing on its own thread. It hands such tasks in at this desk. */
import { Piscina } from 'piscina';
// sharp's libraries must stay loaded for as long as any thread has used them, so this thread loads them too.
import 'sharp';
import { InputError } from '../../errors.js';
import { packagePath } from '../../package.js';
import type { Answer, Order, Tasks } from './thread.js';

type Arguments<Name extends keyof Tasks> = Parameters<Tasks[Name]> extends [string, ...infer Rest] ? Rest : [];
type Outcome<Name extends keyof Tasks> = Awaited<ReturnType<Tasks[Name]>>;

/** These can take seconds. They have a thread of their own, so that browsing and breeding never wait for them. */
const SLOW: readonly (keyof Tasks)[] = [
  'createPool',
  'importPool',
  'addFile',
  'readFile',
  'exportDraft',
  'prepareTarget',
];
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
  private readonly quick = startThread();
  private slow?: Piscina<Order, Answer>;

  constructor(private readonly library: string) {}

  async ask<Name extends keyof Tasks>(task: Name, ...rest: Arguments<Name>): Promise<Outcome<Name>> {
    const thread = SLOW.includes(task) ? (this.slow ??= startThread()) : this.quick;
    const answer = await thread.run({ task, library: this.library, rest });
    if ('refusal' in answer) throw new InputError(answer.refusal);
    return answer.outcome as Outcome<Name>;
  }

  /** Lets the tasks in hand finish. */
  async close(): Promise<void> {
    await Promise.all([this.quick.close(), this.slow?.close()]);
  }
}
