import { EXIT } from './command.js';

/** npm passes on a signal that the terminal has sent already, so a quick second one is no impatience. */
const ECHO_MS = 1000;

/** A signal for Ctrl-C and SIGTERM, so that a command can save its work. A later second one ends the process. */
export function onInterrupt(): AbortSignal {
  const controller = new AbortController();
  let firstAt = Infinity;
  const interrupt = (): void => {
    if (performance.now() - firstAt > ECHO_MS) process.exit(EXIT.interrupted);
    firstAt = Math.min(firstAt, performance.now());
    controller.abort();
  };
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(name, interrupt);
  return controller.signal;
}
