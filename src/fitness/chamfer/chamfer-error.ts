/**
 * The chamfer error (after Barrow and others, 1977): the distance between a program's lines and the target's, in both directions.
 *
 * The lines are walked across a 128-pixel raster. Each pixel that they touch is charged once for its distance from the
 * target, so retracing neither helps nor hurts, and tells the nearest sample how close it came. A sample that no line
 * came near takes its distance from its neighbours along the target, so the drawing needs no distance transform.
 */
import { CELLS_PER_UNIT, type DistanceField, FIELD_MARGIN, FIELD_SIDE } from '../../image/distance-field.js';
import { contrast } from '../../image/ink.js';
import { type Samples, samplesOf } from '../../image/samples.js';
import type { Program } from '../../language/program.js';
import { goldenShare } from '../../support/golden-share.js';
import { type Fit, fitOf } from '../../turtle/canvas.js';
import { Interpreter } from '../../turtle/interpreter.js';
import type { Box, Segments } from '../../turtle/segments.js';
import { faceting } from './faceting.js';
import { CELLS_PER_PIXEL, HairlineRaster } from './hairline-raster.js';

/** Distances are whole numbers of this part of a unit, up to `FAR`. */
const TICKS_PER_UNIT = 16;
const TICK_BITS = 11;
const FAR = (1 << TICK_BITS) - 1;
/** A drawing that touches this many times the target's pixels, and more, cannot survive beside a tracing. */
const SCRIBBLE = { times: 2, more: 400 };
/** Nor can one with more than this `charge` on average at a few `points` of its lines, so it is not drawn at all. */
const PROBE = { points: 24, charge: 0.25 };
/** For lexicase selection the target is cut into this many regions along each side. */
const REGIONS = 4;

/** A miss below `unseen` is the target's own roughness. One of `plain` is a line in the wrong place. */
const MISS = { unseen: 0.33, plain: 2.5, slope: 0.04 };
/** What a line in a wholly wrong colour costs, beside 1 for one in the wrong place. */
const WRONG_COLOUR = 0.25;
const COLOUR = { unseen: 12, plain: 120 };

/** Grows as a square up to a plain miss, which costs 1, and then gently, so that nearer is always better. */
export function chargeFor(distance: number): number {
  const share = Math.max(0, distance - MISS.unseen) / (MISS.plain - MISS.unseen);
  return share < 1 ? share * share : 1 + MISS.slope * (distance - MISS.plain);
}

const CHARGES = Float32Array.from({ length: FAR + 1 }, (_, ticks) => chargeFor(ticks / TICKS_PER_UNIT));

/** The lesser of two small integers, without a branch for the processor to guess wrong. */
function lesser(a: number, b: number): number {
  return (b + ((a - b) & ((a - b) >> 31))) | 0;
}

export class ChamferError {
  private readonly interpreter: Interpreter;
  private readonly frame: Box;
  private readonly samples: Samples;
  /** For each cell, the nearest sample above the ticks to the nearest line. */
  private readonly cells: Int32Array;
  private readonly links: Int32Array;
  private readonly raster: HairlineRaster;
  /** For each sample, how close a line came; the same by way of other samples; and that line's colour. */
  private readonly reached: Int32Array;
  private readonly gaps: Int32Array;
  private readonly painted: Int32Array;
  /** For each sample, the region that it lies in. */
  private readonly regions: Uint8Array;
  private readonly wanted: Uint32Array | undefined;
  private readonly givesUpOnScribbles: boolean;

  /** Colour counts only if the target has several inks. One ink is solved for directly. */
  constructor({ skeleton, nearest, distance }: DistanceField, { givesUpOnScribbles = false } = {}) {
    this.givesUpOnScribbles = givesUpOnScribbles;
    this.interpreter = new Interpreter(true, skeleton.ink === undefined);
    const [width, height] = [skeleton.width * CELLS_PER_UNIT, skeleton.height * CELLS_PER_UNIT];
    this.frame = { x: FIELD_MARGIN, y: FIELD_MARGIN, width, height };
    const samples = (this.samples = samplesOf(skeleton));
    const pixels = (samples.points.length * samples.spacing * CELLS_PER_UNIT) / CELLS_PER_PIXEL;
    const mostPixels = givesUpOnScribbles ? SCRIBBLE.times * pixels + SCRIBBLE.more : Infinity;
    this.raster = new HairlineRaster(skeleton.ink === undefined, mostPixels);
    const ticks = (units: number): number => Math.min(FAR, Math.round(units * TICKS_PER_UNIT));
    this.cells = nearest.map((point, cell) => (samples.sampleOf[point] << TICK_BITS) | ticks(distance[cell]));
    this.links = Int32Array.from(samples.links, ticks);
    [this.reached, this.gaps, this.painted] = [0, 1, 2].map(() => new Int32Array(samples.points.length));
    const bandOf = (place: number, side: number): number =>
      Math.max(0, Math.min(REGIONS - 1, Math.floor((REGIONS * place) / side)));
    this.regions = Uint8Array.from(samples.points, (at) => {
      const [x, y] = skeleton.points.subarray(2 * at);
      return REGIONS * bandOf(y, skeleton.height) + bandOf(x, skeleton.width);
    });
    this.wanted =
      skeleton.ink === undefined ? Uint32Array.from(samples.points, (at) => skeleton.colours[at]) : undefined;
  }

