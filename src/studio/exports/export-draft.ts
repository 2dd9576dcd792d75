/** A draft as the files of a picture, of a plot, or of a program in another language. */
import { fileStemOf } from '../../formats/export/file-names.js';
import { type ExportFormat, exportTurtle } from '../../formats/exporters.js';
import { type PictureFormat, PICTURES, renderTurtle } from '../../formats/pictures.js';
import { plotTurtle, type Plotted } from '../../formats/plot.js';
import type { Download, ExportRequest, PlotPreview } from '../protocol.js';
import { fileOf, turtleOf } from '../tasks/conversions.js';

export async function exportDraft(
  folder: string,
  request: ExportRequest,
  onProgress: (share: number) => void,
): Promise<Download> {
  const { turtle: draft, format, isPreview, hasFilePerPen, ...options } = request;
  const turtle = await turtleOf(folder, draft);
  const fileWith = (suffix: string, content: string | Buffer): Download['files'][number] =>
    fileOf(fileStemOf(turtle, suffix) + suffix, content);
  if (format === 'plotter') {
    const plot = plotTurtle(turtle, options);
    const { svg, pens, warnings } = plot;
    if (isPreview) return { files: [], warnings, plot: await previewOf(plot) };
    const perPen = pens.map((pen, at) => fileWith(`-${at + 1}-${pen.colour.slice(1)}.svg`, pen.svg));
    return { files: hasFilePerPen ? perPen : [fileWith('.svg', svg)], warnings };
  }
  if (Object.hasOwn(PICTURES, format)) {
    const { content, warnings } = await renderTurtle(turtle, format as PictureFormat, { ...options, onProgress });
    return { files: [fileWith(PICTURES[format as PictureFormat].suffixes[0], content)], warnings };
  }
  const { files, warnings } = exportTurtle(turtle, format as ExportFormat);
  return { files: files.map(({ suffix, content }) => fileWith(suffix, content)), warnings };
}

async function previewOf(plot: Plotted): Promise<PlotPreview> {
  const { pens, penWidth, lineMetres, travelMetres } = plot;
  const png = (await plot.preview()).toString('base64');
  return { png, pens: pens.map(({ colour }) => colour), penWidth, lineMetres, travelMetres };
}
