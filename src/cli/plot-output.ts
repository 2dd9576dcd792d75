/** What `render` writes and prints for a pen plotter. */
import { dirname, extname } from 'node:path';
import { type PlotLengths, type PlotOptions, plotTurtle } from '../formats/plot.js';
import type { Turtle } from '../formats/turtle.js';
import { readResult } from '../run/storage/result.js';
import { InputError } from '../support/errors.js';
import { writeWhole } from '../support/files.js';
import { refuseToOverwriteInputs } from '../support/refuse-overwrite.js';
import { isStandardOutput } from '../support/standard-streams.js';
import { counted } from '../support/text.js';
import { oneLine, print, printJson, tell, warn } from './output.js';

export interface PlotRequest extends PlotOptions {
  /** The files that were read, the turtle's own last. */
  inputs: string[];
  out: string;
  filePerPen?: boolean;
  preview?: string;
  json?: boolean;
}

function describe({ lineMetres, travelMetres, paths }: PlotLengths): string {
  return `${lineMetres.toFixed(2)} m of line in ${counted(paths, 'path')}, ${travelMetres.toFixed(2)} m of travel`;
}

export async function writePlot(turtle: Turtle, request: PlotRequest): Promise<void> {
  const { inputs, out, filePerPen, preview, json } = request;
  if (filePerPen && isStandardOutput(out)) throw new InputError('--file-per-pen needs the name of a file for --out');
  if (preview === out) throw new InputError('--preview and --out need a file each');
  if (preview !== undefined && !isStandardOutput(preview) && extname(preview).toLowerCase() !== '.png') {
    throw new InputError(`--preview is a PNG, so ${preview} must end in .png`);
  }
  const run = await readResult(dirname(inputs[inputs.length - 1]));
  const plot = plotTurtle(turtle, { ...request, target: run?.target });

  const stem = out.slice(0, out.length - extname(out).length);
  const pens = plot.pens.map((pen, index) => ({
    ...pen,
    file: filePerPen ? `${stem}-${index + 1}-${pen.colour.slice(1)}${extname(out)}` : out,
  }));
  const files = new Map<string, string | Buffer>([[out, plot.svg]]);
  if (filePerPen) for (const { file, svg } of pens) files.set(file, svg);
  if (preview !== undefined) files.set(preview, await plot.preview());
  await refuseToOverwriteInputs([...files.keys()], [...inputs, ...(run?.target ? [run.target] : [])]);
  for (const [file, content] of files) await writeWhole(file, content);

  const { svg, preview: _, warnings, ...figures } = plot;
  warnings.forEach(warn);
  if (json) {
    printJson({
      file: out,
      format: 'plotter',
      warnings,
      ...figures,
      pens: pens.map(({ svg, ...pen }) => pen),
      preview,
    });
    return;
  }
  for (const file of files.keys()) if (!isStandardOutput(file)) print(oneLine(file));
  if (pens.length > 1) pens.forEach((pen, index) => tell(`Pen ${index + 1}, ${pen.colour}: ${describe(pen)}`));
  tell(`${describe(plot)}, with a pen of ${plot.penWidth} mm on ${plot.paper.width} × ${plot.paper.height} mm`);
}
