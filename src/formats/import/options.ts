/** The languages that can be imported, and the settings for running them. */
import type { Warn } from '../../support/errors.js';

export const LANGUAGES = ['kturtle', 'kturtle-classic', 'vrmath', 'logo', 'mswlogo', 'ludus', 'art', 'svg'] as const;
export type Language = (typeof LANGUAGES)[number];

/** Seen from above, from the south and from the east. */
export const PLANES = ['xy', 'xz', 'yz'] as const;
export type Plane = (typeof PLANES)[number];

/** Many ART programs never end. Most have been everywhere that they go long before this. */
export const USUAL_TICKS = 100_000;

/** How to run a program in another turtle language. */
export interface ImportOptions {
  /** Found from the content if it is not given. */
  language?: Language;
  /** For the program's own random numbers. */
  seed?: string;
  /** What to reply to the program's questions, in order. */
  answers?: readonly string[];
  /** Logo code to run after the file, such as a call of one of its procedures. */
  call?: string;
  /** Where to project a drawing in three dimensions; otherwise, where it is largest. */
  plane?: Plane;
  /** Where the program lies on disk, if it does: an ART palette may be beside it. */
  path?: string;
  /** The path of an ART palette. */
  palette?: string;
  /** When to stop an ART program that has not ended. */
  ticks?: number;
  warn?: Warn;
}

/** A program's text, with the name that errors call it by. */
export interface Source {
  text: string;
  file: string;
}
