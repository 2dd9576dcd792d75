/** Traces a drawing once, to learn how much room it needs. Limits and a size that the user left open follow from that. */
import { grammarOf, obeys } from '../../gp/grammar.js';
import { type LineArt, sizeOf } from '../../image/line-art.js';
import type { Program } from '../../language/program.js';
import { countSteps } from '../../language/steps.js';
import { Random } from '../../support/random.js';
import { uses } from '../parts.js';
import { BASE_SETTINGS, type Settings } from '../settings.js';
import type { SearchInput } from '../style.js';
import { placedOf, traceWithin, type Tracing } from './strokes/tracing.js';

const FOLLOWING = ['maxNodes', 'maxSteps', 'size'] as const;

interface Detail {
  settings: Settings;
  automatic: Record<(typeof FOLLOWING)[number], boolean>;
  tracings: Tracing[];
  /** The first tracing as a program, if the limits and the instructions allow one. */
  traced?: Program;
}

/** A limit that follows the drawing is this many times its tracing, in round numbers. */
const HEADROOM = 1.25;
const ROUND = { nodes: 100, steps: 1000, size: 64 };
/** The picture has this many pixels across the pen, and for each side's length of line, up to the target's own. */
const PIXELS = { pen: 1.5, line: 40 };
/** Evolution takes off a quarter or so. Tracings that begin this far over a user's limit may end within it. */
const OVERDRAFTS = [1.15, 1.3];

export function fitToDetail(art: LineArt, { settings: asked, given }: SearchInput): Detail {
  const isOpen = (key: keyof Settings & keyof typeof BASE_SETTINGS): boolean =>
    given ? given[key] === undefined : asked[key] === BASE_SETTINGS[key];
  const automatic = { maxNodes: isOpen('maxNodes'), maxSteps: isOpen('maxSteps'), size: isOpen('size') };
  const open = (key: (typeof FOLLOWING)[number]): number => (automatic[key] ? Infinity : asked[key]);
  const limits = { ...asked, maxNodes: open('maxNodes'), maxSteps: open('maxSteps') };
  const trace = (overdraft: number): Tracing =>
    traceWithin(art, { ...limits, maxNodes: limits.maxNodes * overdraft }, new Random(`${asked.seed}/first tracing`));
  const first = uses(asked, 'tracing') ? trace(1) : undefined;
  const program = first && placedOf(art, first, limits).program;
  const traced = program && obeys(program, grammarOf(limits)) ? program : undefined;
  const wanted = {
    maxNodes: roundedUp(HEADROOM * (traced?.length ?? 0), ROUND.nodes),
    maxSteps: roundedUp(HEADROOM * (traced ? countSteps(traced) : 0), ROUND.steps),
    size: sizeFor(art),
  };
  const settings = { ...asked };
  for (const key of FOLLOWING) if (automatic[key]) settings[key] = Math.max(asked[key], wanted[key]);
  if (!first || !traced) return { settings, automatic, tracings: [] };
  const isCut = first.looseness > 1 && limits.maxNodes < Infinity && uses(asked, 'evolution');
  return { settings, automatic, tracings: [first, ...(isCut ? OVERDRAFTS.map(trace) : [])], traced };
}

function roundedUp(value: number, step: number): number {
  return step * Math.ceil(value / step);
}

function sizeFor(art: LineArt): number {
  const length = art.spacing * art.strokes.reduce((sum, { points }) => sum + points.length / 2, 0);
  const side = Math.max(art.width, art.height);
  const wanted = side * Math.max(PIXELS.pen / art.penWidth, (PIXELS.line * length) / sizeOf(art) / sizeOf(art));
  return Math.min(side, roundedUp(wanted, ROUND.size));
}
