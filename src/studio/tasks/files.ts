/** The tasks that import and export files. */
import { MAP_TRAITS } from '../../styles/map/traits.js';
import { PAPER } from '../../styles/looks/canvas.js';
import { DEFAULT_PAPER, PAPER_NAMES } from '../../render/plotter/paper.js';
import type { RunTarget } from '../runs/records.js';
import { parse } from 'node:path';
import { MOST_MULTIPLIER, TRAITS } from '../../fitness/aesthetics/multipliers.js';
import { EXPORTERS } from '../../formats/exporters.js';
import { PICTURES } from '../../formats/pictures.js';
import { decodeTurtle, foreignPicture } from '../../formats/read.js';
import type { Turtle } from '../../formats/turtle.js';
import { decodeImage } from '../../image/target.js';
import { decodeBundle, isBundle, printBundle } from '../../pools/bundle.js';
import { Library } from '../../pools/library.js';
import { POPULATION_SIZE } from '../../pools/manifest.js';
import { isPoolName } from '../../pools/pool-directory.js';
import { keepTurtles } from '../../pools/sources.js';
import { encodePixels } from '../../render/pixels.js';
import { InputError, type Warn } from '../../support/errors.js';
import { imageFormatOf } from '../../support/sniff.js';
import type { AddedTurtles, Choices, Download, Draft, TurtleView } from '../protocol.js';
import type { Upload } from '../requests.js';
import { viewOf } from '../turtle-view.js';
import { fileOf, freePoolName, turtleOf } from './conversions.js';

/** Where a turtle goes that is imported with no pool in view. */
const INBOX = 'Imported';
/** The longer side of a target as the page shows it. */
const PREVIEW_SIZE = 1024;

export function choices(): Choices {
  const titles = (table: Record<string, { title: string }>): Record<string, string> =>
    Object.fromEntries(Object.entries(table).map(([name, { title }]) => [name, title]));
  const breeding = { traits: TRAITS, mostMultiplier: MOST_MULTIPLIER, populationSize: POPULATION_SIZE };
  const mapTraits = Object.fromEntries(
    Object.entries(MAP_TRAITS).map(([name, { description }]) => [name, description]),
  );
  const papers = [...new Set([DEFAULT_PAPER, ...PAPER_NAMES])];
  return { mapTraits, papers, lightPaper: PAPER, pictures: titles(PICTURES), programs: titles(EXPORTERS), ...breeding };
}

async function turtlesIn({ bytes, file }: Upload, warn: Warn): Promise<Turtle[]> {
  if (holdsPool({ bytes, file })) return decodeBundle(bytes, file, warn).entries.map(({ turtle }) => turtle);
  const turtle = await decodeTurtle(bytes, file, { warn });
  return [{ ...turtle, name: turtle.name ?? parse(file).name }];
}

function holdsPool({ bytes, file }: Upload): boolean {
  return !imageFormatOf(bytes) && isBundle(bytes, file);
}

async function keep(library: string, pool: string, turtles: Turtle[], warnings: string[]): Promise<AddedTurtles> {
  const additions = await keepTurtles(pool, turtles, { library });
  const ids = additions.map(({ turtle }) => turtle.id);
  return { pool, ids, added: additions.filter(({ added }) => added).length, warnings };
}

export async function addDraft(folder: string, pool: string, draft: Draft): Promise<AddedTurtles> {
  return keep(folder, pool, [await turtleOf(folder, draft)], []);
}

export async function addFile(folder: string, pool: string, upload: Upload): Promise<AddedTurtles> {
  const warnings: string[] = [];
  return keep(folder, pool, await turtlesIn(upload, (warning) => warnings.push(warning)), warnings);
}

export async function importPool(folder: string, upload: Upload): Promise<AddedTurtles> {
  if (!holdsPool(upload)) return addFile(folder, INBOX, upload);
  const warnings: string[] = [];
  const { bytes, file } = upload;
  const { name: own } = decodeBundle(bytes, file);
  const name = await freePoolName(new Library(folder), isPoolName(`${own} 100`) ? own : INBOX);
  const library = new Library(folder, { warn: (warning) => warnings.push(warning) });
  const ids = (await library.importBundle(bytes, file, name)).entries.map(({ turtle }) => turtle.id);
  return { pool: name, ids, added: ids.length, warnings };
}

export async function readFile(_: string, upload: Upload): Promise<{ turtle: TurtleView; warnings: string[] }> {
  if (holdsPool(upload)) throw new InputError(`${upload.file} is a whole pool: import it in the library`);
  const warnings: string[] = [];
  const [turtle] = await turtlesIn(upload, (warning) => warnings.push(warning));
  return { turtle: viewOf(turtle), warnings };
}

/** Checks that an upload can be a target, and makes the copy that the page shows. */
export async function prepareTarget(_: string, { bytes, file }: Upload, background?: string): Promise<RunTarget> {
  // Not `decodeTarget`, which takes the name for a path and looks beside it.
  const original = (await foreignPicture(bytes, file)) ?? bytes;
  const target = await decodeImage(original, file, { background });
  const size = Math.min(PREVIEW_SIZE, Math.max(target.width, target.height));
  return { original, preview: await encodePixels(await target.atSize(size), 'png') };
}

export async function exportPool(folder: string, name: string): Promise<Download> {
  const pool = await new Library(folder).open(name);
  return { files: [fileOf(`${name}.pool`, printBundle(pool))], warnings: pool.warnings };
}
