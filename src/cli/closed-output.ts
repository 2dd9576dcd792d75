/** A command goes on when its output is closed, as by `head`: its work may be a run of hours, or half-written files. */
import { codeOf } from '../support/errors.js';
import { EXIT } from './command.js';
import { tell } from './output.js';

export function outliveClosedOutput(): void {
  let hasLostOutput = false;
  // There is nowhere to report this.
  process.stderr.on('error', (): void => undefined);
  process.stdout.on('error', (error: Error): void => {
    // A reader that leaves early is no fault, but a full disk is.
    if (codeOf(error) === 'EPIPE' || hasLostOutput) return;
    hasLostOutput = true;
    tell(`evoturtle: cannot write the output: ${error.message}`);
  });
  process.on('exit', (status: number): void => {
    if (hasLostOutput && status === EXIT.done) process.exitCode = EXIT.failed;
  });
}
