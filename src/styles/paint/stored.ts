import { z } from 'zod';
import type { StoredShape } from '../stored-shape.js';

export const storedShape: StoredShape = {
  problem: z.looseObject({}),
  state: z.unknown(),
};
