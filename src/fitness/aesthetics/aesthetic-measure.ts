/** An aesthetic measure: the fitness of a drawing that has no target, and how far apart two drawings look. */
import type { Program } from '../../language/program.js';
import { isDark } from '../../render/brightness.js';
import { CoarseRaster } from '../../render/coarse-raster.js';
import { square } from '../../support/portable-math.js';
import type { Canvas } from '../../turtle/canvas.js';
import { parseColour } from '../../turtle/colour.js';
import { Interpreter } from '../../turtle/interpreter.js';
import type { Segments } from '../../turtle/segments.js';
import type { Measure } from '../measure.js';
import { activityOf } from './activity.js';
import { formOf } from './form.js';
import { hueDistance } from './hue.js';
import { fitnessOf, type Multipliers, type Traits } from './multipliers.js';
import { hasSeam, paletteOf } from './palette.js';

export interface Assessment {
  traits: Traits;
  /** From 0 to 1, higher being better. */
  fitness: number;
  /** Not fit to show: a blank, a bare line, a plain outline, a hooked cross, or lost in its background. */
  isDull: boolean;
  /** The share of the canvas that has ink. */
  ink: number;
  /** The ink's mean lightness and chroma, from 0 to 1. */
  lightness: number;
  chroma: number;
  /** Feature vectors, which are close for drawings that look alike. */
  shape: number[];
  hues: number[];
}

/** A drawing below any of these is dull. */
const LEAST = { lines: 8, ink: 0.045, spread: 0.2, contrast: 0.4 };
/** Scales the colour trait where a channel wraps round (see `hasSeam`), which is otherwise a cheap way to more hues. */
const SEAM_PENALTY = 0.75;
/** How much a difference in hue counts beside one in shape. */
const HUE_WEIGHT = 0.45;
/** How much a difference in lightness or chroma counts beside one in hue. */
const TONE_WEIGHT = 0.2;

/** Judges drawings that have no target. */
export class AestheticMeasure {
  private readonly interpreter = new Interpreter(true);
  private readonly raster = new CoarseRaster();
  private readonly background: number;
  readonly isOnDark: boolean;

  constructor(
    readonly multipliers: Multipliers,
    background: string,
  ) {
    this.background = parseColour(background);
    this.isOnDark = isDark(background);
  }

  /** The lines of the program that was measured last. */
  get lines(): Segments {
    return this.interpreter.segments;
  }

  assess(program: Program): Assessment {
    const lines = this.interpreter.run(program);
    this.raster.draw(lines);
    const { symmetry, coverage, detail, ink, spread, isHookedCross, signature } = formOf(this.raster);
    const { colour, contrast, lightness, chroma, signature: hues } = paletteOf(this.raster, this.background);
    const traits = {
      ...activityOf(program),
      symmetry,
      coverage,
      detail,
      colour: hasSeam(lines) ? SEAM_PENALTY * colour : colour,
    };
    const isBare = lines.count < LEAST.lines || ink < LEAST.ink || spread < LEAST.spread;
    return {
      traits,
      fitness: lines.count === 0 ? 0 : fitnessOf(traits, this.multipliers),
      isDull: isBare || contrast < LEAST.contrast || isHookedCross,
      ink,
      lightness,
      chroma,
      shape: signature,
      hues,
    };
  }
}

/** 0 for two drawings that look the same, and about 1 for two that have nothing in common. */
export function visualDistance(one: Assessment, other: Assessment): number {
  return distance(one.shape, other.shape) + HUE_WEIGHT * distance(one.hues, other.hues);
}

/** From 0 for the same colours to about 0.5 for opposite ones. Neighbouring hues, such as blue and violet, are 1/12 apart. */
export function colourDistance(one: Assessment, other: Assessment): number {
  const tone = Math.abs(one.lightness - other.lightness) + Math.abs(one.chroma - other.chroma);
  return hueDistance(one.hues, other.hues) + TONE_WEIGHT * tone;
}

export function distance(one: readonly number[], other: readonly number[]): number {
  let squares = 0;
  for (let at = 0; at < one.length; at++) squares += square(one[at] - other[at]);
  return Math.sqrt(squares);
}

/** Every dull drawing ranks below every other, but the dull are still ranked among themselves, so that a search can improve them. */
export function errorOf({ fitness, isDull, ink }: Assessment): number {
  return ink === 0 ? Infinity : 1 - fitness + Number(isDull);
}

export function looksMeasure(multipliers: Multipliers, canvas: Canvas): Measure {
  const measure = new AestheticMeasure(multipliers, canvas.background);
  return (program): number => errorOf(measure.assess(program));
}
