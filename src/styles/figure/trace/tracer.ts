/** Makes programs by tracing the target. Each tracing goes about it differently, so that islands get variety. */
import type { DistanceField } from '../../../image/distance-field.js';
import type { Outline } from '../../../language/numeric/outline.js';
import type { Random } from '../../../support/random.js';
import type { Settings } from '../../settings.js';
import { uses } from '../parts.js';
import { Beam, type Expedition } from './beam-search.js';
import { chooseRuler, PLAIN_UNIT } from './choose-unit.js';
import type { Rewards } from './coverage-simulator.js';
import { type Atlas, atlasOf, MARK_SPACING } from './curve-graph.js';
import { DEGREE, type Point } from './curve.js';
import { exitsAt } from './extensions.js';
import { Ruler } from './quantiser.js';

interface Range {
  least: number;
  most: number;
}

/** How far a road may stray from the sketch. Tight suits ruled figures, and loose suits freehand ones. */
const TOLERANCES = [0.45, 0.6, 0.6, 0.85, 1.2];
/** The work of one call, which is about 20 milliseconds. Many narrow beams find more than a few wide ones. */
const BUDGET = 700_000;
/** The ranges that each tracing draws its habits from: see `Ruler`, `chooseRuler` and `Expedition`. */
const STRICTNESS: Range = { least: 1, most: 8 };
const UNIT_TRIES: Range = { least: 3, most: 40 };
const FLAW_WEIGHT: Range = { least: 3, most: 30 };
const STARTS: Range = { least: 1, most: 8 };
/** Roads differ in worth by about this share, which sends each tracing another way. */
const WORTH_NOISE = 0.15;
/** How often a tracing counts on a symmetry, and how much of what that would draw it counts as done. */
const SYMMETRY = { chance: 0.5, share: 0.7 };
/** With several inks, a loop may suit the lines and not their colours, so some tracings do without. */
const UNFOLDED_CHANCE = 0.25;

/** A number in a range, each doubling being as likely as the next. */
function spread({ least, most }: Range, random: Random): number {
  return least * (most / least) ** random.next();
}

export class Tracer {
  private readonly atlases = new Map<number, Atlas>();

  constructor(
    private readonly field: DistanceField,
    private readonly settings: Settings,
  ) {}

  trace(random: Random): Outline[] {
    const outlines: Outline[] = [];
    for (let left = BUDGET; left > BUDGET / 4;) {
      const plan = this.plan(left, random);
      if (plan.atlas.roads.length === 0) break;
      const beam = new Beam(plan, random);
      outlines.push(...beam.search());
      left -= Math.max(beam.work, BUDGET / 8);
    }
    return outlines;
  }

  private plan(budget: number, random: Random): Expedition {
    const { settings, field } = this;
    const tolerance = random.pick(TOLERANCES);
    const atlas = this.atlases.get(tolerance) ?? atlasOf(field, tolerance, uses(settings, 'arcs'));
    this.atlases.set(tolerance, atlas);
    const strictness = spread(STRICTNESS, random);
    return {
      atlas,
      ruler: uses(settings, 'unit-choice')
        ? chooseRuler(atlas.roads, strictness, spread(UNIT_TRIES, random), random)
        : new Ruler(PLAIN_UNIT, strictness),
      rewards: this.rewards(atlas, random),
      starts: startsOf(atlas, random),
      flawWeight: spread(FLAW_WEIGHT, random),
      withFolds: uses(settings, 'folding') && !(field.sketch.ink === undefined && random.chance(UNFOLDED_CHANCE)),
      mostNodes: settings.maxNodes,
      budget,
    };
  }

  /** A short road costs about as many nodes as a long one. Unless its marks are worth more, it is left to the last. */
  private rewards({ roads, marks, symmetries }: Atlas, random: Random): Rewards {
    const evenness = random.next();
    const usual = roads.reduce((sum, { from, to }) => sum + to - from, 0) / roads.length;
    const worths = roads.map(
      ({ from, to }) => (usual / (to - from + MARK_SPACING)) ** evenness * (1 + WORTH_NOISE * random.bell()),
    );
    const isSymmetric = uses(this.settings, 'symmetry') && symmetries.length > 0 && random.chance(SYMMETRY.chance);
    return {
      worths: Float32Array.from(marks, ({ road }) => MARK_SPACING * worths[road]),
      twins: isSymmetric ? random.pick(symmetries) : undefined,
      twinShare: SYMMETRY.share,
    };
  }
}

/** Any stops; or those where an odd number of ways meet, as Euler's paths must start; or the outermost, for a row. */
function startsOf(atlas: Atlas, random: Random): Point[] {
  const stops = atlas.roads.flatMap((road) => road.stops);
  if (stops.length === 0) return [];
  const start = (kind: number): Point => {
    if (kind === 0) return random.pick(stops);
    if (kind === 1) {
      const tried = Array.from({ length: 16 }, () => random.pick(stops));
      return tried.find((stop) => exitsAt(atlas, stop).length % 2 === 1) ?? tried[0];
    }
    const angle = 360 * DEGREE * random.next();
    const reach = ({ x, y }: Point): number => x * Math.cos(angle) + y * Math.sin(angle);
    return stops.reduce((a, b) => (reach(a) >= reach(b) ? a : b));
  };
  const kind = random.below(3);
  return [...new Set(Array.from({ length: Math.round(spread(STARTS, random)) }, () => start(kind)))];
}
