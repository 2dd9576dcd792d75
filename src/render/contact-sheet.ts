/** A contact sheet: labelled thumbnails in a grid. */
import sharp, { type OverlayOptions } from 'sharp';
import { escapeMarkup } from '../support/markup.js';
import { type Pixels, pixelsOf, sharpOf } from './pixels.js';

export interface SheetCell {
  picture: Pixels;
  label: string;
}

const GAP = 8;
const LABEL_HEIGHT = 20;
const PAPER = '#f1efea';

/** Pictures in a grid, each shrunk to a square of `cellSize` with its label below. */
export async function contactSheet(cells: readonly SheetCell[], cellSize: number, columns: number): Promise<Pixels> {
  const width = GAP + columns * (cellSize + GAP);
  const height = GAP + Math.ceil(cells.length / columns) * (cellSize + LABEL_HEIGHT + GAP);
  const overlays: OverlayOptions[] = [];
  for (const [index, { picture, label }] of cells.entries()) {
    const left = GAP + (index % columns) * (cellSize + GAP);
    const top = GAP + Math.floor(index / columns) * (cellSize + LABEL_HEIGHT + GAP);
    const thumbnail = sharpOf(picture).resize(cellSize, cellSize, { fit: 'contain', background: PAPER });
    const caption =
      `<svg xmlns="http://www.w3.org/2000/svg" width="${cellSize}" height="${LABEL_HEIGHT}">` +
      `<text x="1" y="15" font-family="sans-serif" font-size="12" fill="#333">${escapeMarkup(label)}</text></svg>`;
    overlays.push(
      { input: await thumbnail.png().toBuffer(), left, top },
      { input: Buffer.from(caption), left, top: top + cellSize },
    );
  }
  return pixelsOf(sharp({ create: { width, height, channels: 3, background: PAPER } }).composite(overlays));
}
