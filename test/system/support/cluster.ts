import { Redis } from 'ioredis';
import { onTestFinished } from 'vitest';
import { scratchFolder, startCli } from '../../support/cli.js';
import { until, workplace } from '../../support/runs.js';
import { RedisServer } from './redis.js';

/** A Redis server for one test, with a client of its own and a folder of targets. */
export async function cluster(flagsFor?: (port: number) => string[]) {
  const server = await RedisServer.start(flagsFor);
  const redis = new Redis(server.url, { maxRetriesPerRequest: null }).on('error', () => undefined);
  onTestFinished(async () => {
    redis.disconnect();
    await server.kill();
  });
  const folder = await workplace();
  const flag = `--redis=${server.url}`;
  const startWorker = async (redisFlag = flag) => {
    // In a folder of its own, since workers share no disk with the run.
    const worker = startCli(['worker', redisFlag, '--workers=1'], scratchFolder());
    await until(() => worker.output.stderr.includes('Taking jobs'));
    return worker;
  };
  const activeJobs = () => redis.llen('evoturtle:jobs:active');
  const keysOfRuns = async () => (await redis.keys('*')).filter((key) => /:run:|[\da-f]{8}-/.test(key));
  return { server, redis, folder, flag, startWorker, activeJobs, keysOfRuns };
}
