/** Pictures as the report embeds them. */
import { type Pixels, rasterise, sharpOf } from '../../../render/pixels.js';
import type { Drawing } from '../../../styles/style.js';
import { escapeMarkup } from '../../../support/markup.js';
import { canvasFor, linesOn } from '../../../turtle/canvas.js';

export const THUMBNAIL_SIZE = 192;
/** The page shows nothing larger, and encoding more would hold up the end of a run. */
const LARGEST_SHOWN = 768;
const QUICK_WEBP = { quality: 90, effort: 1 };

export function webpOf(pixels: Pixels): Promise<Buffer> {
  const shown = sharpOf(pixels).resize(LARGEST_SHOWN, LARGEST_SHOWN, { fit: 'inside', withoutEnlargement: true });
  return shown.removeAlpha().webp(QUICK_WEBP).toBuffer();
}

export async function thumbnailOf({ program, canvas }: Drawing): Promise<Uint8Array> {
  const small = canvasFor(canvas, { size: THUMBNAIL_SIZE });
  return webpOf(await rasterise(linesOn(program, small), small));
}

/** A picture that is part of the page. The caption is markup. */
export function figureOf(webp: Uint8Array, description: string, caption: string, isMarked: boolean = false): string {
  const source = `data:image/webp;base64,${Buffer.from(webp).toString('base64')}`;
  const image = `<img src="${source}" alt="${escapeMarkup(description)}">`;
  return `<figure${isMarked ? ' class="marked"' : ''}>${image}<figcaption>${caption}</figcaption></figure>`;
}
