/** `studio`: serves the studio until it is stopped. */
import { resolve } from 'node:path';
import { PoolDirectory } from '../../pools/pool-directory.js';
import { defineCommand } from '../command.js';
import { JSON_FLAG, LIBRARY_FLAG, numberFlag } from '../flags.js';
import { print, printJson, tell, warn } from '../output.js';
import { tuneCompiler } from '../tune-compiler.js';

const USUAL_PORT = 8642;
const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Waits for the first signal. A second ends the process at once. */
function stopRequested(): Promise<void> {
  return new Promise((done) => {
    const stop = (): void => {
      for (const signal of STOP_SIGNALS) process.off(signal, stop);
      done();
    };
    for (const signal of STOP_SIGNALS) process.on(signal, stop);
  });
}

export const command = defineCommand({
  flags: (yargs) =>
    yargs
      .options({
        port: { ...numberFlag('port', 'on 127.0.0.1; 0 picks a free one', 0, 65_535), default: String(USUAL_PORT) },
        ...LIBRARY_FLAG,
        ...JSON_FLAG,
      })
      .example('$0 studio', 'Open the address that it prints')
      .example('$0 studio --library ~/turtles --port 0', 'Another library, on any free port'),

  async run({ port, library, json }): Promise<void> {
    tuneCompiler();
    // A library that cannot be read is better refused here than in the browser.
    await new PoolDirectory(library).all();
    const { createStudio, listen } = await import('../../studio/server.js');
    const server = await createStudio(library, warn);
    const url = await listen(server, port);
    const stopped = stopRequested();
    if (json) printJson({ url, library: resolve(library) });
    else print(url);
    tell(`The studio is open on ${resolve(library)}. Press Ctrl-C to close it.`);
    await stopped;
    await server.close();
  },
});
