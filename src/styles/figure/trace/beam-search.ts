/**
 * Beam search for a short program that traces the curve graph. Partial tracings are kept in buckets by the size of their
 * programs, in nodes, and compete within a bucket on how much of the target they cover. This is not evolution.
 */
import type { Point } from '../../../image/polyline.js';
import { turnPrice } from '../../../language/numeric/cost.js';
import type { Outline } from '../../../language/numeric/outline.js';
import type { Random } from '../../../support/random.js';
import { type PartialTracing, type Extension, outlineOf } from './partial-tracing.js';
import { CoverageSimulator, type Rewards } from './coverage-simulator.js';
import type { CurveGraph } from './curve-graph.js';
import { exitsAt, jumpsFrom, strokesFrom } from './extensions.js';
import { findLoops } from './loop-finding.js';
import type { Quantiser } from './quantiser.js';

export interface BeamSettings {
  graph: CurveGraph;
  quantiser: Quantiser;
  rewards: Rewards;
  starts: readonly Point[];
  /** How much gain a unit of straying cancels. */
  strayWeight: number;
  findsLoops: boolean;
  mostNodes: number;
  /** The work to spend, in the simulator's measure. The beam is as wide as that allows. */
  budget: number;
}

/** The search goes on for this many nodes after the first whole tracing, for others that may be more exact. */
const EXTRA_NODES = 5;
const WHOLE_TRACINGS_OF_A_SIZE = 3;
const WIDEST_BEAM = 200;
/** A jump draws nothing, so jumps have places of their own in the beam: this share of the others'. */
const JUMP_SHARE = 0.25;
/** However far it strays, an extension keeps this share of its gain, or on a wobbly drawing none would pay. */
const LEAST_KEPT_GAIN = 0.3;
/** Partial tracings that end within the same square of this side, having passed the same samples, are one. */
const SAME_PLACE = 3;
/** Listing a node's extensions takes about as long as this much of the simulator's work, and so much for each edge. */
const WORK_OF_AN_EXPANSION = { fixed: 150, edge: 3 };

/** The partial tracings of one size, by a hash of where they end and what they cover. */
class Bucket {
  readonly partials = new Map<number, PartialTracing>();
  /** The score that a new entry must beat. */
  threshold = -Infinity;

  best(count: number): [number, PartialTracing][] {
    return [...this.partials].sort((a, b) => b[1].score - a[1].score).slice(0, count);
  }

  add(key: number, partial: PartialTracing, width: number): void {
    this.partials.set(key, partial);
    if (this.partials.size <= 2 * width + 4) return;
    const kept = this.best(width + 1);
    this.partials.clear();
    for (const entry of kept) this.partials.set(...entry);
    this.threshold = kept[width][1].score;
  }
}

export class BeamSearch {
  private readonly simulator: CoverageSimulator;
  private readonly drawing: Bucket[] = [];
  private readonly jumping: Bucket[] = [];
  private readonly whole: Bucket[] = [];
  /** The size at which each end was first reached. Coming back to it with many more nodes is a detour. */
  private readonly firstReached = new Map<number, number>();
  private lastSize: number;
  private size = 0;
  private width = 8;
  private expansions = 0;
  private furthest: PartialTracing | undefined;

  constructor(
    private readonly settings: BeamSettings,
    private readonly random: Random,
  ) {
    this.simulator = new CoverageSimulator(settings.graph, settings.quantiser.unit, settings.rewards);
    this.lastSize = settings.mostNodes;
  }

  get work(): number {
    return this.simulator.work;
  }

  /** Whole tracings, smallest first; or the one that got furthest. */
  search(): Outline[] {
    const blank = this.snapshot(undefined, undefined, 0, 0);
    for (const { x, y } of this.settings.starts) this.expand({ ...blank, x, y });
    while (++this.size <= Math.min(this.lastSize, Math.max(this.drawing.length, this.jumping.length))) {
      this.fitWidth();
      this.run(this.drawing, this.width);
      this.run(this.jumping, Math.ceil(JUMP_SHARE * this.width));
    }
    const found = this.whole.slice(0, this.lastSize + 1).flatMap((bucket) => bucket.best(WHOLE_TRACINGS_OF_A_SIZE));
    return (found.length > 0 ? found.map(([, partial]) => partial) : this.furthest ? [this.furthest] : []).map(
      outlineOf,
    );
  }

