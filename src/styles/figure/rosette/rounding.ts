/**
 * Rounds a body's real numbers to whole ones that are cheap to spell. They are fixed one at a time, the best known
 * first, and the others make up for each (sequential conditional least squares, or Babai's rounding).
 */
import { FULL_TURN, PEN_DOWN, PEN_UP } from '../../../language/instructions.js';
import { turning } from '../../../language/numeric/build.js';
import { LONGEST_MOVE, movePrice, turnPrice } from '../../../language/numeric/cost.js';
import { type Action, NO_CHANGE, type Outline } from '../../../language/numeric/outline.js';
import { RADIANS_PER_DEGREE } from '../../../language/numeric/path.js';
import { pow, square } from '../../../support/portable-math.js';
import type { Random } from '../../../support/random.js';
import { type Body, closureOf } from './body.js';
import { linearise, onPath, verticesOf } from './fit-model.js';
import type { Item } from './fold-path.js';
import type { Sector } from './sector.js';

/** A number in the program: a sum of the body's numbers, in degrees for a turn. */
interface Term {
  row: Float64Array;
  isTurn: boolean;
  /** Whether it is run just once in the body. */
  isOutermost: boolean;
  whole: number;
}

type Phrase = { turn: Term } | { move: Term; isJump: boolean } | { count: number; body: Phrase[] };

/** A body in whole numbers, without the turn that closes it. It sets out at `heading`, in degrees. */
export interface Rounded {
  outline: Outline;
  heading: number;
  /** The length of FWD_1 in the sector. */
  unit: number;
}

/** The nodes that it is worth paying not to be a unit off all along the path. Each rounding draws its own. */
const STRICTNESS = { least: 3, most: 150 };
/** One length is made one of these, which sets the unit for the others. */
const CHEAP_LENGTHS = [1, 2, 3, 5, 5, 10, 10, 10, 50, 50, 100, 100, 100, 20, 30, 60, 150];
/** No number is moved further than this to make it cheap. */
const WIDEST_SEARCH = 40;

export class BodyRounder {
  /** How the numbers can vary together, for a mean square shift of the lines of one unit. */
  private readonly covariance: Float64Array[];

  /** The body must be closed. */
  constructor(
    private readonly body: Body,
    private readonly sector: Sector,
  ) {
    const vertices = verticesOf(body);
    const equations = linearise(body, closureOf(sector, body.winding), onPath(vertices));
    const line = sector.samples.length;
    this.covariance = body.numbers.map((_, at) => equations.solve(this.rowOf(at, line)));
  }

  round(random: Random): Rounded | undefined {
    const terms: Term[] = [];
    const { phrases, heading, closing } = this.arrange(terms, random);
    const mean = Float64Array.from(this.body.numbers);
    const covariance = this.covariance.map((row) => row.slice());
    const spread = new Float64Array(mean.length);
    /** How much a sum of the numbers can still vary. It leaves in `spread` how each number varies with it. */
    const varianceOf = (row: Float64Array): number => {
      spread.fill(0);
      for (let i = 0; i < row.length; i++) {
        for (let j = 0; j < row.length && row[i] !== 0; j++) spread[j] += row[i] * covariance[i][j];
      }
      return dot(spread, row);
    };
    const fix = (row: Float64Array, value: number): void => {
      const [variance, miss] = [varianceOf(row) + 1e-12, value - dot(mean, row)];
      for (let i = 0; i < mean.length; i++) {
        mean[i] += (spread[i] * miss) / variance;
        for (let j = 0; j < mean.length; j++) covariance[i][j] -= (spread[i] * spread[j]) / variance;
      }
    };
    const strictness = STRICTNESS.least * pow(STRICTNESS.most / STRICTNESS.least, random.next());
    const cheapest = (wanted: number, variance: number, priceOf: (whole: number) => number): number => {
      const reach = Math.min(WIDEST_SEARCH, 1 + Math.sqrt((3 * Math.max(0, variance)) / strictness));
      let [best, least] = [Math.round(wanted), Infinity];
      for (let whole = Math.ceil(wanted - reach); whole <= wanted + reach; whole++) {
        const cost =
          priceOf(whole) + (strictness * square(whole - wanted)) / (Math.abs(variance) + 1e-9) + random.next();
        if (cost < least) [best, least] = [whole, cost];
      }
      return best;
    };

    // One turn is left to follow from the others, since together they must come to the winding.
    const turns = [...terms.filter(({ isTurn }) => isTurn), closing];
    const last = random.pick(turns.filter(({ isOutermost }) => isOutermost));
    const rotation = (FULL_TURN * this.body.winding) / this.sector.order;
    const moves = terms.filter(({ isTurn }) => !isTurn);
    const anchor = random.pick(moves);
    anchor.whole = random.pick(CHEAP_LENGTHS);
    if (
      !moves.every(
        ({ row }) => dot(mean, row) > 0 && dot(mean, row) * anchor.whole < LONGEST_MOVE * dot(mean, anchor.row),
      )
    )
      return undefined;
    // Unless the copies start at all sorts of angles, the first must set out at a whole one.
    const start = { row: heading, isTurn: true, isOutermost: false, whole: 0 };
    const queue = [...(Number.isInteger(rotation) ? [start] : []), ...turns, ...moves]
      .filter((term) => term !== last && term !== anchor)
      .map((term) => ({ term, doubt: varianceOf(term.row) * (0.5 + random.next()) }))
      .sort((a, b) => a.doubt - b.doubt);
    for (const { term } of queue) {
      if (term.isTurn) {
        const offset = term === closing ? rotation : 0;
        term.whole = cheapest(dot(mean, term.row) + offset, varianceOf(term.row), term === start ? () => 0 : turnPrice);
        fix(term.row, term.whole - offset);
        continue;
      }
      const unit = dot(mean, anchor.row) / anchor.whole;
      const ratioTo = (whole: number): Float64Array =>
        term.row.map((own, at) => own - (whole / anchor.whole) * anchor.row[at]);
      const wanted = dot(mean, term.row) / unit;
      const variance = varianceOf(ratioTo(wanted)) / square(unit);
      term.whole = Math.max(
        1,
        cheapest(wanted, variance, (whole) => (whole < 1 ? Infinity : movePrice(whole))),
      );
      fix(ratioTo(term.whole), 0);
    }
    last.whole = Math.round(dot(mean, last.row));
    return { outline: outlineOf(phrases), heading: dot(mean, heading), unit: dot(mean, anchor.row) / anchor.whole };
  }

