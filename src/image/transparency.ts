/** Chooses the background on which all of a transparent picture can be seen. */
import { colourAt } from '../render/colour-at.js';
import type { Pixels } from '../render/pixels.js';
import { toHex } from '../turtle/colour.js';
import { contrast } from './ink.js';

const WHITE = 0xffffff;
/** For a picture that white would swallow, in order of preference. */
const OTHER_BACKGROUNDS = [0x000000, 0x808080, 0xc0c0c0, 0x404040];
/** Colours no further apart than this merge to the eye. */
const INVISIBLE_CONTRAST = 30;
/** The share of the picture that may vanish: a highlight at the rim is no reason to give up white. */
const NEGLIGIBLE = 0.02;
/** A picture that covers more than this is a page with soft corners, and not a cut-out. */
const FULL_COVER = 0.9;

/** `picture` still has its alpha. */
export function backgroundFor(picture: Pixels): string {
  const alphas = new Uint8Array(picture.width * picture.height);
  let total = 0;
  for (let at = 0; at < alphas.length; at++) total += alphas[at] = picture.data[4 * at + 3];
  const isPage = total > FULL_COVER * 255 * alphas.length;
  if (isPage || lostOnWhite(picture, alphas) <= NEGLIGIBLE * total) return toHex(WHITE);
  const losses = OTHER_BACKGROUNDS.map((colour) =>
    alphas.reduce((sum, alpha, at) => sum + (merges(picture, at, colour) ? alpha : 0), 0),
  );
  const acceptable = Math.max(NEGLIGIBLE * total, Math.min(...losses));
  return toHex(OTHER_BACKGROUNDS[losses.findIndex((loss) => loss <= acceptable)]);
}

function merges(picture: Pixels, pixel: number, background: number): boolean {
  return contrast(colourAt(picture, pixel), background) <= INVISIBLE_CONTRAST;
}

/** The opacity of the pale parts that reach the transparency. White inside an outline is not lost. */
function lostOnWhite(picture: Pixels, alphas: Uint8Array): number {
  const reached = alphas.map((alpha) => Number(alpha < 128));
  const hasPaleParts = alphas.some((alpha, pixel) => alpha > 0 && merges(picture, pixel, WHITE));
  const queue = hasPaleParts ? [...reached.keys()].filter((pixel) => reached[pixel]) : [];
  let lost = 0;
  for (const pixel of queue) {
    if (merges(picture, pixel, WHITE)) lost += alphas[pixel];
    for (const next of [pixel - 1, pixel + 1, pixel - picture.width, pixel + picture.width]) {
      if (reached[next] !== 0 || !merges(picture, next, WHITE)) continue;
      reached[next] = 1;
      queue.push(next);
    }
  }
  return lost;
}
