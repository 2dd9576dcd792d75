/** A beam search for a short tracing. Trails compete only with others of as many nodes, on how much they have drawn. */
import { turnPrice } from '../../../language/numeric/cost.js';
import type { Outline } from '../../../language/numeric/outline.js';
import type { Random } from '../../../support/random.js';
import { type Leg, outlineOf, type Trail } from './beam-node.js';
import { type Rewards, Scout } from './coverage-simulator.js';
import type { Atlas } from './curve-graph.js';
import type { Point } from './curve.js';
import { exitsAt, jumpsFrom, strokesFrom } from './extensions.js';
import { foldsOf } from './loop-finding.js';
import type { Ruler } from './quantiser.js';

export interface Expedition {
  atlas: Atlas;
  ruler: Ruler;
  rewards: Rewards;
  starts: readonly Point[];
  /** How much gain a flaw cancels. */
  flawWeight: number;
  withFolds: boolean;
  mostNodes: number;
  /** The work to spend, in the scout's measure. The beam is as wide as that allows. */
  budget: number;
}

/** The search goes on for this many nodes after the first whole tracing, for others that may be more exact. */
const NODES_OF_GRACE = 5;
const WHOLE_TRACINGS_OF_A_SIZE = 3;
const WIDEST_BEAM = 200;
/** A jump draws nothing, so jumps have places of their own in the beam: this share of the others'. */
const JUMP_SHARE = 0.25;
/** However flawed, a leg keeps this share of its gain. Otherwise standing still would be best on a wobbly drawing. */
const LEAST_KEPT_GAIN = 0.3;
/** Trails that end within the same square of this side, having passed the same marks, are one. */
const SAME_PLACE = 3;
/** Looking round a trail's end takes about as long as this much of the scout's work, and so much for each road. */
const WORK_OF_A_LOOK = { fixed: 150, road: 3 };

/** The trails of one size and kind, by their ends. */
class Heat {
  readonly trails = new Map<number, Trail>();
  /** The merit that a newcomer must beat. */
  bar = -Infinity;

  best(count: number): [number, Trail][] {
    return [...this.trails].sort((a, b) => b[1].merit - a[1].merit).slice(0, count);
  }

  add(key: number, trail: Trail, width: number): void {
    this.trails.set(key, trail);
    if (this.trails.size <= 2 * width + 4) return;
    const kept = this.best(width + 1);
    this.trails.clear();
    for (const entry of kept) this.trails.set(...entry);
    this.bar = kept[width][1].merit;
  }
}

export class Beam {
  private readonly scout: Scout;
  private readonly drawing: Heat[] = [];
  private readonly jumping: Heat[] = [];
  private readonly whole: Heat[] = [];
  /** The size at which each end was first reached. Coming back to it with many more nodes is a detour. */
  private readonly firstReached = new Map<number, number>();
  private lastSize: number;
  private size = 0;
  private width = 8;
  private looks = 0;
  private furthest: Trail | undefined;

  constructor(
    private readonly plan: Expedition,
    private readonly random: Random,
  ) {
    this.scout = new Scout(plan.atlas, plan.ruler.unit, plan.rewards);
    this.lastSize = plan.mostNodes;
  }

  get work(): number {
    return this.scout.work;
  }

  /** Whole tracings, smallest first; or the one that got furthest. */
  search(): Outline[] {
    const blank = this.snapshot(undefined, undefined, 0, 0);
    for (const { x, y } of this.plan.starts) this.expand({ ...blank, x, y });
    while (++this.size <= Math.min(this.lastSize, Math.max(this.drawing.length, this.jumping.length))) {
      this.fitWidth();
      this.run(this.drawing, this.width);
      this.run(this.jumping, Math.ceil(JUMP_SHARE * this.width));
    }
    const found = this.whole.slice(0, this.lastSize + 1).flatMap((heat) => heat.best(WHOLE_TRACINGS_OF_A_SIZE));
    return (found.length > 0 ? found.map(([, trail]) => trail) : this.furthest ? [this.furthest] : []).map(outlineOf);
  }

