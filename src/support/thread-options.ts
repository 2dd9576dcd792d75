import { pathToFileURL } from 'node:url';
import { packagePath } from './package.js';

interface ThreadOptions {
  filename: string;
  name: string;
  workerData: string;
  execArgv: string[];
}

/** Piscina's options for threads that run the default export of one of the package's modules. */
export function threadOptions(module: string): ThreadOptions {
  return {
    filename: packagePath('dist/support/thread-entry.cjs'),
    name: 'handler',
    workerData: pathToFileURL(packagePath(module)).href,
    // The host's own flags, such as --input-type, can keep a thread from starting.
    execArgv: [],
  };
}
