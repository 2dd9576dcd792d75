/** Reads a line drawing: where its lines run, how wide they are, and in what colours. */
import type { Pixels } from '../render/pixels.js';
import { InputError } from '../support/errors.js';
import { unpackRgb } from '../turtle/colour.js';
import type { Box } from '../turtle/segments.js';
import { inkMaskOf } from './ink-mask.js';
import { contrast, inkOf, medianColour, paperOf, strongestColour } from './ink.js';
import { frameOf, lineWidthOf, slackOf } from './stroke-width.js';
import { thin } from './thinning.js';

/** A skeleton's lengths are in hundredths of its frame's longer side, from the frame's top left corner. */
export const SKELETON_SIZE = 100;

/** A drawing's centre lines, as plain data. */
export interface Skeleton {
  width: number;
  height: number;
  lineWidth: number;
  /** x, y for each point of the centre lines, about a quarter of a unit apart. */
  points: Float32Array;
  /** Where lines merge into a wider one, they lie beside its centre: at each point, by up to this. */
  slack: Float32Array;
  colours: Uint32Array;
  /** The colour of all the lines, if they have only one. */
  ink: number | undefined;
}

/** A skeleton, and where it lies in its image. */
export interface Reading {
  skeleton: Skeleton;
  paper: number;
  /** In the image's pixels. */
  frame: Box;
  lineWidth: number;
}

/** A frame with no width would shrink any drawing that has some to a point. */
const NARROWEST = 0.4;
/** A line thinner than this many pixels may nowhere show its full colour. */
const HAIRLINE = 2.8;
/** The centre of a line thicker than this is uncertain, by a share of the excess. */
const THICK_LINE = { width: 2.5, roughness: 0.08 };
/** There is one ink if this share of the line is within this contrast of it. */
const ONE_INK = { share: 0.96, contrast: 40 };
/** The share of a hairline, strongest first, that its colour is taken from. */
const TRUEST_SHARE = 0.2;

/** `name` says which image in the error for a blank one. */
export function readSkeleton(pixels: Pixels, name: string): Reading {
  const paper = paperOf(pixels);
  const ink = inkOf(pixels);
  const mask = ink && inkMaskOf(ink);
  const cells = mask && thin(mask.inked, mask.width);
  if (!ink || !mask || !cells?.length) throw new InputError(`${name} is blank: it has no lines to draw`);

  const { width, left, top, scale } = mask;
  const xs = cells.map((cell) => left + ((cell % width) + 0.5) / scale);
  const ys = cells.map((cell) => top + (Math.floor(cell / width) + 0.5) / scale);
  const apparentWidth = lineWidthOf(mask, cells);
  const isHairline = apparentWidth < HAIRLINE * Math.max(1, scale);
  const colours = cells.map((_, at) => strongestColour(pixels, ink, xs[at], ys[at], isHairline ? 1 : 0));
  const onlyInk = onlyInkOf(colours, paper, isHairline);
  const lineWidth =
    (onlyInk === undefined ? apparentWidth : lineWidthOf(mask, cells, contrast(onlyInk, paper))) / scale;
  const box = frameOf(mask, cells, apparentWidth);
  const frame = {
    x: left + box.x / scale,
    y: top + box.y / scale,
    width: box.width / scale,
    height: box.height / scale,
  };
  const unit = Math.max(frame.width, frame.height, lineWidth) / SKELETON_SIZE;
  const roughness = THICK_LINE.roughness * Math.max(0, lineWidth / unit - THICK_LINE.width);
  const skeleton = {
    width: Math.max(NARROWEST, frame.width / unit),
    height: Math.max(NARROWEST, frame.height / unit),
    lineWidth: lineWidth / unit,
    points: Float32Array.from({ length: 2 * cells.length }, (_, at) =>
      at % 2 === 0 ? (xs[at >> 1] - frame.x) / unit : (ys[at >> 1] - frame.y) / unit,
    ),
    slack: slackOf(mask, cells).map((slack) => slack / scale / unit + roughness),
    colours: Uint32Array.from(colours),
    ink: onlyInk,
  };
  return { skeleton, paper, frame, lineWidth };
}

function onlyInkOf(colours: readonly number[], paper: number, isHairline: boolean): number | undefined {
  const strongestFirst = colours.toSorted((a, b) => contrast(b, paper) - contrast(a, paper));
  const ink = medianColour(isHairline ? strongestFirst.slice(0, Math.ceil(TRUEST_SHARE * colours.length)) : colours);
  const [full, ground] = [unpackRgb(ink), unpackRgb(paper)];
  const isAlike = (colour: number): boolean => {
    if (colour === ink) return true;
    // A hairline may be any mixture of its ink and the paper.
    const share = isHairline ? contrast(colour, paper) / contrast(ink, paper) : 1;
    return unpackRgb(colour).every(
      (level, at) => Math.abs(level - ground[at] - share * (full[at] - ground[at])) <= ONE_INK.contrast,
    );
  };
  return colours.filter(isAlike).length >= ONE_INK.share * colours.length ? ink : undefined;
}
