/** Scores a program by where its lines lie, which on thin lines agrees with the eye where counting pixels does not. */
import type { LineArt } from '../image/line-art.js';
import type { Program } from '../language/program.js';
import { type Pixels, pixelsOf, sharpOf } from '../render/pixels.js';
import { type Canvas, fitSegments, sizeToFit } from '../turtle/canvas.js';
import type { Rgb } from '../turtle/colour.js';
import { drawProgram } from '../turtle/interpreter.js';
import type { Segments } from '../turtle/segments.js';
import { LineMatch, type Match } from './line-match.js';

const OVERLAY_SIZE = 768;
/** Blue and vermilion stay apart for colour-blind eyes. */
const MISSING: Rgb = [0, 114, 230];
const STRAY: Rgb = [230, 75, 0];
/** How dark the target's ink is shown, from 0 to 1. */
const TARGET_SHADE = 0.3;

export class LineScore {
  private readonly match: LineMatch;

  constructor(private readonly art: LineArt) {
    this.match = new LineMatch(art);
  }

  /** The canvas must have the target's proportions. */
  of(program: Program, canvas: Canvas): Match {
    const { precision, recall, distance } = this.match.compare(this.linesOf(program, canvas));
    const rounded = (value: number): number => Number(value.toFixed(6));
    return { precision: rounded(precision), recall: rounded(recall), distance: rounded(distance) };
  }

  /** The target in grey, with the line that the program misses in blue, and the line that it adds in orange. */
  async overlay(program: Program, canvas: Canvas, size: number = OVERLAY_SIZE): Promise<Pixels> {
    const shape = sizeToFit(this.art, Math.min(size, OVERLAY_SIZE));
    const picture = await pixelsOf(sharpOf(greyInkOf(this.art)).resize({ ...shape, fit: 'fill' }));
    const { missing, stray } = this.match.misses(this.linesOf(program, canvas));
    plot(picture, missing, shape.width / this.art.width, MISSING);
    plot(picture, stray, shape.width / this.art.width, STRAY);
    return picture;
  }

  /** In the pixels that the drawing was read at. */
  private linesOf(program: Program, { frame, width, height }: Canvas): Segments {
    const [across, down] = [this.art.width / width, this.art.height / height];
    const box = { x: frame.x * across, y: frame.y * down, width: frame.width * across, height: frame.height * down };
    const lines = drawProgram(program);
    return fitSegments(lines, box, lines);
  }
}

function greyInkOf({ width, height, box, cover }: LineArt): Pixels {
  const data = new Uint8Array(4 * width * height).fill(255);
  cover.forEach((level, at) => {
    if (level === 0) return;
    const pixel = (box.y + Math.floor(at / box.width)) * width + box.x + (at % box.width);
    data[4 * pixel] = data[4 * pixel + 1] = data[4 * pixel + 2] = 255 - TARGET_SHADE * level;
  });
  return { width, height, data };
}

/** Each x, y pair as a square of three pixels. */
function plot({ width, height, data }: Pixels, points: readonly number[], scale: number, colour: Rgb): void {
  for (let at = 0; at < points.length; at += 2) {
    const [column, row] = [Math.floor(points[at] * scale), Math.floor(points[at + 1] * scale)];
    for (let y = Math.max(0, row - 1); y <= Math.min(height - 1, row + 1); y++) {
      for (let x = Math.max(0, column - 1); x <= Math.min(width - 1, column + 1); x++)
        data.set(colour, 4 * (y * width + x));
    }
  }
}
