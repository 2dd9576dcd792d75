/** Writes the regular figure that a shaky drawing was meant to be. */
import { join } from 'node:path';
import { printTurtleXml } from '../../formats/turtle-xml.js';
import type { Turtle } from '../../formats/turtle.js';
import { printIndented } from '../../language/print.js';
import { encodePixels, type Pixels, rasterise } from '../../render/pixels.js';
import type { Drawing } from '../../styles/style.js';
import { writeWhole } from '../../support/files.js';
import { linesOn } from '../../turtle/canvas.js';
import { removeFiles, RUN_FILES } from '../storage/folder.js';

/** Returns the figure's picture. With no figure, it removes any that the run had before it was resumed. */
export async function writeTidy(folder: string, tidy: (Turtle & Drawing) | undefined): Promise<Pixels | undefined> {
  if (!tidy) {
    await removeFiles(folder, [RUN_FILES.tidyTcode, RUN_FILES.tidyTurtle, RUN_FILES.tidyPng]);
    return undefined;
  }
  const picture = await rasterise(linesOn(tidy.program, tidy.canvas), tidy.canvas);
  await Promise.all([
    writeWhole(join(folder, RUN_FILES.tidyTcode), `${printIndented(tidy.program)}\n`),
    writeWhole(join(folder, RUN_FILES.tidyTurtle), printTurtleXml(tidy)),
    writeWhole(join(folder, RUN_FILES.tidyPng), await encodePixels(picture, 'png')),
  ]);
  return picture;
}
