/** All that a request may say. Every object is strict, so none can name a path or a fitness module. */
import { HOLDS } from '../styles/looks/hold.js';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { MULTIPLIERS_SCHEMA } from '../fitness/aesthetics/multipliers.js';
import { POPULATION_SIZE } from '../pools/manifest.js';
import { SETTINGS_SCHEMA } from '../styles/settings.js';
import { checked } from '../support/checked.js';
import { InputError } from '../support/errors.js';
import { LIMITS } from '../support/limits.js';
import { DEEPEST_TREE, LONGEST_NAME, MOST_UPLOAD_BYTES, RUN_STYLES } from './protocol.js';

/** The options of a route that takes a file or a program. */
export const LARGE = { bodyLimit: MOST_UPLOAD_BYTES };

const name = z.string().max(LONGEST_NAME);
const side = z.number().int().min(1).max(LIMITS.canvasSide);
/** A frame may reach beyond its canvas. */
const offset = z.number().min(-1e6).max(1e6);
const length = offset.min(0);
const colour = z.string().regex(/^#[\da-f]{6}$/i, 'must be #rrggbb');

const CANVAS = z.strictObject({
  width: side,
  height: side,
  lineWidth: z.number().min(0).max(LIMITS.canvasSide),
  background: colour,
  frame: z.strictObject({ x: offset, y: offset, width: length, height: length }),
});

export const DRAFT = z.strictObject({
  code: z.string(),
  name,
  canvas: CANVAS.optional(),
  score: z.strictObject({ mismatch: z.number().min(0).max(1), psnr: z.number() }).optional(),
  origin: z.strictObject({ pool: name, id: name }).optional(),
});

export const NEW_POOL = z.strictObject({
  name: name.optional(),
  from: name.optional(),
  ancestor: DRAFT.optional(),
  population: z
    .strictObject({
      size: z.number().int().min(POPULATION_SIZE.least).max(POPULATION_SIZE.most),
      background: colour,
      seed: name,
    })
    .partial()
    .optional(),
});

export const POOL_CHANGE = z
  .strictObject({
    name,
    multipliers: z.partialRecord(MULTIPLIERS_SCHEMA.keyType, MULTIPLIERS_SCHEMA.valueType),
    stray: z.number().min(0).max(1),
  })
  .partial();

export const TURTLE_CHANGE = DRAFT.pick({ code: true, name: true, canvas: true })
  .extend({ mark: z.enum(['liked', 'disliked']).nullable(), immortal: z.boolean(), baseVersion: name })
  .partial();

export const BREED = z
  .strictObject({ hold: z.enum(HOLDS), from: z.array(name).min(1).max(POPULATION_SIZE.most) })
  .partial()
  .default({});
export const GENERATION = z.object({ number: z.coerce.number().int().min(0) });
export const FAMILY_QUERY = z.strictObject({ depth: z.coerce.number().int().min(1).max(DEEPEST_TREE).optional() });

export const EXPORT = z
  .strictObject({
    turtle: DRAFT,
    format: name,
    size: side,
    background: colour.or(z.literal('transparent')),
    paper: name,
    pens: z.number().or(name),
    penWidth: z.number(),
    hasFilePerPen: z.boolean(),
    isPreview: z.boolean(),
  })
  .partial()
  .required({ turtle: true, format: true });
export const RUN_CHANGE = z.strictObject({ isRunning: z.boolean() });

/** `file` only names the bytes in messages, and is never opened. */
const UPLOAD = z.strictObject({ file: z.string().min(1).max(255).default('upload') });

const { maxSteps, lineWidth, background, pens, tones, map } = SETTINGS_SCHEMA.shape;
export const RUN_SETTINGS = z.strictObject({ maxSteps, lineWidth, background, pens, tones, map }).partial();
export const NEW_MAP = z.strictObject({ traits: map.unwrap(), background });
export const RUN_QUERY = UPLOAD.extend({
  ...RUN_SETTINGS.omit({ map: true }).shape,
  style: z.enum(RUN_STYLES).default('auto'),
  maxSteps: z.coerce.number().pipe(maxSteps).optional(),
  lineWidth: z.coerce.number().pipe(lineWidth.unwrap()).optional(),
});

export interface Upload {
  bytes: Uint8Array;
  file: string;
}

export function bodyOf<Schema extends z.ZodType>(request: FastifyRequest, schema: Schema): z.output<Schema> {
  if (hasFile(request)) throw new InputError('the request must be application/json');
  return checked(schema, request.body, 'the request');
}

export function hasFile(request: FastifyRequest): boolean {
  return Buffer.isBuffer(request.body);
}

export function uploadOf(request: FastifyRequest, query: z.ZodType<{ file: string }> = UPLOAD): Upload {
  if (!hasFile(request)) throw new InputError('the request must hold a file, as application/octet-stream');
  return { bytes: request.body as Buffer, file: checked(query, request.query, 'the query').file };
}
