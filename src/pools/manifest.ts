/** `pool.json`: what a pool's folder says beyond its turtles' own files. */
import { z } from 'zod';
import { MULTIPLIERS_SCHEMA } from '../fitness/aesthetics/multipliers.js';
import { checked } from '../support/checked.js';
import { refuseNewerFormat } from '../support/format-version.js';
import { parseJson } from '../support/json.js';

export const MANIFEST = 'pool.json';
export const FORMAT_VERSION = 1;
/** More turtles than this cannot all be kept unlike each other. */
export const POPULATION_SIZE = { least: 2, usual: 24, most: 200 } as const;

/** The name of a turtle's file. It has no separators, so no manifest can point outside its folder. */
export const TURTLE_FILE = z.string().regex(/^[^./\\\0][^/\\\0]*\.turtle$/i, 'must name a .turtle file in the pool');

export const BREEDING_SCHEMA = z.object({
  size: z.number().int().min(POPULATION_SIZE.least).max(POPULATION_SIZE.most),
  generation: z.number().int().min(0),
  seed: z.string(),
  /** Part of each generation's seed, so that breeding again after an undo gives other children. */
  undone: z.number().int().min(0),
  multipliers: MULTIPLIERS_SCHEMA,
  stray: z.number().min(0).max(1),
  background: z.string().regex(/^#[\da-f]{6}$/i, 'must be #rrggbb'),
});

export const MARKS = { mark: z.enum(['liked', 'disliked']).optional(), immortal: z.boolean().optional() };

export const MANIFEST_SCHEMA = z.object({
  formatVersion: z.literal(FORMAT_VERSION),
  description: z.string().optional(),
  /** Only a population has it. */
  breeding: BREEDING_SCHEMA.optional(),
  turtles: z.array(z.object({ file: TURTLE_FILE, ...MARKS })),
});

export type Breeding = z.output<typeof BREEDING_SCHEMA>;
export type Manifest = z.output<typeof MANIFEST_SCHEMA>;

/** Reads one of the library's JSON files, and refuses one from a later release. */
export function parseStored<Schema extends z.ZodType>(
  schema: Schema,
  bytes: Uint8Array,
  file: string,
): z.output<Schema> {
  const value = parseJson(bytes, file);
  const version = (value as { formatVersion?: unknown } | null)?.formatVersion;
  refuseNewerFormat(file, version, FORMAT_VERSION);
  return checked(schema, value, `${file} is damaged`);
}

export function printStored(value: object): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}
