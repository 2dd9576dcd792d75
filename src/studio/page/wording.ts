/** Messages, figures and dates as the page writes them. */
import { counted } from '../../support/text.js';
import type { LineComparison, PoolView, TurtleView } from '../protocol.js';

/** Advice that names the command line's flags, and what it comes to here. */
const STUDIO_WORDS: [RegExp, string][] = [
  [/for line art, run: .*/, 'match the picture again as “A pen drawing”'],
  [/a lower --parsimony, a sharper picture,/, 'a sharper picture,'],
  [/--style paint/g, '“A painting”'],
  [/--style pen/g, '“A pen drawing”'],
  [/--style figure/g, '“A short program”'],
  [/--size (\d+)/, '$1 pixels'],
  [/change --pens or --background/, 'choose other pens'],
  [/, or evolve it with --line-width .*/, ' or the nib'],
  [/: --max-steps \d+ keeps within that.*/, ': the strip below has shorter programs'],
];

/** One of the engine's one-line messages as a sentence. A file's name at its start keeps its case. */
export function sentence(message: string): string {
  const text = STUDIO_WORDS.reduce((before, [flags, words]) => before.replace(flags, words), message);
  const opened = /^[a-z]+[ :]/.test(text) ? capitalised(text) : text;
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
  Inks: 'in order',
  Width: 'of the nib',
  Line: 'with the pen down',
  Travel: 'with the pen up',
};

export function scoreFacts({ score }: Pick<TurtleView, 'score'>): Record<string, string> {
  return score ? { Mismatch: `${(100 * score.mismatch).toFixed(2)}%`, PSNR: `${score.psnr.toFixed(1)} dB` } : {};
}

export function lineFacts({ precision, recall, distance }: LineComparison): Record<string, string> {
  const percent = (share: number, digits: number): string => `${(100 * share).toFixed(digits)}%`;
  return {
    Precision: percent(precision, 1),
    Recall: percent(recall, 1),
    Distance: percent(distance, 2),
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
