import { execFile } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Line } from '../../support/plain-turtle.js';

/** What a real program drew, as it appears on its screen: y grows downwards. Colours are 0xRRGGBB. */
export interface Drawing {
  lines: Line[];
  background: number;
  /** The last that was set. */
  lineWidth: number;
}

const SECONDS_ALLOWED = 240;

/** Runs `work` in a new folder that holds `files`, and removes the folder afterwards. */
export async function inFolder<T>(files: Record<string, string | Uint8Array>, work: (folder: string) => Promise<T>) {
  const folder = await mkdtemp(join(tmpdir(), 'evoturtle-'));
  try {
    for (const [name, content] of Object.entries(files)) await writeFile(join(folder, name), content);
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** Runs an installed program with `folder` as its home. One that is missing, fails or hangs is an error. */
export function runProgram(words: string[], folder: string) {
  const env = {
    ...process.env,
    HOME: folder,
    XDG_RUNTIME_DIR: folder,
    QT_QPA_PLATFORM: 'offscreen',
    LC_ALL: 'C.UTF-8',
  };
  // Unlike Node's own time-out, `timeout` also ends the X server that a program was given.
  return promisify(execFile)('timeout', [String(SECONDS_ALLOWED), ...words], { cwd: folder, env, maxBuffer: 1 << 28 });
}
