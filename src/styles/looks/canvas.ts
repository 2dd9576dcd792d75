/** The backgrounds and line widths that suit drawings with no target. */
import type { Assessment } from '../../fitness/aesthetics/aesthetic-measure.js';
import { type Canvas, plainCanvas } from '../../turtle/canvas.js';

/** Thin coloured lines glow on a dark ground, and are pale on a white one. */
export const NIGHT = '#0d0f1a';

/** Cream paper. On any light background, new turtles are drawn in deep inks. */
export const PAPER = '#f7f2e6';

/** Line widths as shares of the canvas: the fewer the lines, the bolder they are drawn. */
const LINE_WIDTH = { thinnest: 1 / 320, boldest: 1 / 150, timesInk: 1 / 720 };
/** For a run, whose canvas is fixed before its drawings are known. */
export const USUAL_LINE_WIDTH = 1 / 240;

/** The canvas that shows a drawing best. */
export function canvasToSuit({ ink }: Assessment, background: string): Canvas {
  const canvas = plainCanvas();
  const share = Math.min(LINE_WIDTH.boldest, Math.max(LINE_WIDTH.thinnest, LINE_WIDTH.timesInk / ink));
  return { ...canvas, background, lineWidth: Math.round(10 * share * canvas.width) / 10 };
}
