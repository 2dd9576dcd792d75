/** Reads the target, once, into all that the figure search needs of it. */
import { grammarOf } from '../../gp/grammar.js';
import { refuseLexicase } from '../../gp/tree-algorithm.js';
import { readDrawing } from '../../image/clean-drawing.js';
import { canvasOfReading } from '../../image/estimate-canvas.js';
import { type LineArt, readLineArt } from '../../image/line-art.js';
import { readSkeleton, type Skeleton } from '../../image/skeleton.js';
import type { Program } from '../../language/program.js';
import { InputError } from '../../support/errors.js';
import { usableAncestors } from '../ancestors.js';
import type { Settings } from '../settings.js';
import type { Problem, SearchInput } from '../style.js';
import { type ColourPrefix, colourPrefixFor, leavingRoomFor, stripped } from './colour-prefix.js';
import { fitToDetail } from './detail.js';
import type { Tracing } from './strokes/tracing.js';

export interface FigureProblem extends Problem {
  skeleton: Skeleton;
  /** With a target of one ink, the islands evolve bare shapes and this colours them. */
  colourPrefix: ColourPrefix | undefined;
  /** The settings that the islands go by, which leave room for the colour prefix. */
  islandSettings: Settings;
  ancestors: Program[];
  /** The drawing at its own detail. A run that began before that was read has none, and only its islands go on. */
  art?: LineArt;
  /** The complete tracings that the stroke search starts from. */
  tracings?: Tracing[];
  /** The nodes of the first of them. */
  tracedNodes?: number;
}

/** The islands breed whole programs, which is slow and gains little beyond this many nodes. */
const ISLAND_NODES = 400;

export async function prepareFigure(input: SearchInput): Promise<FigureProblem> {
  const { target, ancestors, warn } = input;
  if (!target) throw new InputError('the figure style needs a target image');
  if (input.settings.fitness !== undefined) refuseLexicase(input.settings);
  const image = await readDrawing(target);
  const reading = readSkeleton(image, target.name);
  const art = readLineArt(image, target.name);
  const { settings: fitted, automatic, tracings, traced } = fitToDetail(art, input);
  const longest = ancestors.reduce((most, { program }) => Math.max(most, program.length), 0);
  const settings = automatic.maxNodes ? { ...fitted, maxNodes: Math.max(fitted.maxNodes, longest) } : fitted;
  const pixels = await target.atSize(settings.size);
  // The strokes' inks are read from more of the pixels, and know grey from a tint.
  const inks = new Set(art.strokes.map(({ ink }) => ink));
  const isOneInk = reading.skeleton.ink !== undefined && inks.size === 1;
  const skeleton = isOneInk ? { ...reading.skeleton, ink: art.strokes[0].ink } : reading.skeleton;

  const hasOwnFitness = settings.fitness !== undefined;
  // Only the islands can follow a user's fitness, so a tracing that is too long for them to find is given to them.
  const given = [
    ...ancestors.map(({ program }) => program),
    ...(hasOwnFitness && traced && traced.length > ISLAND_NODES ? [traced] : []),
  ];
  const room = given.reduce((most, { length }) => Math.max(most, 2 * length), ISLAND_NODES);
  const bounded = {
    ...settings,
    maxNodes: automatic.maxNodes || !hasOwnFitness ? Math.min(room, settings.maxNodes) : settings.maxNodes,
    maxSteps: automatic.maxSteps && room === ISLAND_NODES ? input.settings.maxSteps : settings.maxSteps,
  };
  const colourPrefix = skeleton.ink === undefined || hasOwnFitness ? undefined : colourPrefixFor(skeleton.ink, bounded);
  const islandSettings = colourPrefix ? leavingRoomFor(bounded, colourPrefix) : bounded;
  return {
    settings,
    automatic,
    canvas: canvasOfReading(reading, image, pixels, settings),
    target: pixels,
    skeleton,
    colourPrefix,
    islandSettings,
    ancestors: usableAncestors(colourPrefix ? given.map(stripped) : given, grammarOf(islandSettings), warn),
    art,
    tracings: hasOwnFitness ? [] : tracings,
    tracedNodes: traced?.length,
  };
}
