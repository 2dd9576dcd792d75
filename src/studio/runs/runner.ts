/** Starts and stops the child process of a run. */
import { type ChildProcess, fork } from 'node:child_process';
import { packagePath } from '../../support/package.js';
import type { RunView } from '../protocol.js';
import type { RunRecords } from './records.js';

interface Active {
  id: string;
  child: ChildProcess;
  ended: Promise<void>;
}

/** Evolves one run at a time, in a process of its own, since a run takes all the cores that it can get. */
export class Runner {
  private active?: Active;
  private crash?: { id: string; error: string };
  private lastStart: Promise<unknown> = Promise.resolve();

  constructor(private readonly records: RunRecords) {}

  get runningId(): string | undefined {
    return this.active?.id;
  }

  async view(id: string): Promise<RunView> {
    // In this order, a run that is shown as stopped has its last progress on disk.
    const isRunning = this.active?.id === id;
    const [record, progress] = [await this.records.read(id), await this.records.progressOf(id)];
    const error = isRunning ? undefined : this.crash?.id === id ? this.crash.error : progress.error;
    return { ...progress, ...record, isRunning, error };
  }

  /** Starts or resumes a run. Any other is stopped and saved first. */
  start(id: string): Promise<unknown> {
    const start = async (): Promise<void> => {
      // Whatever is wrong with its files is better said in the answer.
      await this.view(id);
      if (this.active?.id === id && this.active.child.connected) return;
      await this.stop();
      this.active = this.launch(id);
    };
    return (this.lastStart = this.lastStart.then(start, start));
  }

  /** Stops this run, or whichever is running, and waits until it is saved. */
  async stop(id?: string): Promise<void> {
    const { active } = this;
    if (!active || (id !== undefined && id !== active.id)) return;
    // The same happens when the server is killed, so a run never outlives it.
    if (active.child.connected) active.child.disconnect();
    await active.ended;
  }

  private launch(id: string): Active {
    this.crash = undefined;
    const child = fork(packagePath('dist/studio/runs/process.js'), [this.records.library, id], { execArgv: [] });
    const ended = new Promise<void>((resolve) => {
      const end = (cause: string | undefined): void => {
        if (cause) this.crash = { id, error: `the run ended unexpectedly (${cause}); it can be resumed` };
        if (this.active?.child === child) this.active = undefined;
        resolve();
      };
      child.on('error', (error) => end(error.message));
      child.on('exit', (status, signal) => end(signal ?? (status === 0 ? undefined : `status ${status}`)));
    });
    return { id, child, ended };
  }
}
