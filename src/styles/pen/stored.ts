/** What a checkpoint holds of a pen drawing. */
import { z } from 'zod';
import { TILE_SCHEMA, TILED_PROBLEM_SCHEMA, TILED_STATE_SCHEMA } from '../paint/stored.js';
import { type StoredShape, typedArray } from '../stored-shape.js';

const count = z.int().min(0);
const positive = z.number().positive();
const bytes = typedArray(Uint8Array);

export const storedShape: StoredShape = {
  problem: TILED_PROBLEM_SCHEMA.extend({
    surface: z.object({
      width: count,
      height: count,
      lineWidth: positive,
      unit: positive,
      sigma: positive,
      resolution: positive,
      directions: bytes,
    }),
    pens: z
      .array(z.object({ colour: count, contrast: positive, cover: bytes, ancestorCover: bytes.optional() }))
      .min(1),
    tiles: z.array(TILE_SCHEMA.extend({ pen: count })).min(1),
    liftCost: positive,
    crossingCost: positive,
  }),
  state: TILED_STATE_SCHEMA,
};
