/**
 * The figure search's measure: the distance between a program's lines and the target's, in both directions.
 *
 * The lines are walked across a 128-pixel raster. Each pixel that they touch is charged once for its distance from the
 * target, so retracing neither helps nor hurts, and tells the nearest post how close it came. A post that no line came
 * near takes its distance from its neighbours along the target, so no distance transform of the drawing is needed.
 */
import type { Program } from '../../language/program.js';
import { type Fit, fitOf } from '../../turtle/canvas.js';
import { Interpreter } from '../../turtle/interpreter.js';
import type { Box, Segments } from '../../turtle/segments.js';
import { faceting } from './faceting.js';
import { CELLS_PER_UNIT, type Field, FIELD_MARGIN, FIELD_SIDE } from './field.js';
import { contrast } from './ink.js';
import { POST_SPACING, type Posts, postsOf } from './posts.js';

/** Distances are whole numbers of this part of a unit, up to `FAR`. */
const TICKS_PER_UNIT = 16;
const TICK_BITS = 11;
const FAR = (1 << TICK_BITS) - 1;
const HALF_A_LINK = (POST_SPACING * TICKS_PER_UNIT) / 2;
/** Lines are sampled once in each pixel of the raster, which is two cells of the field. */
const STRIDE = 2;
const RASTER_SIDE = FIELD_SIDE / STRIDE;
/** Fixed-point places have this many bits of fraction. */
const FRACTION_BITS = 16;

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

export class LineMeasure {
  private readonly interpreter = new Interpreter(true);
  private readonly frame: Box;
  private readonly posts: Posts;
  /** For each cell, the nearest post above the ticks to the nearest line. */
  private readonly cells: Int32Array;
  private readonly links: Int32Array;
  /** A pixel has been touched if it holds the present stamp, which saves clearing the raster. */
  private readonly raster = new Uint8Array(RASTER_SIDE * RASTER_SIDE);
  private stamp = 0;
  /** For each post, how close a line came, and the colour of the last line over it. */
  private readonly reached: Int32Array;
  private readonly gaps: Int32Array;
  private readonly painted: Int32Array;
  private readonly wanted: Uint32Array | undefined;

  /** Colour counts only if the target has several inks. One ink is solved for directly. */
  constructor({ sketch, nearest, distance }: Field) {
    const [width, height] = [sketch.width * CELLS_PER_UNIT, sketch.height * CELLS_PER_UNIT];
    this.frame = { x: FIELD_MARGIN, y: FIELD_MARGIN, width: Math.max(1, width), height: Math.max(1, height) };
    const posts = (this.posts = postsOf(sketch));
    const ticks = (units: number): number => Math.min(FAR, Math.round(units * TICKS_PER_UNIT));
    this.cells = nearest.map((point, cell) => (posts.postOf[point] << TICK_BITS) | ticks(distance[cell]));
    this.links = Int32Array.from(posts.links, ticks);
    [this.reached, this.gaps, this.painted] = [0, 1, 2].map(() => new Int32Array(posts.points.length));
    this.wanted = sketch.ink === undefined ? Uint32Array.from(posts.points, (at) => sketch.colours[at]) : undefined;
  }

  /** 0 for a perfect copy, about 0.01 when a hundredth of the line is missing or astray, and infinite for no lines. */
  error(program: Program): number {
    const lines = this.interpreter.run(program);
    if (lines.count === 0) return Infinity;
    if (++this.stamp > 0xff) {
      this.raster.fill(0);
      this.stamp = 1;
    }
    this.reached.fill(FAR);
    if (this.wanted) this.painted.fill(-1);
    const fit = fitOf(lines.bounds(), this.frame);
    const astray = (this.walk(lines, fit) * STRIDE) / CELLS_PER_UNIT / POST_SPACING / this.reached.length;
    // Stray line is capped softly, or a scribble over the target would lose to a lone stroke by far.
    const shape = astray / (1 + astray / 2) + this.missing() + faceting(lines, fit.scale / CELLS_PER_UNIT);
    return this.wanted ? shape + this.miscoloured(this.wanted) : shape;
  }

  /** Draws the lines, and gives the charge for the pixels that they touch. */
  private walk(lines: Segments, { scale, offsetX, offsetY }: Fit): number {
    const { cells, raster, stamp, reached, painted } = this;
    const { points, colours, count } = lines;
    const one = 1 << FRACTION_BITS;
    const paints = this.wanted !== undefined;
    let charge = 0;
    for (let line = 0, at = 0; line < count; line++, at += 4) {
      const dx = (points[at + 2] - points[at]) * scale;
      const dy = (points[at + 3] - points[at + 1]) * scale;
      const samples = ((Math.sqrt(dx * dx + dy * dy) / STRIDE) | 0) + 1;
      const share = one / samples;
      const stepX = (dx * share) | 0;
      const stepY = (dy * share) | 0;
      let x = (((offsetX + points[at] * scale) * one) | 0) + (stepX >> 1);
      let y = (((offsetY + points[at + 1] * scale) * one) | 0) + (stepY >> 1);
      for (let left = samples; left > 0; left--, x = (x + stepX) | 0, y = (y + stepY) | 0) {
        const pixel = (y >> (FRACTION_BITS + 1)) * RASTER_SIDE + (x >> (FRACTION_BITS + 1));
        if (raster[pixel] === stamp && !paints) continue;
        const cell = cells[(y >> FRACTION_BITS) * FIELD_SIDE + (x >> FRACTION_BITS)];
        const ticks = cell & FAR;
        const post = cell >> TICK_BITS;
        if (paints && ticks < TICKS_PER_UNIT) painted[post] = colours[line];
        if (raster[pixel] === stamp) continue;
        raster[pixel] = stamp;
        charge += CHARGES[ticks];
        if (ticks < reached[post]) reached[post] = ticks;
      }
    }
    return charge;
  }

  /** The mean charge for the posts' distances from the drawing, passed up the tree of posts and down again. */
  private missing(): number {
    const { reached, gaps, links } = this;
    const { parents } = this.posts;
    gaps.set(reached);
    for (let post = gaps.length - 1; post > 0; post--) {
      const through = gaps[post] + links[post];
      if (through < gaps[parents[post]]) gaps[parents[post]] = through;
    }
    let charge = 0;
    for (let post = 0; post < gaps.length; post++) {
      const through = gaps[parents[post]] + links[post];
      if (through < gaps[post]) gaps[post] = through;
      // A line that reached the next post ends, on average, halfway to this one.
      charge += CHARGES[gaps[post] < reached[post] ? Math.max(0, gaps[post] - HALF_A_LINK) : gaps[post]];
    }
    return charge / gaps.length;
  }

  private miscoloured(wanted: Uint32Array): number {
    const { painted } = this;
    let sum = 0;
    for (let post = 0; post < painted.length; post++) {
      const difference = painted[post] < 0 ? COLOUR.plain : contrast(painted[post], wanted[post]);
      sum += Math.max(0, Math.min(COLOUR.plain, difference) - COLOUR.unseen);
    }
    return (WRONG_COLOUR * sum) / (COLOUR.plain - COLOUR.unseen) / painted.length;
  }
}
