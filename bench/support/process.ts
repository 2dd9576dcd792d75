import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { RunResult } from '../../src/run/storage/result.js';
import { packagePath } from '../../src/support/package.js';

export const CLI: string = packagePath('dist/cli/main.js');

/** Settings such as NODE_EXTRA_CA_CERTS slow every start of Node, which would flatter a ratio to it. */
const PLAIN_ENVIRONMENT = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('NODE_')));

export interface Timed {
  /** From the start of the process to its end. */
  seconds: number;
  stderr: string;
}

export async function timeNode(words: readonly string[], environment: Record<string, string> = {}): Promise<Timed> {
  const startedAt = performance.now();
  const child = spawn(process.execPath, words, {
    stdio: ['ignore', 'ignore', 'pipe'],
    env: { ...PLAIN_ENVIRONMENT, ...environment },
  });
  let stderr = '';
  child.stderr.on('data', (text: Buffer) => (stderr += text.toString()));
  const [status] = await once(child, 'close');
  if (status !== 0) throw new Error(`node ${words.join(' ')} failed:\n${stderr}`);
  return { seconds: (performance.now() - startedAt) / 1000, stderr };
}

export async function inScratch<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), 'evoturtle-bench-'));
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true });
  }
}

export interface TimedRun extends Timed {
  result: RunResult;
  peakBytes: number;
  /** The processor time of all its threads. */
  cpuSeconds: number;
}

const REPORT_USAGE =
  'data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))';

/** One whole `evolve` command, of this build unless `cli` is another's. */
export function timeEvolve(
  words: readonly string[],
  { cli = CLI, environment }: { cli?: string; environment?: Record<string, string> } = {},
): Promise<TimedRun> {
  return inScratch(async (out) => {
    const timed = await timeNode(
      ['--import', REPORT_USAGE, cli, 'evolve', ...words, '--seed=1', `--out=${out}`],
      environment,
    );
    const usage = JSON.parse(timed.stderr.trimEnd().split('\n').at(-1) ?? '') as NodeJS.ResourceUsage;
    const result = JSON.parse(await readFile(join(out, 'result.json'), 'utf8')) as RunResult;
    const cpuSeconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
    return { ...timed, result, peakBytes: 1024 * usage.maxRSS, cpuSeconds };
  });
}
