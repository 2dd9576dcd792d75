/** Shows how a run is going. */
import type { Progress } from '../run/options.js';
import { counted, withCommas } from '../support/text.js';
import { tell } from './output.js';

const REFRESH_MS = { terminal: 100, log: 1000 };
const ERASE_LINE = '\r\x1b[K';

/** One line that is rewritten on a terminal, and plain lines anywhere else. */
export class ProgressLine {
  private readonly isTerminal = process.stderr.isTTY && process.env.TERM !== 'dumb';
  private shownAt = -Infinity;
  private isShowing = false;

  show({ generation, error, nodes, evaluations, seconds, secondsLeft }: Progress): void {
    if (performance.now() - this.shownAt < REFRESH_MS[this.isTerminal ? 'terminal' : 'log']) return;
    this.shownAt = performance.now();
    const line = [
      `generation ${withCommas(generation)}`,
      `best ${error.toPrecision(3)}`,
      counted(nodes, 'node'),
      ...(evaluations > 0 ? [`${withCommas(evaluations / seconds)} evals/s`] : []),
      `${withCommas(secondsLeft)} s left`,
    ].join('  ');
    this.isShowing = this.isTerminal;
    if (this.isTerminal) process.stderr.write(ERASE_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
    else tell(line);
  }

  /** Call it before printing anything else. */
  erase(): void {
    if (this.isShowing) process.stderr.write(ERASE_LINE);
    this.isShowing = false;
  }
}
