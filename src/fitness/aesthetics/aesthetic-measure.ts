import type { Program } from '../../language/program.js';
import { CoarseRaster } from '../../render/coarse-raster.js';
import type { Canvas } from '../../turtle/canvas.js';
import { parseColour } from '../../turtle/colour.js';
import { Interpreter } from '../../turtle/interpreter.js';
import type { Measure } from '../measure.js';
import { activityOf } from './activity.js';
import { formOf } from './form.js';
import { fitnessOf, type Multipliers, type Traits } from './multipliers.js';
import { hasSeam, paletteOf } from './palette.js';

export interface Review {
  traits: Traits;
  /** From 0 to 1, higher being better. */
  fitness: number;
  /** Not fit to show: a blank, a bare line, a plain outline, a hooked cross, or lost in its background. */
  isDull: boolean;
  /** The share of the canvas that has ink. */
  ink: number;
  shape: number[];
  hues: number[];
}

/** A drawing below any of these is dull. */
const LEAST = { lines: 8, ink: 0.045, spread: 0.2, contrast: 0.4 };
/** What is left of the colour trait when there is a seam. Without it, evolution buys more hues with seams. */
const SEAMED = 0.75;
/** How much a difference in hue counts beside one in shape. */
const HUE_WEIGHT = 0.45;

/** Judges drawings that have no target. */
export class AestheticMeasure {
  private readonly interpreter = new Interpreter(true);
  private readonly sketch = new CoarseRaster();
  private readonly background: number;

  constructor(
    private readonly multipliers: Multipliers,
    background: string,
  ) {
    this.background = parseColour(background);
  }

  review(program: Program): Review {
    const lines = this.interpreter.run(program);
    this.sketch.draw(lines);
    const { symmetry, coverage, detail, ink, spread, isHookedCross, signature } = formOf(this.sketch);
    const { colour, contrast, signature: hues } = paletteOf(this.sketch, this.background);
    const traits = {
      ...activityOf(program),
      symmetry,
      coverage,
      detail,
      colour: hasSeam(lines) ? SEAMED * colour : colour,
    };
    const isBare = lines.count < LEAST.lines || ink < LEAST.ink || spread < LEAST.spread;
    return {
      traits,
      fitness: lines.count === 0 ? 0 : fitnessOf(traits, this.multipliers),
      isDull: isBare || contrast < LEAST.contrast || isHookedCross,
      ink,
      shape: signature,
      hues,
    };
  }
}

/** 0 for two drawings that look the same, and about 1 for two that have nothing in common. */
export function unlikeness(one: Review, other: Review): number {
  return distance(one.shape, other.shape) + HUE_WEIGHT * distance(one.hues, other.hues);
}

function distance(one: readonly number[], other: readonly number[]): number {
  let squares = 0;
  for (let at = 0; at < one.length; at++) squares += (one[at] - other[at]) ** 2;
  return Math.sqrt(squares);
}

/** Every dull drawing ranks below every other, but keeps its grade, so that a search can climb out of dullness. */
export function looksMeasure(multipliers: Multipliers, canvas: Canvas): Measure {
  const critic = new AestheticMeasure(multipliers, canvas.background);
  return (program): number => {
    const { fitness, isDull, ink } = critic.review(program);
    return ink === 0 ? Infinity : 1 - fitness + Number(isDull);
  };
}
