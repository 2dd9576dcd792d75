/** A draft as the files of a picture or of a program in another language. */
import { fileStemOf } from '../../formats/export/file-names.js';
import { type ExportFormat, exportTurtle } from '../../formats/exporters.js';
import { type PictureFormat, PICTURES, renderTurtle } from '../../formats/pictures.js';
import type { Download, ExportRequest } from '../protocol.js';
import { fileOf, turtleOf } from '../tasks/conversions.js';

export async function exportDraft(
  folder: string,
  request: ExportRequest,
  onProgress: (share: number) => void,
): Promise<Download> {
  const { turtle: draft, format, ...options } = request;
  const turtle = await turtleOf(folder, draft);
  const nameOf = (suffix: string): string => fileStemOf(turtle, suffix) + suffix;
  if (Object.hasOwn(PICTURES, format)) {
    const { content, warnings } = await renderTurtle(turtle, format as PictureFormat, {
      ...options,
      ...{ onProgress },
    });
    return { files: [fileOf(nameOf(PICTURES[format as PictureFormat].suffixes[0]), content)], warnings };
  }
  const { files, warnings } = exportTurtle(turtle, format as ExportFormat);
  return { files: files.map(({ suffix, content }) => fileOf(nameOf(suffix), content)), warnings };
}
