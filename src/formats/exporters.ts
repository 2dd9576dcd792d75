/** The one table of the languages that a turtle can be written in. */
import { checkCount } from '../render/check-count.js';
import { InputError } from '../support/errors.js';
import { art, MOST_COLUMNS } from './export/art.js';
import type { Backend, ExportOptions } from './export/backend.js';
import { kturtle, kturtleClassic } from './export/kturtle.js';
import { logo } from './export/logo.js';
import { ludusSource } from './export/ludus-source.js';
import { ludus } from './export/ludus.js';
import * as native from './export/native.js';
import { python } from './export/python.js';
import { vrmath } from './export/vrmath.js';
import type { Turtle } from './turtle.js';

export type { ExportOptions };

export const EXPORTERS = {
  tcode: native.tcode,
  turtle: native.turtle,
  ludus,
  'ludus-source': ludusSource,
  art,
  kturtle,
  'kturtle-classic': kturtleClassic,
  vrmath,
  logo,
  python,
} as const satisfies Record<string, Backend>;

export type ExportFormat = keyof typeof EXPORTERS;

export const EXPORT_FORMATS = Object.keys(EXPORTERS) as ExportFormat[];

export interface Exported {
  /** The program first, and then any file that belongs beside it under the same name. */
  files: { suffix: string; content: string }[];
  /** What the destination cannot show, in one line each. */
  warnings: string[];
}

/** A turtle in another language. Writes no file. */
export function exportTurtle(turtle: Turtle, format: ExportFormat, options: ExportOptions = {}): Exported {
  if (!Object.hasOwn(EXPORTERS, format)) {
    throw new InputError(`${format} is not a format: choose from ${EXPORT_FORMATS.join(', ')}`);
  }
  checkCount('columns', options.columns, MOST_COLUMNS);
  const backend = EXPORTERS[format];
  const warnings: string[] = [];
  const contents = backend.write(turtle, options, (warning) => warnings.push(warning));
  return { files: contents.map((content, index) => ({ suffix: backend.suffixes[index], content })), warnings };
}
