import { z } from 'zod';
import type { StoredSearch, StoredShape } from '../stored-shape.js';

function fromVersion1(search: StoredSearch): StoredSearch {
  const { sketch, coat, breeding, ...problem } = search.problem as Record<string, unknown>;
  const { record, ...state } = search.state as Record<string, unknown>;
  return {
    problem: { ...problem, skeleton: sketch, colourPrefix: coat, islandSettings: breeding },
    state: { ...state, best: record },
  };
}

export const storedShape: StoredShape = { problem: z.looseObject({}), state: z.unknown(), fromVersion1 };
