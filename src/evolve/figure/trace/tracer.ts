/** Makes programs by tracing the target. Each tracing goes about it differently, so that islands get variety. */
import type { Field } from '../../../fitness/lines/field.js';
import type { Outline } from '../../../language/outline.js';
import type { Random } from '../../../random.js';
import type { Settings } from '../../settings.js';
import { uses } from '../parts.js';
import { type Atlas, atlasOf, MARK_SPACING } from './atlas.js';
import { Beam, type Expedition } from './beam.js';
import { chooseRuler, PLAIN_UNIT } from './choose-ruler.js';
import { Ruler } from './ruler.js';
import type { Rewards } from './scout.js';

/** How far a road may stray from the sketch. Tight suits ruled figures, and loose suits freehand ones. */
const TOLERANCES = [0.6, 0.6, 0.85, 1.2];
/** The work of one call: about 30 milliseconds. */
const BUDGET = 1_500_000;
const STRICTNESS = { least: 1, most: 8 };
const UNIT_TRIES = { least: 3, most: 40 };
const FLAW_WEIGHT = { least: 3, most: 30 };
const STARTS = { least: 1, most: 16 };
const WORTH_NOISE = 0.15;
const TWIN_SHARE = 0.7;
const SYMMETRY_CHANCE = 0.5;

/** A number between two others, each doubling being as likely as the next. */
function spread({ least, most }: { least: number; most: number }, random: Random): number {
  return least * (most / least) ** random.next();
}

export class Tracer {
  private readonly atlases = new Map<number, Atlas>();

  constructor(
    private readonly field: Field,
    private readonly settings: Settings,
  ) {}

  trace(random: Random): Outline[] {
    const outlines: Outline[] = [];
    for (let left = BUDGET; left > BUDGET / 4;) {
      const plan = this.plan(left, random);
      const beam = new Beam(plan, random);
      if (plan.starts.length > 0) outlines.push(...beam.search());
      left -= Math.max(beam.work, BUDGET / 8);
    }
    return outlines;
  }

  private plan(budget: number, random: Random): Expedition {
    const { settings } = this;
    const tolerance = random.pick(TOLERANCES);
    const atlas = this.atlases.get(tolerance) ?? atlasOf(this.field, tolerance, uses(settings, 'arcs'));
    this.atlases.set(tolerance, atlas);
    const strictness = spread(STRICTNESS, random);
    const stops = atlas.roads.flatMap((road) => road.stops);
    return {
      atlas,
      ruler: uses(settings, 'unit-choice')
        ? chooseRuler(atlas.roads, strictness, spread(UNIT_TRIES, random), random)
        : new Ruler(PLAIN_UNIT, strictness),
      rewards: this.rewards(atlas, random),
      starts: Array.from({ length: Math.min(stops.length, spread(STARTS, random)) }, () => random.pick(stops)),
      flawWeight: spread(FLAW_WEIGHT, random),
      withFolds: uses(settings, 'folding'),
      mostNodes: settings.maxNodes,
      budget,
    };
  }

  /** A short road costs about as many nodes as a long one, so its marks may be worth more, or it would be left to last. */
  private rewards({ roads, marks, symmetries }: Atlas, random: Random): Rewards {
    const evenness = random.next();
    const usual = roads.reduce((sum, { from, to }) => sum + to - from, 0) / roads.length;
    const worths = roads.map(
      ({ from, to }) => (usual / (to - from + MARK_SPACING)) ** evenness * (1 + WORTH_NOISE * random.bell()),
    );
    const isSymmetric = uses(this.settings, 'symmetry') && symmetries.length > 0 && random.chance(SYMMETRY_CHANCE);
    return {
      worths: Float32Array.from(marks, ({ road }) => MARK_SPACING * worths[road]),
      twins: isSymmetric ? random.pick(symmetries) : undefined,
      twinShare: TWIN_SHARE,
    };
  }
}
