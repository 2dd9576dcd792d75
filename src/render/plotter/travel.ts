/**
 * Orders and reverses a pen's paths to shorten its travel, which is the rural postman problem. A nearest-neighbour tour
 * is improved by 2-opt and Or-opt moves, and a small one further by iterated local search.
 */
import { square } from '../../support/portable-math.js';
import { Random } from '../../support/random.js';
import { enteredAt, inNearestNeighbourOrder, isClosed } from './nearest-neighbour.js';
import { joined, perturbed } from './perturb.js';
import { gapBetween, type Point } from './points.js';

/** A pass tries about this many pairs of paths, those that are nearest in the order. More saves travel, and is slower. */
const PAIRS_IN_A_PASS = 2_000_000;
const MOST_PASSES = 8;
/** Passes end with one that saves less than this share of the travel. */
const LEAST_SAVING = 0.005;
/** The work for iterated local search, in pairs of paths, and what each point of the paths counts as in that. */
const ITERATED_PAIRS = 1_000_000;
const PAIRS_FOR_A_POINT = 2;
const PERTURBATIONS_FOR_A_PATH = 25;
/** A place from which, and to which, travel is free. */
const ANYWHERE: Point = -1;

/** In units. */
export function travelOf(paths: readonly Point[][]): number {
  return paths.reduce((sum, path, at) => (at > 0 ? sum + gapBetween(paths[at - 1].at(-1)!, path[0]) : 0), 0);
}

/** `pen` is where the pen before this one ended, if there was one. */
export function inShortOrder(paths: readonly Point[][], pen: Point = ANYWHERE): Point[][] {
  const random = new Random('plot');
  const points = paths.reduce((sum, path) => sum + path.length, 0);
  const perturbations = Math.floor(ITERATED_PAIRS / (square(paths.length) + PAIRS_FOR_A_POINT * points));
  let best = new Tour(inNearestNeighbourOrder(paths), pen).improve();
  for (
    let count = Math.min(perturbations, PERTURBATIONS_FOR_A_PATH * paths.length);
    count > 0 && best.travel() > 0;
    count--
  ) {
    const tour = new Tour(perturbed(joined(best.paths), random), pen).improve();
    if (tour.travel() < best.travel()) best = tour;
  }
  return joined(best.paths);
}

function gap(a: Point, b: Point): number {
  return a === ANYWHERE || b === ANYWHERE ? 0 : gapBetween(a, b);
}

class Tour {
  /** The travel to the start of each path, and none after the last. */
  private readonly approaches: Float64Array;

  constructor(
    readonly paths: Point[][],
    private readonly pen: Point,
  ) {
    this.approaches = new Float64Array(paths.length + 1);
  }

  travel(): number {
    return gap(this.pen, this.start(0)) + travelOf(this.paths);
  }

  improve(): this {
    const window = Math.ceil(PAIRS_IN_A_PASS / this.paths.length);
    for (let pass = 0, before = Infinity; pass < MOST_PASSES && this.travel() < (1 - LEAST_SAVING) * before; pass++) {
      before = this.travel();
      this.measureApproaches(0, this.paths.length);
      this.reverseStretches(window);
      this.movePaths(window);
      this.turnClosedPaths();
    }
    return this;
  }

  /** 2-opt: draws a stretch of paths backwards, if that shortens the travel at its two ends. */
  private reverseStretches(window: number): void {
    for (let first = 0; first < this.paths.length; first++) {
      for (let last = first; last < Math.min(this.paths.length, first + window); last++) {
        const room = this.approaches[first] + this.approaches[last + 1] - gap(this.end(first - 1), this.end(last));
        if (room > 0 && gap(this.start(first), this.start(last + 1)) < room) this.reverse(first, last);
      }
    }
  }

  /** Or-opt: moves each path, either way round, to the gap where it adds least travel. */
  private movePaths(window: number): void {
    const { paths } = this;
    for (let at = 0; at < paths.length; at++) {
      const [start, end] = [this.start(at), this.end(at)];
      const span = gapBetween(start, end);
      const added = (place: number, next: number, from: Point, to: Point): number =>
        gap(this.end(place), from) + gap(to, this.start(next)) - gap(this.end(place), this.start(next));
      let best = { place: at, added: added(at - 1, at + 1, start, end), isReversed: false };
      for (let place = Math.max(-1, at - (window >> 1)); place < Math.min(paths.length, at + window / 2); place++) {
        if (place === at || place === at - 1) continue;
        // By the triangle inequality, most places are too far away to be worth measuring.
        const leastAdded = 2 * (gap(this.end(place), start) - this.approaches[place + 1]) - span;
        if (leastAdded >= best.added && place >= 0 && place < paths.length - 1) continue;
        const forwards = added(place, place + 1, start, end);
        const backwards = added(place, place + 1, end, start);
        const least = Math.min(forwards, backwards);
        if (least < best.added) best = { place, added: least, isReversed: backwards < forwards };
      }
      const path = best.isReversed ? paths[at].reverse() : paths[at];
      const to = best.place < at ? best.place + 1 : best.place;
      for (let from = at, way = Math.sign(to - at); from !== to; from += way) paths[from] = paths[from + way];
      paths[to] = path;
      this.measureApproaches(Math.min(at, to), Math.max(at, to) + 1);
    }
  }

  /** Enters each closed path at the corner that is least out of the way. */
  private turnClosedPaths(): void {
    this.paths.forEach((path, at) => {
      if (!isClosed(path)) return;
      const detour = (corner: number): number =>
        gap(this.end(at - 1), path[corner]) + gap(path[corner], this.start(at + 1));
      this.paths[at] = enteredAt(
        path,
        path.reduce((best, _, corner) => (detour(corner) < detour(best) ? corner : best), 0),
      );
    });
  }

  private start(at: number): Point {
    return at < this.paths.length ? this.paths[at][0] : ANYWHERE;
  }

  private end(at: number): Point {
    return at >= 0 ? this.paths[at][this.paths[at].length - 1] : this.pen;
  }

  private reverse(first: number, last: number): void {
    this.paths.slice(first, last + 1).forEach((path, at) => (this.paths[last - at] = path.reverse()));
    this.measureApproaches(first, last + 1);
  }

  private measureApproaches(first: number, last: number): void {
    for (let at = first; at <= last; at++) this.approaches[at] = gap(this.end(at - 1), this.start(at));
  }
}
