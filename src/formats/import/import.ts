/** Importing: runs a program in another language for its lines, and builds a turtle that draws the same lines. */
import { checkSteps } from '../../language/steps.js';
import type { Pixels } from '../../render/pixels.js';
import { InputError } from '../../support/errors.js';
import { type Canvas, fitOf, fitSegments, plainCanvas, sizeToFit } from '../../turtle/canvas.js';
import { toHex } from '../../turtle/colour.js';
import { drawProgram } from '../../turtle/interpreter.js';
import type { Box } from '../../turtle/segments.js';
import type { Turtle } from '../turtle.js';
import { assembleDrawing } from './assemble/assemble-drawing.js';
import type { ImportOptions, Language, Source } from './options.js';
import type { Drawing } from './recording-pen.js';
import { hasVisibleLine } from './route.js';

type Reader = (source: Source, options: ImportOptions, language: Language) => Drawing | Promise<Drawing>;

const kturtle = async (): Promise<Reader> => (await import('./kturtle/read.js')).readKTurtle;
const logo = async (): Promise<Reader> => (await import('./logo/read.js')).readLogo;

const READERS: Record<Language, () => Promise<Reader>> = {
  kturtle,
  'kturtle-classic': kturtle,
  vrmath: logo,
  logo,
  mswlogo: logo,
  ludus: async () => (await import('./ludus.js')).readLudus,
  art: async () => (await import('./art.js')).readArt,
  svg: async () => (await import('./svg/read.js')).readSvg,
};

/** In pixels. Thinner lines fade away, and thicker ones would run over the canvas's margin. */
const THINNEST_LINE = 0.5;
const THICKEST_LINE = 50;
/** In pixels. A page of another size, such as an icon or a poster, is scaled to the usual canvas. */
const SMALLEST_KEPT_PAGE = 256;
const LARGEST_KEPT_PAGE = 2048;

/** Runs a foreign program for its lines, of which there may be none. */
export async function runForeign(source: Source, language: Language, options: ImportOptions = {}): Promise<Drawing> {
  if (options.call !== undefined && READERS[language] !== logo) {
    throw new InputError(`--call is for Logo, and ${source.file} is ${language}`);
  }
  const read = await READERS[language]();
  const drawing = await read(source, options, language);
  if (drawing.leftOut.length > 0) {
    options.warn?.(`${source.file}: left out what a line drawing cannot hold: ${drawing.leftOut.join(', ')}`);
  }
  return drawing;
}

/** The same, for a caller that needs something to be drawn. */
export async function drawForeign(source: Source, language: Language, options: ImportOptions): Promise<Drawing> {
  const drawing = await runForeign(source, language, options);
  const read = language === 'svg' ? `${source.file} is SVG` : `${source.file} runs as ${drawing.language ?? language}`;
  if (drawing.lines.count === 0) throw new InputError(`${read}, but draws no lines`);
  if (!hasVisibleLine(drawing.lines, drawing.background)) {
    throw new InputError(
      `${read}, but no line can be seen: ` +
        `each is erased, or has the background’s colour (${toHex(drawing.background)})`,
    );
  }
  return drawing;
}

/** A turtle that draws the drawing, and how far from it any line is, as a share of the longer side. */
export function turtleOf(drawing: Drawing, file: string): { turtle: Turtle & { canvas: Canvas }; deviation: number } {
  const { program, deviation, scale } = assembleDrawing(drawing);
  checkSteps(program, file);
  // The program starts where the first line does. Framing its own lines keeps each in its place on a page.
  const { x, y, width, height } = drawProgram(program).bounds();
  const [left, top] = drawing.lines.points;
  const bounds = { x: left + x / scale, y: top + y / scale, width: width / scale, height: height / scale };
  return { turtle: { program, canvas: canvasOf(drawing, bounds) }, deviation };
}

function canvasOf(drawing: Drawing, bounds: Box = drawing.lines.bounds()): Canvas {
  return drawing.page ? canvasOfPage(drawing, drawing.page, bounds) : fittedCanvas(drawing);
}

/** The whole page, with the lines in their place on it. */
function canvasOfPage({ background, lineWidth }: Drawing, page: NonNullable<Drawing['page']>, bounds: Box): Canvas {
  const side = Math.max(page.width, page.height);
  const keepsSize = side >= SMALLEST_KEPT_PAGE && side <= LARGEST_KEPT_PAGE;
  const plain = plainCanvas(keepsSize ? Math.round(side) : undefined);
  const zoom = plain.width / side;
  const pixels = (length: number): number => Number((length * zoom).toFixed(3));
  return {
    ...sizeToFit(page, plain.width),
    lineWidth:
      lineWidth === undefined ? plain.lineWidth : Math.min(plain.width, Math.max(THINNEST_LINE, pixels(lineWidth))),
    background: toHex(background),
    frame: { x: pixels(bounds.x), y: pixels(bounds.y), width: pixels(bounds.width), height: pixels(bounds.height) },
  };
}

/** A plain canvas, which the lines fill. */
function fittedCanvas({ lines, background, lineWidth }: Drawing): Canvas {
  const canvas = { ...plainCanvas(), background: toHex(background) };
  if (lineWidth === undefined) return canvas;
  const pixels = lineWidth * fitOf(lines.bounds(), canvas.frame).scale;
  return { ...canvas, lineWidth: Number(Math.min(THICKEST_LINE, Math.max(THINNEST_LINE, pixels)).toFixed(2)) };
}

/** The drawing's true lines, on the canvas that its turtle gets. */
export async function pictureOf(drawing: Drawing): Promise<Pixels> {
  const { rasterise } = await import('../../render/pixels.js');
  const canvas = canvasOf(drawing);
  return rasterise(fitSegments(drawing.lines, canvas.frame), canvas);
}
