/** Chooses between a figure and a painting, by a quick trial of each. */
import { type Pixels, pixelsOf, sharpOf } from '../render/pixels.js';
import { sizeToFit } from '../turtle/canvas.js';
import type { Box } from '../turtle/segments.js';
import { readPage } from './clean-drawing.js';
import { findInk, inkOf, paperOf } from './ink.js';
import { NO_LINES, runTrials, type Trials } from './style-trials.js';
import type { Target } from './target.js';

/** The longer side at which the drawing is tried. More see finer lines apart, and every run waits for it. */
const TRIAL_SIZE = 320;
/** A drawing that takes up less than this share of the picture is looked at again, at up to this size. */
const SMALL_DRAWING = { share: 0.6, largestSize: 1000 };
/** The paper that is tried round the ink, as a share of the drawing's longer side. */
const MARGIN = 0.04;
/** With less of the picture than this on one page, it is a scene, even if there is writing in it. */
const LEAST_PAGE = 0.4;
/** The pen must leave less than this share of the brush's error, since its trial may take a new ink at every point. */
const PEN_HANDICAP = 0.45;
/** A fine pen that must fill in more of the picture than this, as in a silhouette of leaves, leaves it ragged. */
const MOST_FILLED = 0.075;

/** `figure` if a pen imitates the picture clearly better than a brush of its width does, and otherwise `paint`. */
export async function chooseStyle(target: Target): Promise<'figure' | 'paint'> {
  return styleBy(await tryStyles(target));
}

export function styleBy({ pen, brush, filled }: Trials): 'figure' | 'paint' {
  return pen <= PEN_HANDICAP * brush && filled <= MOST_FILLED ? 'figure' : 'paint';
}

/** The error that each trial leaves. */
export async function tryStyles(target: Target, size: number = TRIAL_SIZE): Promise<Trials> {
  const whole = await target.atSize(Math.min(size, Math.max(target.width, target.height)));
  const { drawing: cleaned, share: pageShare, isRuled } = readPage(whole);
  const paper = paperOf(cleaned);
  const box = inkOf(cleaned)?.box;
  if (!box || pageShare < LEAST_PAGE) return NO_LINES;
  const share = Math.max(box.width, box.height) / Math.max(whole.width, whole.height);
  const closer = Math.min(
    Math.round(TRIAL_SIZE / share),
    SMALL_DRAWING.largestSize,
    Math.max(target.width, target.height),
  );
  if (size === TRIAL_SIZE && share < SMALL_DRAWING.share && closer > size) return tryStyles(target, closer);
  // Rules are no part of the picture, so neither trial is blamed for leaving them out.
  const drawing = await cropped(cleaned, box);
  const picture = isRuled || cleaned === whole ? drawing : await cropped(whole, box);
  const ink = findInk(drawing, paper);
  return ink ? runTrials(picture, { ...ink, levels: ink.strength }) : NO_LINES;
}

/** The box with its margin, at the size of the trials. */
function cropped(pixels: Pixels, box: Box): Promise<Pixels> {
  const margin = Math.ceil(MARGIN * Math.max(box.width, box.height));
  const [left, top] = [Math.max(0, box.x - margin), Math.max(0, box.y - margin)];
  const width = Math.min(pixels.width, box.x + box.width + margin) - left;
  const height = Math.min(pixels.height, box.y + box.height + margin) - top;
  const shape = sizeToFit({ width, height }, Math.min(TRIAL_SIZE, Math.max(width, height)));
  return pixelsOf(
    sharpOf(pixels)
      .extract({ left, top, width, height })
      .resize({ ...shape, fit: 'fill', kernel: 'linear' }),
  );
}
