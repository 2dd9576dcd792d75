/** Two single-thread workers against two local threads, and what a job costs: npx tsx bench/cluster.ts */
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { Redis } from 'ioredis';
import { withCommas } from '../src/support/text.js';
import { RedisServer } from '../test/system/support/redis.js';
import { CLI, inScratch, type TimedRun, timeEvolve } from './support/process.js';
import { printTable } from './support/table.js';
import { workloads } from './support/targets.js';

const SECONDS = 20;

async function startWorker(url: string): Promise<ChildProcess> {
  const worker = spawn(process.execPath, [CLI, 'worker', `--redis=${url}`, '--workers=1']);
  await once(worker.stderr, 'data');
  return worker;
}

/** All the jobs and bytes that have passed through Redis. */
async function traffic(redis: Redis): Promise<{ jobs: number; bytes: number }> {
  const counts = [...(await redis.info('stats')).matchAll(/^total_net_(?:in|out)put_bytes:(\d+)/gm)];
  return { jobs: Number(await redis.get('evoturtle:jobs:id')), bytes: Number(counts[0][1]) + Number(counts[1][1]) };
}

async function measure(server: RedisServer, redis: Redis, words: string[]): Promise<string[][]> {
  const remote = async (generations: number): Promise<TimedRun & { jobs: number; bytes: number }> => {
    const before = await traffic(redis);
    const run = await timeEvolve([...words, `--redis=${server.url}`, `--generations=${generations}`]);
    const after = await traffic(redis);
    return { ...run, jobs: after.jobs - before.jobs, bytes: after.bytes - before.bytes };
  };
  const local = await timeEvolve([...words, '--workers=2', `--time=${SECONDS}`]);
  const long = await remote(local.result.generations);
  // The difference from a short run leaves out starting, preparing and writing the results.
  const short = await remote(Math.ceil(local.result.generations / 10));
  const perJob = (key: 'bytes' | 'cpuSeconds' | 'seconds'): number =>
    (long[key] - short[key]) / (long.jobs - short.jobs);
  const [working, coordinating] = [2 * perJob('seconds'), perJob('cpuSeconds')];
  return [
    ['Two local threads', `${local.seconds.toFixed(1)} s`],
    ['Two single-thread workers, the same generations', `${long.seconds.toFixed(1)} s`],
    ['Share of the local rate', `${((100 * local.seconds) / long.seconds).toFixed(0)}%`],
    ['Bytes into and out of Redis for each job', withCommas(perJob('bytes'))],
    ['A worker’s time for each job', `${(1000 * working).toFixed(0)} ms`],
    ['The coordinator’s processor time for each job', `${(1000 * coordinating).toFixed(1)} ms`],
    ['Threads that one coordinator can feed (an estimate)', (working / coordinating).toFixed(0)],
  ];
}

const server = await RedisServer.start();
const redis = new Redis(server.url);
const workers = await Promise.all([startWorker(server.url), startWorker(server.url)]);
try {
  const rows = await inScratch(async (folder) => measure(server, redis, (await workloads(folder)).figure));
  printTable(['Measure', 'Value'], rows);
} finally {
  for (const worker of workers) worker.kill('SIGKILL');
  redis.disconnect();
  await server.kill();
}
