import { type ChildProcess, spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { packagePath } from '../../src/support/package.js';

export interface Ended {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** A new folder that is removed when the test ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'evoturtle-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

/** Starts the built command line. `output` fills as it prints. */
export function startCli(words: string[], cwd: string): { child: ChildProcess; output: Ended; ended: Promise<Ended> } {
  const child = spawn(process.execPath, [packagePath('dist/cli/main.js'), ...words], { cwd });
  const output: Ended = { status: null, stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  const ended = new Promise<Ended>((resolve) => child.on('close', (status) => resolve({ ...output, status })));
  // A studio's run outlives a killed studio while it saves itself. It shares the pipes, so `ended` waits for it too,
  // and nothing writes to the folder when that is removed.
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await ended;
  });
  return { child, output, ended };
}

export function runCli(words: string[], cwd: string): Promise<Ended> {
  return startCli(words, cwd).ended;
}
