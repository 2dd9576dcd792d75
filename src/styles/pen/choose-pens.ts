/** Picks the pens that suit a picture from a box of common ink colours, by forward selection and then exchange. */
import { colourAt } from '../../render/colour-at.js';
import type { Pixels } from '../../render/pixels.js';
import { parseColour, unpackRgb } from '../../turtle/colour.js';
import { mixOf } from './separation.js';

/** Colours that sets of fineliners and gel pens have, so that the drawing can really be plotted. */
const BOX = Object.values({
  black: '#000000',
  grey: '#808080',
  white: '#ffffff',
  brown: '#70401c',
  ochre: '#c8902c',
  red: '#d81e1e',
  crimson: '#a01030',
  orange: '#f87c14',
  yellow: '#fcd000',
  lime: '#84c020',
  green: '#208030',
  turquoise: '#009cb0',
  sky: '#40a8f0',
  blue: '#1050c8',
  navy: '#142060',
  violet: '#7030a0',
  magenta: '#d82890',
  pink: '#f898b0',
}).map(parseColour);

/** The pixels that a choice is judged on. More notice smaller patches of colour, and take longer. */
const SAMPLES = 600;
/** Multiples of the golden ratio spread samples evenly, whatever the picture's width. */
const GOLDEN_SHARE = 0.6180339887498949;
/** A pen that saves less than this squared error in a pixel is not worth changing to. */
const LEAST_GAIN = 3;

/** Gives at most `count` pens, and at least one. */
export function choosePensFor(picture: Pixels, paper: number, count: number): number[] {
  const pixels = picture.width * picture.height;
  const samples = Array.from({ length: SAMPLES }, (_, at) =>
    colourAt(picture, Math.floor(((at * GOLDEN_SHARE) % 1) * pixels)),
  );
  const errorOf = (pens: readonly number[]): number => {
    const inks = [paper, ...pens].map(unpackRgb);
    return samples.reduce((sum, colour) => sum + mixOf(colour, inks).error, 0) / SAMPLES;
  };
  const withOneMore = (pens: readonly number[]): number[] =>
    BOX.filter((pen) => pen !== paper && !pens.includes(pen))
      .map((pen) => ({ pens: [...pens, pen], error: errorOf([...pens, pen]) }))
      .reduce((best, choice) => (choice.error < best.error ? choice : best)).pens;

  let pens = withOneMore([]);
  while (pens.length < count) {
    const more = withOneMore(pens);
    if (errorOf(pens) - errorOf(more) < LEAST_GAIN) break;
    pens = more;
  }
  // The first pens were compromises, made before the others were known.
  for (let turn = 1; turn < pens.length; turn++) pens = withOneMore(pens.slice(1));
  return pens;
}
