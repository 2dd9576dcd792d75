/** Draws lines on an offscreen canvas, whole or as a frame of a replay. */
import type { Canvas } from '../../../turtle/canvas.js';
import { toHex } from '../../../turtle/colour.js';
import type { Segments } from '../../../turtle/segments.js';

/** The time to stroke a path grows faster than its length, while every break in one darkens a joint a little. */
const MOST_LINES_IN_A_PATH = 128;
/** In device pixels. A thinner line fades away in a small preview. */
const THINNEST_LINE = 0.7;
/** Lines are widened only until they cover this share of the picture, or a pen drawing's tones would turn black. */
const MOST_WIDENED_COVER = 0.3;
/** The length of the arrow that stands for the turtle, as a share of the picture's longer side. */
const ARROW_SHARE = 0.016;

type Context = OffscreenCanvasRenderingContext2D;

/** Draws lines that are in a canvas's pixels, up to any point of the way. Going on costs only the lines in between. */
export class LineRenderer {
  private readonly context: Context;
  private readonly wholeLength: number = 0;
  private drawnLines = 0;
  private drawnLength = 0;

  constructor(
    private readonly lines: Segments,
    private readonly canvas: Canvas,
  ) {
    for (let line = 0; line < lines.count; line++) this.wholeLength += this.lengthOf(line);
    this.context = this.newContext();
    this.clear();
  }

  pictureAt(share: number): ImageBitmap {
    const length = share >= 1 ? Infinity : share * this.wholeLength;
    // The finished picture is drawn afresh, so that it does not depend on how it was reached.
    if (length < this.drawnLength || share >= 1) this.clear();
    const first = this.drawnLines;
    while (this.drawnLines < this.lines.count && this.drawnLength + this.lengthOf(this.drawnLines) <= length) {
      this.drawnLength += this.lengthOf(this.drawnLines++);
    }
    this.stroke(first, this.drawnLines);
    const copy = this.newContext();
    copy.drawImage(this.context.canvas, 0, 0);
    if (this.drawnLines < this.lines.count) this.showTurtle(copy, length - this.drawnLength);
    return copy.canvas.transferToImageBitmap();
  }

  private newContext(): Context {
    const { width, height, lineWidth } = this.canvas;
    // Drawn in software, on this thread: the graphics process is shared with the page, and must not be held up.
    const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true }) as Context;
    context.lineCap = context.lineJoin = 'round';
    context.lineWidth = Math.max(
      lineWidth,
      Math.min(THINNEST_LINE, (MOST_WIDENED_COVER * width * height) / this.wholeLength),
    );
    return context;
  }

  private clear(): void {
    this.context.fillStyle = this.canvas.background;
    this.context.fillRect(0, 0, this.canvas.width, this.canvas.height);
    this.drawnLines = this.drawnLength = 0;
  }

  private lengthOf(line: number): number {
    const { points } = this.lines;
    const across = points[4 * line + 2] - points[4 * line];
    const down = points[4 * line + 3] - points[4 * line + 1];
    return Math.sqrt(across * across + down * down);
  }

  private stroke(first: number, end: number): void {
    const { context } = this;
    const { points, colours } = this.lines;
    for (let line = first; line < end;) {
      const colour = colours[line];
      context.beginPath();
      for (const start = line; line < Math.min(end, start + MOST_LINES_IN_A_PATH) && colours[line] === colour; line++) {
        const at = 4 * line;
        const goesOn = line > start && points[at] === points[at - 2] && points[at + 1] === points[at - 1];
        if (!goesOn) context.moveTo(points[at], points[at + 1]);
        context.lineTo(points[at + 2], points[at + 3]);
      }
      context.strokeStyle = toHex(colour);
      context.stroke();
    }
  }

  /** Draws the first `length` pixels of the next line, with an arrow at their end. */
  private showTurtle(context: Context, length: number): void {
    const [x0, y0, x1, y1] = this.lines.points.subarray(4 * this.drawnLines);
    const arrow = ARROW_SHARE * Math.max(this.canvas.width, this.canvas.height);
    context.translate(x0, y0);
    context.rotate(Math.atan2(y1 - y0, x1 - x0));
    context.strokeStyle = context.fillStyle = toHex(this.lines.colours[this.drawnLines]);
    context.stroke(new Path2D(`M0 0H${length}`));
    const outline = new Path2D(`M${length + arrow} 0l${-1.4 * arrow} ${0.6 * arrow}v${-1.2 * arrow}z`);
    context.strokeStyle = this.canvas.background;
    context.lineWidth = arrow / 4;
    context.stroke(outline);
    context.fill(outline);
  }
}
