/** What a checkpoint holds of a map. */
import { z } from 'zod';
import { INDIVIDUALS_SCHEMA, STATISTICS_SCHEMA } from '../stored-islands.js';
import { type StoredShape, typedArray } from '../stored-shape.js';

export const storedShape: StoredShape = {
  problem: z.object({ ancestors: z.array(typedArray(Uint16Array)) }),
  state: z.object({
    archive: z.object({
      individuals: INDIVIDUALS_SCHEMA,
      niches: typedArray(Uint16Array),
      families: typedArray(Float64Array),
      shapes: typedArray(Float64Array),
    }),
    statistics: STATISTICS_SCHEMA,
  }),
};