  /** 0 for a perfect copy, about 0.01 when a hundredth of the line is missing or astray, and infinite for no lines. */
  error(program: Program): number {
    return this.measure(program, this.givesUpOnScribbles);
  }

  private measure(program: Program, probesFirst: boolean): number {
    const lines = this.interpreter.run(program);
    if (lines.count === 0) return Infinity;
    const fit = fitOf(lines.bounds(), this.frame);
    const probed = probesFirst ? this.probe(lines, fit) : 0;
    // As much is likely to be missing as is astray. The 1 keeps it behind the poor copies that were measured.
    if (probed > PROBE.charge) return 1 + 2 * probed;
    this.raster.draw(lines, fit);
    const astray = (this.straying() * CELLS_PER_PIXEL) / CELLS_PER_UNIT / this.samples.spacing / this.reached.length;
    // Stray line is capped softly, or a scribble over the target would lose to a lone stroke by far.
    const shape = astray / (1 + astray / 2) + this.missing() + faceting(lines, fit.scale / CELLS_PER_UNIT);
    return this.wanted ? shape + this.miscoloured(this.wanted) : shape;
  }

  /** The error in parts: what it misses in each region of the target, and then all else. */
  parts(program: Program): Float64Array {
    const error = this.measure(program, false);
    const parts = new Float64Array(REGIONS * REGIONS + 1);
    if (error === Infinity) return parts.fill(Infinity);
    parts[REGIONS * REGIONS] = error - this.missing(parts);
    return parts;
  }

  /** The mean charge at a few points of the lines, each weighted by its line's length. */
  private probe({ points, count }: Segments, { scale, offsetX, offsetY }: Fit): number {
    let charge = 0;
    let total = 0;
    for (let point = 1; point <= PROBE.points; point++) {
      const place = goldenShare(point) * count;
      const at = 4 * (place | 0);
      const along = place - (place | 0);
      const dx = points[at + 2] - points[at];
      const dy = points[at + 3] - points[at + 1];
      const column = (offsetX + scale * (points[at] + along * dx)) | 0;
      const row = (offsetY + scale * (points[at + 1] + along * dy)) | 0;
      const length = Math.abs(dx) + Math.abs(dy);
      charge += length * CHARGES[this.cells[row * FIELD_SIDE + column] & FAR];
      total += length;
    }
    return charge / total;
  }

  /** The charge for the pixels that were touched. Each also tells its sample how close it is. */
  private straying(): number {
    const { cells, reached } = this;
    const { cells: touched, count } = this.raster;
    reached.fill(FAR);
    let charge = 0;
    for (let at = 0; at < count; at++) {
      const cell = cells[touched[at]];
      charge += CHARGES[cell & FAR];
      reached[cell >> TICK_BITS] = lesser(reached[cell >> TICK_BITS], cell & FAR);
    }
    return charge;
  }

  /**
   * The mean charge for the samples' distances from the drawing, passed up the tree of samples and down again.
   * Each region's share is added to `parts`.
   */
  private missing(parts?: Float64Array): number {
    const { reached, gaps, links } = this;
    const { parents, spacing } = this.samples;
    const halfALink = Math.round((spacing * TICKS_PER_UNIT) / 2);
    gaps.set(reached);
    for (let sample = gaps.length - 1; sample > 0; sample--) {
      gaps[parents[sample]] = lesser(gaps[parents[sample]], gaps[sample] + links[sample]);
    }
    let charge = 0;
    for (let sample = 0; sample < gaps.length; sample++) {
      const through = gaps[parents[sample]] + links[sample];
      const gap = (gaps[sample] = lesser(gaps[sample], through));
      // A line that reached the next sample ends, on average, halfway to this one.
      const own = CHARGES[gap < reached[sample] ? Math.max(0, gap - halfALink) : gap];
      charge += own;
      if (parts) parts[this.regions[sample]] += own / gaps.length;
    }
    return charge / gaps.length;
  }

  private miscoloured(wanted: Uint32Array): number {
    const { painted, cells, reached, raster } = this;
    painted.fill(-1);
    for (let at = 0; at < raster.count; at++) {
      const cell = cells[raster.cells[at]];
      const isNearest = (cell & FAR) === reached[cell >> TICK_BITS] && (cell & FAR) < MISS.plain * TICKS_PER_UNIT;
      if (isNearest) painted[cell >> TICK_BITS] = raster.colours[raster.pixels[at]];
    }
    let sum = 0;
    for (let sample = 0; sample < painted.length; sample++) {
      const difference = painted[sample] < 0 ? COLOUR.plain : contrast(painted[sample], wanted[sample]);
      sum += Math.max(0, Math.min(COLOUR.plain, difference) - COLOUR.unseen);
    }
    return (WRONG_COLOUR * sum) / (COLOUR.plain - COLOUR.unseen) / painted.length;
  }
}