  /** Spreads what is left of the budget over the sizes that are likely still to come. */
  private fitWidth(): void {
    const { budget, atlas } = this.plan;
    const done = 1 - (this.furthest?.left ?? atlas.marks.length) / atlas.marks.length;
    const likely = Math.min(this.lastSize, (1.3 * this.size + 6) / Math.max(0.02, done), 12 + 8 * atlas.roads.length);
    const toCome = Math.max(Math.min(this.lastSize, Math.max(likely, 1.3 * this.size)) - this.size, 3);
    const looks = ((budget - this.work) * (this.looks + 1)) / (this.work + 1);
    this.width = Math.max(1, Math.min(WIDEST_BEAM, Math.floor(looks / toCome / (1 + JUMP_SHARE))));
  }

  private run(heats: Heat[], width: number): void {
    const heat = heats[this.size] as Heat | undefined;
    for (const [key, trail] of heat?.best(width) ?? []) {
      if (!this.firstReached.has(key)) this.firstReached.set(key, this.size);
      this.expand(trail);
    }
    heat?.trails.clear();
  }

  private expand(trail: Trail): void {
    const { atlas, ruler, withFolds } = this.plan;
    const exits = exitsAt(atlas, trail);
    let isStuck = true;
    const take = (leg: Leg): void => {
      this.scout.resume(trail, leg.turn);
      if (!this.scout.follow(leg.actions)) return;
      if (this.scout.left < trail.left) isStuck = false;
      this.accept(trail, leg);
    };
    this.looks++;
    this.scout.work += WORK_OF_A_LOOK.fixed + WORK_OF_A_LOOK.road * atlas.roads.length;
    for (const exit of exits) strokesFrom(trail, exit, ruler, take);
    if (withFolds) foldsOf(trail, exits, this.scout, (before, leg) => this.accept(before, leg, trail));
    if (trail.leg?.departure && (isStuck || this.random.chance(0.1))) jumpsFrom(trail, atlas, ruler, this.random, take);
  }

  /** Enters the trail that the scout has just walked. `from` is the one that it took up from. */
  private accept(before: Trail, leg: Leg, from: Trail = before): void {
    const { scout } = this;
    const nodes = Math.max(this.size + 1, before.nodes + turnPrice(leg.turn) + leg.nodes);
    if (nodes > this.lastSize) return;
    const gain = scout.gain - from.gain;
    const penalty = Math.min(this.plan.flawWeight * (scout.flaw - from.flaw), (1 - LEAST_KEPT_GAIN) * gain + 1);
    const merit = from.merit + gain - penalty;
    const isWhole = scout.left === 0;
    const heats = isWhole ? this.whole : leg.departure ? this.drawing : this.jumping;
    const heat = (heats[nodes] ??= new Heat());
    if (merit <= heat.bar) return;
    const place = Math.round(scout.x / SAME_PLACE) * 64 + Math.round(scout.y / SAME_PLACE);
    const key = (scout.signature + Math.imul(place, 0x85ebca6b)) >> 2;
    if (merit <= (heat.trails.get(key)?.merit ?? -Infinity) || nodes > (this.firstReached.get(key) ?? nodes) + 2)
      return;
    const trail = this.snapshot(before, leg, before.nodes + turnPrice(leg.turn) + leg.nodes, merit);
    heat.add(key, trail, this.width);
    if (isWhole) this.lastSize = Math.min(this.lastSize, nodes + NODES_OF_GRACE);
    if (trail.left < (this.furthest?.left ?? Infinity)) this.furthest = trail;
  }

  private snapshot(before: Trail | undefined, leg: Leg | undefined, nodes: number, merit: number): Trail {
    const { x, y, heading, covered, signature, left, gain, flaw } = this.scout;
    return { x, y, heading, covered: covered.slice(), signature, left, gain, flaw, before, leg, nodes, merit };
  }
}
