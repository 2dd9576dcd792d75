/**
 * Runs each export in a child process. A thread would not do: nothing stops sharp while it encodes a GIF, but a process
 * can be killed.
 */
import { type ChildProcess, fork } from 'node:child_process';
import { on } from 'node:events';
import { InputError } from '../../support/errors.js';
import { packagePath } from '../../support/package.js';
import type { Download, ExportRequest } from '../protocol.js';

export type ExportMessage = { progress: number } | { download: Download } | { error: string; isInputError: boolean };

/** More would run the computer out of memory sooner than finish. Further exports wait their turn. */
const MOST_AT_ONCE = 4;

export class ExportProcesses {
  private readonly busy = new Map<ChildProcess, Promise<unknown>>();
  /** One is kept, since starting a process takes longer than most exports. */
  private idle?: ChildProcess;
  private readonly closing = new AbortController();

  constructor(private readonly library: string) {}

  async run(request: ExportRequest, cancelling: AbortSignal, onProgress?: (share: number) => void): Promise<Download> {
    const signal = AbortSignal.any([cancelling, this.closing.signal]);
    while (this.busy.size >= MOST_AT_ONCE) await Promise.race(this.busy.values());
    signal.throwIfAborted();
    const child = this.idle?.connected ? this.idle : this.start();
    this.idle = undefined;
    const outcome = outcomeOf(child, request, signal, onProgress).finally(() => {
      this.busy.delete(child);
      if (signal.aborted || this.idle) child.kill('SIGKILL');
      else this.idle = child;
    });
    this.busy.set(
      child,
      outcome.catch(() => undefined),
    );
    return outcome;
  }

  async close(): Promise<void> {
    this.closing.abort();
    await Promise.all(this.busy.values());
    this.idle?.kill('SIGKILL');
  }

  private start(): ChildProcess {
    return fork(packagePath('dist/studio/exports/process.js'), [this.library], { execArgv: [] });
  }
}

async function outcomeOf(
  child: ChildProcess,
  request: ExportRequest,
  signal: AbortSignal,
  onProgress?: (share: number) => void,
): Promise<Download> {
  const messages = on(child, 'message', { signal, close: ['exit'] }) as AsyncIterable<[ExportMessage]>;
  // If it cannot be sent, the process has ended, which is reported below.
  child.send(request, () => undefined);
  for await (const [message] of messages) {
    if ('download' in message) return message.download;
    if ('error' in message) throw message.isInputError ? new InputError(message.error) : new Error(message.error);
    onProgress?.(message.progress);
  }
  throw new Error('the export ended unexpectedly, perhaps for lack of memory: try a smaller size');
}
