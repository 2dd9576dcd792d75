/** `worker`: does a cluster's jobs until it is stopped. */
import { serve } from '../../run/executors/cluster/worker.js';
import { defineCommand } from '../command.js';
import { numberFlag } from '../flags.js';
import { onInterrupt } from '../interrupt.js';
import { tell, warn } from '../output.js';
import { tuneCompiler } from '../tune-compiler.js';

export const command = defineCommand({
  flags: (yargs) =>
    yargs
      .options({
        redis: { type: 'string', demandOption: true, requiresArg: true, describe: 'the URL of a Redis server' },
        workers: numberFlag('workers', 'threads; by default one for each core', 1, 1024),
      })
      .example('$0 worker --redis redis://localhost:6379', 'Take jobs until Ctrl-C'),

  run({ redis, workers }): Promise<void> {
    tuneCompiler();
    return serve({
      redis,
      threads: workers,
      signal: onInterrupt(),
      onReady: (address, threads) => tell(`Taking jobs from ${address} on ${threads} thread${threads > 1 ? 's' : ''}`),
      warn,
    });
  },
});
