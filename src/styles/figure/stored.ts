/** What a checkpoint holds of the figure search. */
import { z } from 'zod';
import { SETTINGS_SCHEMA } from '../settings.js';
import {
  INDIVIDUALS_SCHEMA,
  individualsFromVersion1,
  ISLANDS_SCHEMA,
  islandsFromVersion1,
  STATISTICS_SCHEMA,
  type Version1Individuals,
  type Version1Island,
} from '../stored-islands.js';
import { type StoredSearch, type StoredShape, typedArray } from '../stored-shape.js';
import { sizeCostOf } from './cost.js';
import type { FigureProblem } from './problem.js';
import { type FigureState, startState } from './state.js';

interface Version1Problem extends Omit<FigureProblem, 'skeleton' | 'colourPrefix' | 'islandSettings'> {
  sketch: FigureProblem['skeleton'];
  coat: FigureProblem['colourPrefix'];
  breeding: FigureProblem['islandSettings'];
}

interface Version1State {
  islands: Version1Island[];
  front: Version1Individuals;
  record: Omit<FigureState['best'], 'nodes'>;
  finished: boolean;
}

const programs = z.array(typedArray(Uint16Array));

const counts = z.record(z.string(), z.number());

/** An object whose fields of these names are numbers. */
function numbers<Name extends string>(...names: Name[]): Record<Name, z.ZodNumber> {
  return Object.fromEntries(names.map((name) => [name, z.number()])) as Record<Name, z.ZodNumber>;
}

const box = z.object(numbers('x', 'y', 'width', 'height'));

const SKELETON_SCHEMA = z.object({
  width: z.number(),
  height: z.number(),
  lineWidth: z.number(),
  points: typedArray(Float32Array),
  slack: typedArray(Float32Array),
  colours: typedArray(Uint32Array),
  ink: z.number().optional(),
});

const ART_SCHEMA = z.object({
  ...numbers('width', 'height', 'paper', 'penWidth', 'spacing'),
  box,
  strokes: z.array(
    z.object({ points: typedArray(Float32Array), isClosed: z.boolean(), isFill: z.boolean(), ink: z.number() }),
  ),
  centres: typedArray(Float32Array),
  cover: typedArray(Uint8Array),
});

const move = z.object({
  ...numbers('heading', 'length', 'chords', 'bend', 'end'),
  turnsFirst: z.boolean(),
  isJump: z.boolean(),
});

const TRACING_SCHEMA = z.object({
  ...numbers('unit', 'tolerance', 'looseness'),
  route: z.array(z.object({ ...numbers('stroke', 'start'), isReversed: z.boolean(), isJoined: z.boolean() })),
  sections: z.array(z.object({ ...numbers('x', 'y', 'at'), moves: z.array(move).min(1) })).min(1),
});

const ITEM_SCHEMA: z.ZodType = z.lazy(() =>
  z.union([
    z.object({ ...numbers('turn', 'length'), isJump: z.boolean() }),
    z.object({ ...numbers('turn', 'count'), body: z.array(ITEM_SCHEMA).min(1) }),
  ]),
);

const BODY_SCHEMA = z.object({
  items: z.array(ITEM_SCHEMA).min(1),
  numbers: z.array(z.number()),
  ...numbers('nodes', 'winding', 'covered', 'stray'),
});

const FINALIST_SCHEMA = z.object({
  program: typedArray(Uint16Array),
  frame: box,
  ...numbers('lineWidth', 'error', 'nodes'),
  lineage: counts,
});

function fromVersion1(search: StoredSearch): { problem: FigureProblem; state: FigureState } {
  const { sketch, coat, breeding, ...problem } = search.problem as Version1Problem;
  const { islands, front, record, finished } = search.state as Version1State;
  const migrated = { ...problem, skeleton: sketch, colourPrefix: coat, islandSettings: breeding };
  return {
    problem: migrated,
    state: {
      ...startState(migrated),
      ...islandsFromVersion1(islands, sizeCostOf(problem.settings)),
      front: individualsFromVersion1(front),
      best: { ...record, nodes: 0 },
      finished,
    },
  };
}

export const storedShape: StoredShape = {
  problem: z.object({
    skeleton: SKELETON_SCHEMA,
    colourPrefix: programs.optional(),
    islandSettings: z.object(SETTINGS_SCHEMA.pick({ maxNodes: true, maxSteps: true, maxDepth: true }).shape),
    ancestors: programs,
    art: ART_SCHEMA.optional(),
    tracings: z.array(TRACING_SCHEMA).optional(),
    tracedNodes: z.number().optional(),
  }),
  state: z.object({
    islands: ISLANDS_SCHEMA,
    front: INDIVIDUALS_SCHEMA,
    statistics: STATISTICS_SCHEMA,
    best: z.object(numbers('cost', 'nodes', 'generation')),
    finished: z.boolean(),
    epoch: z.number(),
    finalists: z.array(FINALIST_SCHEMA),
    searches: z.object({
      strokes: z.object({
        tracings: z.array(z.object({ name: z.string(), tracing: TRACING_SCHEMA, lineage: counts })),
        turn: z.number(),
      }),
      rosettes: z.object({
        populations: z.array(
          z.object({ bodies: z.array(z.object({ body: BODY_SCHEMA, lineage: counts })), idle: z.number() }),
        ),
        ...numbers('best', 'idle'),
      }),
      tidy: z.object({ islands: ISLANDS_SCHEMA, front: INDIVIDUALS_SCHEMA }),
      polish: z.object({ polished: z.array(z.number()) }),
    }),
  }),
  fromVersion1,
};
