/** Traces the target for evolution to start from: many beam searches over its curves, each with other random settings. */
import type { DistanceField } from '../../../image/distance-field.js';
import type { Point } from '../../../image/polyline.js';
import type { Outline } from '../../../language/numeric/outline.js';
import { RADIANS_PER_DEGREE } from '../../../language/numeric/path.js';
import { cos, pow, sin } from '../../../support/portable-math.js';
import type { Random } from '../../../support/random.js';
import { uses } from '../../parts.js';
import type { Settings } from '../../settings.js';
import { BeamSearch, type BeamSettings } from './beam-search.js';
import { chooseQuantiser, PLAIN_UNIT } from './choose-unit.js';
import type { Rewards } from './coverage-simulator.js';
import { COVERAGE_SPACING, type CurveGraph, curveGraphOf } from './curve-graph.js';
import { exitsAt } from './extensions.js';
import { Quantiser } from './quantiser.js';

interface Range {
  least: number;
  most: number;
}

/** How far an edge may stray from the skeleton. Tight suits ruled figures, and loose suits freehand ones. */
const TOLERANCES = [0.45, 0.6, 0.6, 0.85, 1.2];
/** The work of one call, which is about 20 milliseconds. Many narrow beams find more than a few wide ones. */
const BUDGET = 700_000;
/** The ranges that each tracing draws its settings from: see `Quantiser`, `chooseQuantiser` and `BeamSettings`. */
const STRICTNESS: Range = { least: 1, most: 8 };
const UNIT_TRIES: Range = { least: 3, most: 40 };
const STRAY_WEIGHT: Range = { least: 3, most: 30 };
const STARTS: Range = { least: 1, most: 8 };
/** Edges differ in weight by about this share, which sends each tracing another way. */
const WEIGHT_NOISE = 0.15;
/** How often a tracing counts on a symmetry, and how much of what that would draw it counts as done. */
const SYMMETRY = { chance: 0.5, share: 0.7 };
/** With several inks, a loop may suit the lines and not their colours, so some tracings do without. */
const UNFOLDED_CHANCE = 0.25;

/** A number in a range, each doubling being as likely as the next. */
function spread({ least, most }: Range, random: Random): number {
  return least * pow(most / least, random.next());
}

export class Tracer {
  private readonly graphs = new Map<number, CurveGraph>();

  constructor(
    private readonly field: DistanceField,
    private readonly settings: Settings,
  ) {}

  trace(random: Random): Outline[] {
    const outlines: Outline[] = [];
    for (let left = BUDGET; left > BUDGET / 4;) {
      const settings = this.beamSettings(left, random);
      if (settings.graph.edges.length === 0) break;
      const beam = new BeamSearch(settings, random);
      outlines.push(...beam.search());
      left -= Math.max(beam.work, BUDGET / 8);
    }
    return outlines;
  }

  private beamSettings(budget: number, random: Random): BeamSettings {
    const { settings, field } = this;
    const tolerance = random.pick(TOLERANCES);
    const graph = this.graphs.get(tolerance) ?? curveGraphOf(field, tolerance, uses(settings, 'arcs'));
    this.graphs.set(tolerance, graph);
    const strictness = spread(STRICTNESS, random);
    return {
      graph,
      quantiser: uses(settings, 'unit-choice')
        ? chooseQuantiser(graph.edges, strictness, spread(UNIT_TRIES, random), random)
        : new Quantiser(PLAIN_UNIT, strictness),
      rewards: this.rewards(graph, random),
      starts: startsOf(graph, random),
      strayWeight: spread(STRAY_WEIGHT, random),
      findsLoops: uses(settings, 'folding') && !(field.skeleton.ink === undefined && random.chance(UNFOLDED_CHANCE)),
      mostNodes: settings.maxNodes,
      budget,
    };
  }

  /** A short edge costs about as many nodes as a long one. Unless its samples are worth more, it is left to the last. */
  private rewards({ edges, samples, symmetries }: CurveGraph, random: Random): Rewards {
    const evenness = random.next();
    const usual = edges.reduce((sum, { from, to }) => sum + to - from, 0) / edges.length;
    const weights = edges.map(
      ({ from, to }) => pow(usual / (to - from + COVERAGE_SPACING), evenness) * (1 + WEIGHT_NOISE * random.bell()),
    );
    const isSymmetric = uses(this.settings, 'symmetry') && symmetries.length > 0 && random.chance(SYMMETRY.chance);
    return {
      weights: Float32Array.from(samples, ({ edge }) => COVERAGE_SPACING * weights[edge]),
      counterparts: isSymmetric ? random.pick(symmetries) : undefined,
      counterpartShare: SYMMETRY.share,
    };
  }
}

/** Any vertices; or those where an odd number of ways meet, as Euler's paths must start; or the outermost, for a row. */
function startsOf(graph: CurveGraph, random: Random): Point[] {
  const vertices = graph.edges.flatMap((edge) => edge.vertices);
  if (vertices.length === 0) return [];
  const start = (kind: number): Point => {
    if (kind === 0) return random.pick(vertices);
    if (kind === 1) {
      const tried = Array.from({ length: 16 }, () => random.pick(vertices));
      return tried.find((vertex) => exitsAt(graph, vertex).length % 2 === 1) ?? tried[0];
    }
    const angle = 360 * RADIANS_PER_DEGREE * random.next();
    const reach = ({ x, y }: Point): number => x * cos(angle) + y * sin(angle);
    return vertices.reduce((a, b) => (reach(a) >= reach(b) ? a : b));
  };
  const kind = random.below(3);
  return [...new Set(Array.from({ length: Math.round(spread(STARTS, random)) }, () => start(kind)))];
}
