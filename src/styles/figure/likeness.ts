/**
 * The one measure by which the winner is chosen among the candidates of all searches: how unlike the target a program
 * looks, at the drawing's own detail. It is on the scale of the islands' chamfer error, so a node costs the same in both.
 */
import { chargeFor } from '../../fitness/chamfer/chamfer-error.js';
import { faceting } from '../../fitness/chamfer/faceting.js';
import { InkOverlap } from '../../fitness/ink-overlap.js';
import { LineMatch } from '../../fitness/line-match.js';
import { contrast } from '../../image/ink.js';
import { type LineArt, sizeOf } from '../../image/line-art.js';
import { SKELETON_SIZE } from '../../image/skeleton.js';
import { fitSegments } from '../../turtle/canvas.js';
import { Interpreter } from '../../turtle/interpreter.js';
import type { Segments } from '../../turtle/segments.js';
import type { Placed } from './placed.js';

/** Points of each picture that are measured. More are steadier, and hold up every round. */
const POINTS = 2000;
/** The line match's tolerance in the chamfer error's units, for a thin pen. */
const TOLERANCE = 0.5;
/** Precision and recall are charged below this. The charge outweighs any saving of nodes, once it is plain to see. */
const FAITHFUL = { share: 0.975, charge: 1 };
/** What a whole stroke that is missing costs, however small: it may be an eye. */
const LOST_STROKE = { each: 0.012, most: 0.048 };
/** What a small hole in bold ink costs, once it is inked over. */
const FILLED_HOLE = { each: 0.012, most: 0.12 };
/** Lines in a wholly wrong colour cost `charge`. The contrasts are those at which that begins and is reached. */
const COLOUR = { unseen: 14, plain: 120, charge: 0.25 };
/** Ink that is not shared costs this, with thin and with bold lines. Bold ones cost `short` more below an overlap. */
const INK = { thin: 0.01, bold: 0.15, same: 0.925, short: 1 };
/**
 * A long tracing of a bold figure gains its last few per cent of overlap by following the pixels' wobble. So it is
 * charged, from so many nodes to so many, and a short program that is nearly as close comes before it.
 */
const LONG_AND_BOLD = { from: 140, to: 155, charge: 0.06 };
/** Between these shares of the drawing's size, a pen turns from thin to bold. */
const PEN = { thin: 0.018, bold: 0.023 };

function ramp(value: number, from: number, to: number): number {
  return Math.max(0, Math.min(1, (value - from) / (to - from)));
}

/** From 0, where the eye follows the lines' centres, to 1, where it sees their edges. */
export function boldnessOf(art: LineArt): number {
  return ramp(art.penWidth / sizeOf(art), PEN.thin, PEN.bold);
}

export class Likeness {
  readonly match: LineMatch;
  private readonly overlap: InkOverlap;
  private readonly interpreter = new Interpreter(true);
  private readonly boldness: number;

  constructor(private readonly art: LineArt) {
    this.match = new LineMatch(art);
    this.boldness = boldnessOf(art);
    this.overlap = new InkOverlap(art, this.boldness > 0);
  }

  /** In the drawing's pixels. They last until the next call. */
  linesOf({ program, frame }: Placed): Segments {
    const lines = this.interpreter.run(program);
    return fitSegments(lines, frame, lines);
  }

  error(placed: Placed): number {
    const { match, art } = this;
    const lines = this.linesOf(placed);
    if (lines.count === 0) return Infinity;
    const gaps = match.gaps(lines, POINTS);
    const meanCharge = (each: Float32Array): number =>
      each.reduce((sum, gap) => sum + chargeFor((gap / match.tolerance) * TOLERANCE), 0) / each.length;
    const { precision, recall } = match.summarise(gaps);
    const shortfall = Math.max(0, FAITHFUL.share - precision) + Math.max(0, FAITHFUL.share - recall);
    const centres = meanCharge(gaps.drawn) + meanCharge(gaps.wanted) + FAITHFUL.charge * shortfall;
    // Where bold lines run together, thinning finds centres that no pen has drawn.
    const shape = (1 - 0.8 * this.boldness) * centres + faceting(lines, SKELETON_SIZE / sizeOf(art));
    const { from, to, charge } = LONG_AND_BOLD;
    const length = this.boldness * charge * ramp(placed.program.length, from, to);
    return shape + length + this.strokeError() + this.inkErrorOf(lines, placed.lineWidth);
  }

  /** The part of the error that is measured on the real pixels. */
  inkError(placed: Placed): number {
    return this.inkErrorOf(this.linesOf(placed), placed.lineWidth);
  }

  private inkErrorOf(lines: Segments, lineWidth: number): number {
    const overlap = this.overlap.of(lines, lineWidth);
    const holes = Math.min(FILLED_HOLE.most, FILLED_HOLE.each * this.overlap.filledHoles);
    const bold = INK.bold * (1 - overlap) + INK.short * Math.max(0, INK.same - overlap) + holes;
    return INK.thin * (1 - overlap) + this.boldness * bold;
  }

  /** The charge for strokes that are lost or in another ink, by the lines that the match has just measured. */
  private strokeError(): number {
    const { strokes } = this.art;
    const stride = 2 * Math.ceil(strokes.reduce((sum, { points }) => sum + points.length, 0) / POINTS);
    let [lost, seen, miscoloured] = [0, 0, 0];
    for (const { points, ink, isFill } of strokes) {
      const seenBefore = seen;
      for (let at = 0; at < points.length; at += stride) {
        const colour = this.match.colourNear(points[at], points[at + 1]);
        if (colour === undefined) continue;
        seen++;
        miscoloured += ramp(contrast(colour, ink), COLOUR.unseen, COLOUR.plain);
      }
      if (seen === seenBefore && !isFill) lost++;
    }
    return Math.min(LOST_STROKE.most, LOST_STROKE.each * lost) + (COLOUR.charge * miscoloured) / (seen || 1);
  }
}
