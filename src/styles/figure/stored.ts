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
import type { FigureState } from './state.js';

interface Version1Problem extends Omit<FigureProblem, 'skeleton' | 'colourPrefix' | 'islandSettings'> {
  sketch: FigureProblem['skeleton'];
  coat: FigureProblem['colourPrefix'];
  breeding: FigureProblem['islandSettings'];
}

interface Version1State {
  islands: Version1Island[];
  front: Version1Individuals;
  record: FigureState['best'];
  finished: boolean;
}

const programs = z.array(typedArray(Uint16Array));

function fromVersion1(search: StoredSearch): { problem: FigureProblem; state: FigureState } {
  const { sketch, coat, breeding, ...problem } = search.problem as Version1Problem;
  const { islands, front, record, finished } = search.state as Version1State;
  return {
    problem: { ...problem, skeleton: sketch, colourPrefix: coat, islandSettings: breeding },
    state: {
      ...islandsFromVersion1(islands, sizeCostOf(problem.settings)),
      front: individualsFromVersion1(front),
      best: record,
      finished,
    },
  };
}

export const storedShape: StoredShape = {
  problem: z.object({
    skeleton: z.object({
      width: z.number(),
      height: z.number(),
      lineWidth: z.number(),
      points: typedArray(Float32Array),
      slack: typedArray(Float32Array),
      colours: typedArray(Uint32Array),
      ink: z.number().optional(),
    }),
    colourPrefix: programs.optional(),
    islandSettings: z.object(SETTINGS_SCHEMA.pick({ maxNodes: true, maxSteps: true, maxDepth: true }).shape),
    ancestors: programs,
  }),
  state: z.object({
    islands: ISLANDS_SCHEMA,
    front: INDIVIDUALS_SCHEMA,
    statistics: STATISTICS_SCHEMA,
    best: z.object({ cost: z.number(), generation: z.number() }),
    finished: z.boolean(),
  }),
  fromVersion1,
};
