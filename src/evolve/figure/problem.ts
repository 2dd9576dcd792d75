import { InputError } from '../../errors.js';
import { canvasOfReading } from '../../fitness/estimate-canvas.js';
import { readSketch, type Sketch } from '../../fitness/lines/sketch.js';
import type { Program } from '../../language/program.js';
import type { Settings } from '../settings.js';
import type { Brief, Problem } from '../style.js';
import { usableAncestors } from '../variation/ancestors.js';
import { grammarOf } from '../variation/grammar.js';
import { type Coat, coatFor, stripped, underCoat } from './coat.js';
import { checkParts } from './parts.js';

export interface FigureProblem extends Problem {
  sketch: Sketch;
  /** With a target of one ink, the islands evolve bare shapes and this colours them. */
  coat: Coat | undefined;
  /** The settings that the islands go by, which leave room for the coat. Size is charged for in their measure. */
  breeding: Settings;
  ancestors: Program[];
}

/** The target is read at its own size up to this. More keeps a large scan's hairlines, and takes longer. */
const LARGEST_READING = 1200;

export async function prepareFigure({ settings, target, ancestors, warn }: Brief): Promise<FigureProblem> {
  if (!target) throw new InputError('the figure style needs a target image');
  checkParts(settings);
  const [image, pixels] = await Promise.all([
    target.atSize(Math.min(LARGEST_READING, Math.max(target.width, target.height))),
    target.atSize(settings.size),
  ]);
  const reading = readSketch(image, target.name);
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
