/** Reads the target, once, into all that the figure search needs of it. */
import { grammarOf } from '../../gp/grammar.js';
import { refuseLexicase } from '../../gp/tree-algorithm.js';
import { canvasOfReading } from '../../image/estimate-canvas.js';
import { readSkeleton, type Skeleton } from '../../image/skeleton.js';
import type { Program } from '../../language/program.js';
import { InputError } from '../../support/errors.js';
import { usableAncestors } from '../ancestors.js';
import type { Settings } from '../settings.js';
import type { Problem, SearchInput } from '../style.js';
import { type ColourPrefix, colourPrefixFor, leavingRoomFor, stripped } from './colour-prefix.js';

export interface FigureProblem extends Problem {
  skeleton: Skeleton;
  /** With a target of one ink, the islands evolve bare shapes and this colours them. */
  colourPrefix: ColourPrefix | undefined;
  /** The settings that the islands go by, which leave room for the colour prefix. */
  islandSettings: Settings;
  ancestors: Program[];
}

/** The target is read at its own size up to this. More keeps a large scan's hairlines, and takes longer. */
const LARGEST_READING = 1200;

export async function prepareFigure({ settings, target, ancestors, warn }: SearchInput): Promise<FigureProblem> {
  if (!target) throw new InputError('the figure style needs a target image');
  if (settings.fitness !== undefined) refuseLexicase(settings);
  const [image, pixels] = await Promise.all([
    target.atSize(Math.min(LARGEST_READING, Math.max(target.width, target.height))),
    target.atSize(settings.size),
  ]);
  const reading = readSkeleton(image, target.name);
  const { skeleton } = reading;
  const colourPrefix =
    skeleton.ink === undefined || settings.fitness !== undefined ? undefined : colourPrefixFor(skeleton.ink, settings);
  const islandSettings = colourPrefix ? leavingRoomFor(settings, colourPrefix) : settings;
  const shapes = ancestors.map(({ program }) => (colourPrefix ? stripped(program) : program));
  return {
    settings,
    canvas: canvasOfReading(reading, image, pixels, settings),
    target: pixels,
    skeleton,
    colourPrefix,
    islandSettings,
    ancestors: usableAncestors(shapes, grammarOf(islandSettings), warn),
  };
}
