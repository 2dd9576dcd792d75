/** What a checkpoint holds of a painting, and its migration from version 1, whose fields had other names. */
import { z } from 'zod';
import { ERROR_SCHEMA, type StoredSearch, type StoredShape, typedArray } from '../stored-shape.js';

const count = z.int().min(0);
const positive = z.number().positive();
const BOX = z.object({ x: z.number(), y: z.number(), width: z.number().min(0), height: z.number().min(0) });
const PIXELS = z.object({ width: count, height: count, data: typedArray(Uint8Array) });

const ANCESTOR = z.object({
  program: typedArray(Uint16Array),
  canvas: z.object({ width: count, height: count, lineWidth: positive, background: z.string(), frame: BOX }),
  picture: PIXELS,
  unit: positive,
  box: BOX,
  end: z.object({ x: z.number(), y: z.number(), heading: count, colour: count, draws: z.boolean() }),
});

const TILE_STATE = z.object({
  path: z.object({ x: z.number(), y: z.number(), moves: typedArray(Uint32Array), steps: count }),
  price: ERROR_SCHEMA,
  error: ERROR_SCHEMA,
  visits: count,
  passes: count,
  idlePasses: count,
  effortPerCandidate: z.number().min(0),
});

/** These are shared with the pen style. */
export const TILE_SCHEMA = BOX.extend({ share: z.number().min(0) });
export const TILED_PROBLEM_SCHEMA = z.looseObject({
  zoom: positive,
  ancestor: ANCESTOR.optional(),
  mostSteps: count,
  pathSteps: z.int(),
  leastPrice: positive,
});
export const TILED_STATE_SCHEMA = z.object({
  generation: count,
  evaluations: count,
  tiles: z.array(TILE_STATE).min(1),
});

interface Version1 {
  problem: { scene?: { ground?: unknown }; underpainting?: unknown };
  state: { tiles?: { effortForARival?: unknown }[] };
}

function fromVersion1(search: StoredSearch): StoredSearch {
  const { problem, state } = search as Version1;
  const { scene: { ground, ...surface } = {}, underpainting, ...rest } = problem;
  const tiles = state.tiles?.map(({ effortForARival, ...tile }) => ({ ...tile, effortPerCandidate: effortForARival }));
  return {
    problem: { ...rest, surface: { ...surface, base: ground }, ancestor: underpainting },
    state: { ...state, tiles },
  };
}

export const storedShape: StoredShape = {
  problem: TILED_PROBLEM_SCHEMA.extend({
    surface: z.object({ target: PIXELS, base: z.union([count, PIXELS]), lineWidth: positive, unit: positive }),
    tiles: z.array(TILE_SCHEMA).min(1),
  }),
  state: TILED_STATE_SCHEMA,
  fromVersion1,
};
