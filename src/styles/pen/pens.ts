/** From the settings to a drawing's paper, its pens, and what each pen should cover. */
import { COLOUR_MODULUS } from '../../language/instructions.js';
import type { Pixels } from '../../render/pixels.js';
import { InputError } from '../../support/errors.js';
import { packRgb, parseColour, type Rgb, toHex, unpackRgb } from '../../turtle/colour.js';
import type { Settings } from '../settings.js';
import { choosePensFor } from './choose-pens.js';
import { liftedTones, withTones } from './lift-tones.js';
import { contrastOf, FULL_COVER, greyOf, separate } from './separation.js';

export interface Pen {
  colour: number;
  /** The squared difference from the paper, over the three channels. */
  contrast: number;
  /** How much of each pixel of the surface it should cover, up to `FULL_COVER`, and how much an ancestor has. */
  cover: Uint8Array;
  ancestorCover?: Uint8Array;
}

const [BLACK, WHITE] = [0x000000, 0xffffff];
/** Greys from 0 to 255. Paper below the first is dark, and pens that are all above the second need dark paper. */
const DARK_PAPER = 100;
const PALE_PEN = 200;
/** A pen with less contrast than this cannot be seen. */
const LEAST_CONTRAST = 300;

function namedPens({ pens }: Settings): number[] | undefined {
  return typeof pens === 'string' ? pens.split(',').map(parseColour) : undefined;
}

export function paperFor(settings: Settings): number {
  if (settings.background !== undefined) return parseColour(settings.background);
  return namedPens(settings)?.every((pen) => greyOf(pen) > PALE_PEN) ? BLACK : WHITE;
}

/** In drawing order: the faintest first, since strong ink covers faint and not the reverse. */
export function pensFor(settings: Settings, picture: Pixels, paper: number, shading: number): Pen[] {
  const isPaperDark = greyOf(paper) < DARK_PAPER;
  const plainPen = isPaperDark ? WHITE : BLACK;
  const named = namedPens(settings) ?? (settings.pens === undefined ? [plainPen] : undefined);
  const unseen = named?.find((pen) => contrastOf(pen, paper) < LEAST_CONTRAST);
  if (unseen !== undefined) {
    throw new InputError(`a pen of ${toHex(unseen)} cannot be seen on ${toHex(paper)}: change --pens or --background`);
  }
  const strength = (pen: number): number => Math.abs(greyOf(pen) - greyOf(paper));
  const inOrder = (pens: number[]): number[] =>
    [...new Set(pens.map(drawable))].sort((a, b) => strength(a) - strength(b));

  const strongest = named ? inOrder(named).at(-1)! : plainPen;
  const tones =
    settings.tones === 'exact' ? undefined : liftedTones(picture, greyOf(strongest) > greyOf(paper), shading);
  const wanted = tones && named?.length !== 1 ? withTones(picture, tones, paper, strongest, shading) : picture;
  // Pens are chosen for the full tones. Light shading would make a red look pink, and get a pink pen for it.
  const chosen = (): number[] =>
    shading < 1
      ? pensFor(settings, picture, paper, 1).map(({ colour }) => colour)
      : choosePensFor(wanted, paper, Number(settings.pens));
  const colours = inOrder(named ?? chosen());
  const covers =
    tones && colours.length === 1
      ? [Uint8Array.from(tones.values, (tone) => Math.round(FULL_COVER * tone))]
      : separate(wanted, colours, paper);
  return colours.map((colour, pen) => ({ colour, contrast: contrastOf(colour, paper), cover: covers[pen] }));
}

/** The language's channels stop one short of 255. */
function drawable(colour: number): number {
  return packRgb(...(unpackRgb(colour).map((level) => Math.min(level, COLOUR_MODULUS - 1)) as Rgb));
}
