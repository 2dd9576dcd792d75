/** What sets the Logos apart. All of them have every command, except where one word has two meanings. */
import { BLACK, WHITE } from '../recording-pen.js';

export interface Dialect {
  /** The name that `--language` has for it, or for its nearest relative. */
  language: 'logo' | 'mswlogo' | 'vrmath';
  title: string;
  /** The brightest level in `SETPC [r g b]`. */
  fullLevel: number;
  /** The starting background. The pen starts in the opposite colour. */
  paper: number;
  /** Where ARC starts, in degrees from straight ahead. */
  arcStart: number;
  /** How far the turtle can go from home before it wraps. */
  window: readonly [across: number, up: number];
}

/** Its window is as it opens in version 6.2. */
export const UCBLOGO: Dialect = {
  language: 'logo',
  title: 'UCBLogo',
  fullLevel: 100,
  paper: BLACK,
  arcStart: 0,
  window: [410, 215],
};
export const OLD_UCBLOGO: Dialect = { ...UCBLOGO, title: 'an old UCBLogo', fullLevel: 65535 };
/** The Logo of web browsers. It follows UCBLogo, but has a white background and names for its colours. */
export const JSLOGO: Dialect = { ...UCBLOGO, title: 'jslogo', paper: WHITE };
/** FMSLogo is its successor, and the same to us. */
export const MSWLOGO: Dialect = {
  language: 'mswlogo',
  title: 'MSWLogo',
  fullLevel: 255,
  paper: WHITE,
  arcStart: 180,
  window: [500, 500],
};
export const VRMATH: Dialect = {
  language: 'vrmath',
  title: 'VRMath',
  fullLevel: 255,
  paper: WHITE,
  arcStart: 0,
  window: [Infinity, Infinity],
};

/** Something that a program did, and that would have drawn differently in another dialect. */
export type Difference = 'levels' | 'bare levels' | 'paper' | 'arc' | 'home' | 'erase';

/** What the commands report as a program runs, for judging a guess at its dialect. */
export class DialectEvidence {
  readonly differences: Set<Difference> = new Set();
  /** The highest level in any `[r g b]`, and in any three bare levels. */
  highestLevel = 0;
  highestBareLevel = 0;
  namesColours = false;
  choosesPen = false;
  choosesPaper = false;
}