  private rowOf(place: number, factor: number): Float64Array {
    const row = new Float64Array(this.body.numbers.length);
    row[place] = factor;
    return row;
  }

  /** A loop may make its turn first or last in each iteration, which changes the turns beside it. Either is tried. */
  private arrange(terms: Term[], random: Random): { phrases: Phrase[]; heading: Float64Array; closing: Term } {
    const termOf = (row: Float64Array, isTurn: boolean, isOutermost: boolean): Term => {
      const term = { row, isTurn, isOutermost, whole: 0 };
      terms.push(term);
      return term;
    };
    /** The items without their first turn, that turn, and the turn that they still owe at their end. */
    const listOf = (
      items: readonly Item[],
      isOutermost: boolean,
    ): [Phrase[], first: Float64Array, owed: Float64Array] => {
      const phrases: Phrase[] = [];
      let [first, owed] = [this.rowOf(0, 0), this.rowOf(0, 0)];
      for (const item of items) {
        let turn = sum(owed, this.rowOf(item.turn, 1 / RADIANS_PER_DEGREE));
        let phrase: Phrase;
        if ('length' in item) {
          [phrase, owed] = [
            { move: termOf(this.rowOf(item.length, 1), false, false), isJump: item.isJump },
            this.rowOf(0, 0),
          ];
        } else {
          const [body, lead, rest] = listOf(item.body, false);
          const inner = { turn: termOf(sum(lead, rest), true, false) };
          const turnsLast = random.chance(0.5);
          phrase = { count: item.count, body: turnsLast ? [...body, inner] : [inner, ...body] };
          [turn, owed] = turnsLast ? [sum(turn, lead), sum(this.rowOf(0, 0), lead, -1)] : [sum(turn, rest, -1), rest];
        }
        if (phrases.length === 0) first = turn;
        else phrases.push({ turn: termOf(turn, true, isOutermost) });
        phrases.push(phrase);
      }
      return [phrases, first, owed];
    };
    const [phrases, heading] = listOf(this.body.items, true);
    const closing = {
      row: sum(this.rowOf(0, 0), netTurnOf(phrases, this.rowOf(0, 0)), -1),
      isTurn: true,
      isOutermost: true,
      whole: 0,
    };
    return { phrases, heading, closing };
  }
}

function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let at = 0; at < a.length; at++) total += a[at] * b[at];
  return total;
}

function sum(a: Float64Array, b: Float64Array, times: number = 1): Float64Array {
  return a.map((value, at) => value + times * b[at]);
}

function netTurnOf(phrases: readonly Phrase[], zero: Float64Array): Float64Array {
  return phrases.reduce((net, phrase) => {
    if ('turn' in phrase) return sum(net, phrase.turn.row);
    return 'body' in phrase ? sum(net, netTurnOf(phrase.body, zero), phrase.count) : net;
  }, zero);
}

function outlineOf(phrases: readonly Phrase[]): Outline {
  return phrases.flatMap((phrase): Action[] => {
    if ('turn' in phrase) return [turning(phrase.turn.whole)];
    if ('body' in phrase) return [{ type: 'loop', count: phrase.count, body: outlineOf(phrase.body) }];
    const move: Action = { type: 'move', distance: phrase.move.whole };
    return phrase.isJump ? [{ ...NO_CHANGE, pen: PEN_UP }, move, { ...NO_CHANGE, pen: PEN_DOWN }] : [move];
  });
}
