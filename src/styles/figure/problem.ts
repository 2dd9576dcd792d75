import { grammarOf } from '../../gp/grammar.js';
import { canvasOfReading } from '../../image/estimate-canvas.js';
import { readSkeleton, type Skeleton } from '../../image/skeleton.js';
import type { Program } from '../../language/program.js';
import { InputError } from '../../support/errors.js';
import { usableAncestors } from '../ancestors.js';
import type { Settings } from '../settings.js';
import type { Problem, SearchInput } from '../style.js';
import { type Coat, coatFor, stripped, underCoat } from './colour-prefix.js';
import { checkParts } from './parts.js';

export interface FigureProblem extends Problem {
  sketch: Skeleton;
  /** With a target of one ink, the islands evolve bare shapes and this colours them. */
  coat: Coat | undefined;
  /** The settings that the islands go by, which leave room for the coat. Size is charged for in their measure. */
  breeding: Settings;
  ancestors: Program[];
}

/** The target is read at its own size up to this. More keeps a large scan's hairlines, and takes longer. */
const LARGEST_READING = 1200;

export async function prepareFigure({ settings, target, ancestors, warn }: SearchInput): Promise<FigureProblem> {
  if (!target) throw new InputError('the figure style needs a target image');
  checkParts(settings);
  const [image, pixels] = await Promise.all([
    target.atSize(Math.min(LARGEST_READING, Math.max(target.width, target.height))),
    target.atSize(settings.size),
  ]);
  const reading = readSkeleton(image, target.name);
  const { sketch } = reading;
  const coat = sketch.ink === undefined || settings.fitness !== undefined ? undefined : coatFor(sketch.ink, settings);
  const breeding = { ...(coat ? underCoat(settings, coat) : settings), parsimony: 0 };
  const shapes = ancestors.map(({ program }) => (coat ? stripped(program) : program));
  return {
    settings,
    canvas: canvasOfReading(reading, image, pixels, settings),
    target: pixels,
    sketch,
    coat,
    breeding,
    ancestors: usableAncestors(shapes, grammarOf(breeding), warn),
  };
}
