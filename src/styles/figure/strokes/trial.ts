/** A quick tracing, to learn whether a picture can be drawn as a figure at all. */
import { InkOverlap } from '../../../fitness/ink-overlap.js';
import { LineMatch } from '../../../fitness/line-match.js';
import { type ArtStroke, findLineArt } from '../../../image/line-art.js';
import type { Pixels } from '../../../render/pixels.js';
import { Random } from '../../../support/random.js';
import { linesOn } from '../../../turtle/canvas.js';
import { toHex } from '../../../turtle/colour.js';
import type { Drawing } from '../../style.js';
import { NO_LIMITS, placedOf, traceStrokes, USUAL } from './tracing.js';

/** The canvas has the size of the picture. */
export interface Trial extends Drawing {
  precision: number;
  recall: number;
  /** The intersection over union of the two inks. */
  overlap: number;
  /** The share of the line that only fills thick parts. */
  passShare: number;
}

/** Nothing for a blank picture. */
export function trialTracing(pixels: Pixels): Trial | undefined {
  const art = findLineArt(pixels);
  if (!art) return undefined;
  const { program, frame, lineWidth } = placedOf(art, traceStrokes(art, USUAL, new Random('trial')), NO_LIMITS);
  const canvas = { width: art.width, height: art.height, background: toHex(art.paper), frame, lineWidth };
  const lines = linesOn(program, canvas);
  const { precision, recall } = new LineMatch(art).compare(lines);
  const lengthOf = (strokes: ArtStroke[]): number => strokes.reduce((sum, { points }) => sum + points.length, 0);
  const passShare = lengthOf(art.strokes.filter(({ isFill }) => isFill)) / lengthOf(art.strokes);
  return { program, canvas, precision, recall, overlap: new InkOverlap(art).of(lines, lineWidth), passShare };
}