  /** Spreads what is left of the budget over the sizes that are likely still to come. */
  private fitWidth(): void {
    const { budget, graph } = this.settings;
    const done = 1 - (this.furthest?.uncovered ?? graph.samples.length) / graph.samples.length;
    const likely = Math.min(this.lastSize, (1.3 * this.size + 6) / Math.max(0.02, done), 12 + 8 * graph.edges.length);
    const toCome = Math.max(Math.min(this.lastSize, Math.max(likely, 1.3 * this.size)) - this.size, 3);
    const expansions = ((budget - this.work) * (this.expansions + 1)) / (this.work + 1);
    this.width = Math.max(1, Math.min(WIDEST_BEAM, Math.floor(expansions / toCome / (1 + JUMP_SHARE))));
  }

  private run(buckets: Bucket[], width: number): void {
    const bucket = buckets[this.size] as Bucket | undefined;
    for (const [key, partial] of bucket?.best(width) ?? []) {
      if (!this.firstReached.has(key)) this.firstReached.set(key, this.size);
      this.expand(partial);
    }
    bucket?.partials.clear();
  }

  private expand(partial: PartialTracing): void {
    const { graph, quantiser, findsLoops } = this.settings;
    const exits = exitsAt(graph, partial);
    let isStuck = true;
    const take = (extension: Extension): void => {
      this.simulator.resume(partial, extension.turn);
      if (!this.simulator.follow(extension.actions)) return;
      if (this.simulator.uncovered < partial.uncovered) isStuck = false;
      this.accept(partial, extension);
    };
    this.expansions++;
    this.simulator.work += WORK_OF_AN_EXPANSION.fixed + WORK_OF_AN_EXPANSION.edge * graph.edges.length;
    for (const exit of exits) strokesFrom(partial, exit, quantiser, take);
    if (findsLoops)
      findLoops(partial, exits, this.simulator, (before, extension) => this.accept(before, extension, partial));
    if (partial.extension?.departure && (isStuck || this.random.chance(0.1)))
      jumpsFrom(partial, graph, quantiser, this.random, take);
  }

  /** Enters the partial tracing that the simulator has just run, starting from `from`. */
  private accept(before: PartialTracing, extension: Extension, from: PartialTracing = before): void {
    const { simulator } = this;
    const nodes = Math.max(this.size + 1, before.nodes + turnPrice(extension.turn) + extension.nodes);
    if (nodes > this.lastSize) return;
    const gain = simulator.gain - from.gain;
    const penalty = Math.min(
      this.settings.strayWeight * (simulator.strayCost - from.strayCost),
      (1 - LEAST_KEPT_GAIN) * gain + 1,
    );
    const score = from.score + gain - penalty;
    const isWhole = simulator.uncovered === 0;
    const buckets = isWhole ? this.whole : extension.departure ? this.drawing : this.jumping;
    const bucket = (buckets[nodes] ??= new Bucket());
    if (score <= bucket.threshold) return;
    const place = Math.round(simulator.x / SAME_PLACE) * 64 + Math.round(simulator.y / SAME_PLACE);
    const key = (simulator.signature + Math.imul(place, 0x85ebca6b)) >> 2;
    if (score <= (bucket.partials.get(key)?.score ?? -Infinity) || nodes > (this.firstReached.get(key) ?? nodes) + 2)
      return;
    const partial = this.snapshot(before, extension, before.nodes + turnPrice(extension.turn) + extension.nodes, score);
    bucket.add(key, partial, this.width);
    if (isWhole) this.lastSize = Math.min(this.lastSize, nodes + EXTRA_NODES);
    if (partial.uncovered < (this.furthest?.uncovered ?? Infinity)) this.furthest = partial;
  }

  private snapshot(
    before: PartialTracing | undefined,
    extension: Extension | undefined,
    nodes: number,
    score: number,
  ): PartialTracing {
    const { x, y, heading, covered, signature, uncovered, gain, strayCost } = this.simulator;
    return {
      x,
      y,
      heading,
      covered: covered.slice(),
      signature,
      uncovered,
      gain,
      strayCost,
      before,
      extension,
      nodes,
      score,
    };
  }
}
