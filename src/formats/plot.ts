/** A turtle for a pen plotter: its files, a preview, its lengths, and warnings of what will not come out well. */
import { brightnessOf } from '../render/brightness.js';
import { layOutPlot, MOST_PENS, type Plot, type PlotterOptions } from '../render/plotter/plot.js';
import { toPlotterSvg } from '../render/plotter/svg.js';
import { quoted } from '../support/shell.js';
import { withCommas } from '../support/text.js';
import { parseColour, toHex } from '../turtle/colour.js';
import { kindOf } from './drawing-kind.js';
import { type Scene, sceneOf, type SceneOptions } from './scene.js';
import type { Turtle } from './turtle.js';

export interface PlotOptions extends SceneOptions, PlotterOptions {
  /** The picture that a painting was made from, for the command that its warning gives. */
  target?: string;
}

export interface PlotLengths {
  lineMetres: number;
  /** Between paths, with the pen up. */
  travelMetres: number;
  paths: number;
}

export interface Plotted extends PlotLengths {
  /** All pens, a layer for each. */
  svg: string;
  /** In millimetres. */
  paper: { width: number; height: number };
  penWidth: number;
  /** In the order of plotting. `colour` is `#rrggbb`. */
  pens: (PlotLengths & { colour: string; svg: string })[];
  /** A PNG of the finished sheet, whose longer side is the option `size`, or 2,000 pixels. */
  preview: () => Promise<Buffer>;
  warnings: string[];
}

/** A background this bright, of 255, is as good as plain paper. */
const NEARLY_WHITE = 240;
/** A pen that is this many times broader or finer than a pen drawing's lines visibly changes its tones. */
const WIDTH_TOLERANCE = 1.35;

/** Writes no file. A pen drawing keeps its own pens, and anything else gets one, unless the options say otherwise. */
export function plotTurtle(turtle: Turtle, options: PlotOptions = {}): Plotted {
  return plotScene(sceneOf(turtle, options), options);
}

export function plotScene({ lines, canvas, turtle, warnings }: Scene, options: PlotOptions): Plotted {
  const kind = kindOf(turtle.program, lines, canvas);
  const plot = layOutPlot(lines, canvas, {
    ...options,
    pens: options.pens ?? (kind === 'pen drawing' ? MOST_PENS : 1),
  });
  if (kind === 'painting') {
    const command = `evoturtle evolve ${quoted(options.target ?? 'PICTURE')} --style pen --out drawing`;
    warnings.push(
      `a painting will not work on a plotter, since ink cannot hide the strokes under it; for line art, run: ${command}`,
    );
  } else warnings.push(...colourWarnings(plot));
  const ratio = plot.penWidth / plot.lineWidth;
  if (kind === 'pen drawing' && Math.max(ratio, 1 / ratio) > WIDTH_TOLERANCE) {
    const lineWidth = Number((ratio * (turtle.canvas ?? canvas).lineWidth).toPrecision(2));
    warnings.push(
      `on this paper the drawing is for a pen of ${Number(plot.lineWidth.toPrecision(2))} mm, so it will come out too ` +
        `${ratio > 1 ? 'dense' : 'faint'}: change the paper, or evolve it with --line-width ${lineWidth}`,
    );
  }
  return {
    svg: toPlotterSvg(plot, turtle.name),
    paper: plot.paper,
    penWidth: plot.penWidth,
    ...lengthsOf(plot.layers),
    pens: plot.layers.map((layer) => ({
      colour: toHex(layer.colour),
      svg: toPlotterSvg(plot, turtle.name, [layer]),
      ...lengthsOf([layer]),
    })),
    // sharp takes a while to load, and the SVG does without it.
    preview: async () => (await import('../render/plotter/preview.js')).previewPlot(plot, options.size),
    warnings,
  };
}

function colourWarnings({ background, colours, layers }: Plot): string[] {
  const warnings: string[] = [];
  if (brightnessOf(parseColour(background)) < NEARLY_WHITE) {
    warnings.push(`a plotter draws no background, so use paper of about ${background}`);
  }
  if (colours > layers.length) {
    const drawnWith =
      layers.length === 1 ? 'one pen; ask for more pens to get a layer for each' : `${layers.length} pens`;
    warnings.push(`${withCommas(colours)} colours are drawn with ${drawnWith}`);
  }
  return warnings;
}

function lengthsOf(layers: Plot['layers']): PlotLengths {
  const metres = (key: 'lineLength' | 'travel'): number =>
    Math.round(layers.reduce((sum, layer) => sum + layer[key], 0)) / 1000;
  const paths = layers.reduce((sum, layer) => sum + layer.paths.length, 0);
  return { lineMetres: metres('lineLength'), travelMetres: metres('travel'), paths };
}
