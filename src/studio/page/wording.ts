/** Messages, figures and dates as the page writes them. */
import { counted } from '../../support/text.js';
import type { LineScore, PoolView, TurtleView } from '../protocol.js';

/** One of the engine's one-line messages as a sentence. A file's name at its start keeps its case. */
export function sentence(message: string): string {
  const opened = /^[a-z]+[ :]/.test(message) ? capitalised(message) : message;
  return /[.?!]$/.test(opened) ? opened : `${opened}.`;
}

/** What each figure on the page means. */
export const FIGURE_HINTS: Record<string, string> = {
  Nodes: 'instructions written',
  Steps: 'instructions run',
  Mismatch: 'pixels that differ',
  PSNR: 'likeness; 30 dB is close',
  Precision: 'its line that is on target',
  Recall: 'target’s line that it draws',
  Distance: 'mean gap between lines',
  Line: 'with the pen down',
  Travel: 'with the pen up',
};

export function scoreFacts({ score }: Pick<TurtleView, 'score'>): Record<string, string> {
  return score ? { Mismatch: `${(100 * score.mismatch).toFixed(2)}%`, PSNR: `${score.psnr.toFixed(1)} dB` } : {};
}

export function lineFacts({ precision, recall, distance }: LineScore): Record<string, string | undefined> {
  const percent = (share: number, digits: number): string => `${(100 * share).toFixed(digits)}%`;
  return {
    Precision: percent(precision, 1),
    Recall: percent(recall, 1),
    Distance: distance === undefined ? undefined : percent(distance, 2),
  };
}

/** As 1:05. */
export function clockTime(seconds: number): string {
  return `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, '0')}`;
}

/** An ISO 8601 time as the reader would write it. Any other text is left as it is. */
export function dateOf(time: string): string {
  const date = new Date(time);
  return Number.isNaN(date.getTime())
    ? time
    : date.toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
}

export function summaryOf({ breeding, count }: PoolView): string {
  const turtles = counted(count, 'turtle');
  return breeding ? `Population · ${turtles} · generation ${breeding.generation}` : `Gene pool · ${turtles}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
