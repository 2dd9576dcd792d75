/** What each thread of the pool runs. */
import { Console } from 'node:console';
import type { Problem } from '../../styles/style.js';
import { loadStyle, type StyleName } from '../../styles/styles.js';
import { LruCache } from '../../support/lru-cache.js';
import { pack, type SharedBlob, unpack } from '../storage/encoding.js';
import { failureReply, type Reply } from './reply.js';

/** Without a job, a task only has the style loaded ahead of time. */
export type Task = { problem: SharedBlob; job: Uint8Array } | { style: StyleName };

/** A cluster's worker serves several runs at once; each that it remembers costs its buffers. */
const REMEMBERED_PROBLEMS = 4;

const workers = new LruCache<(job: unknown) => unknown>(REMEMBERED_PROBLEMS);

// What a fitness module prints must not get into the results on standard output.
globalThis.console = new Console(process.stderr);

async function createWorker(bytes: Uint8Array): Promise<(job: unknown) => unknown> {
  const problem = unpack<Problem>(bytes);
  return (await loadStyle(problem.settings.style as StyleName)).createWorker(problem);
}

export default async function perform(task: Task): Promise<Reply | undefined> {
  try {
    if ('style' in task) return void (await loadStyle(task.style));
    const work = await workers.get(task.problem.digest, () => createWorker(task.problem.bytes));
    return { result: pack(await work(unpack(task.job))) };
  } catch (error) {
    return failureReply(error);
  }
}
