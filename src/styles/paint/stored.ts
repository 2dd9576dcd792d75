/** What a checkpoint holds of a painting, and its migration from version 1, whose fields had other names. */
import { z } from 'zod';
import { ERROR_SCHEMA, type StoredSearch, type StoredShape, typedArray } from '../stored-shape.js';

const count = z.int().min(0);
const positive = z.number().positive();
const BOX = z.object({ x: z.number(), y: z.number(), width: z.number().min(0), height: z.number().min(0) });
const PIXELS = z.object({ width: count, height: count, data: typedArray(Uint8Array) });

export const TILES_SCHEMA: z.ZodType = z.array(BOX.extend({ share: z.number().min(0) })).min(1);

export const ANCESTOR_SCHEMA: z.ZodType = z.object({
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
  problem: z.looseObject({
    surface: z.object({ target: PIXELS, base: z.union([count, PIXELS]), lineWidth: positive, unit: positive }),
    zoom: positive,
    ancestor: ANCESTOR_SCHEMA.optional(),
    tiles: TILES_SCHEMA,
    mostSteps: count,
    pathSteps: z.int(),
    leastPrice: positive,
  }),
  state: z.object({ generation: count, evaluations: count, tiles: z.array(TILE_STATE).min(1) }),
  fromVersion1,
};
