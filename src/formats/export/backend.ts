/** What every exporter provides. */
import type { Warn } from '../../support/errors.js';
import type { Turtle } from '../turtle.js';

export interface ExportOptions {
  /** The width of an ART grid, in characters. */
  columns?: number;
}

/** One destination for turtles. */
export interface Backend {
  /** A few words for a menu. */
  title: string;
  /** With its dot, for each file that `write` gives. The first is the program itself. */
  suffixes: readonly string[];
  /** The text of each file. Whatever the destination cannot show goes to `warn`. */
  write(turtle: Turtle, options: ExportOptions, warn: Warn): string[];
}
