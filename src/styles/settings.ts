/** The settings of a run: their schema and their defaults. */
import { z } from 'zod';
import { SELECTIONS } from '../gp/settings.js';
import { messageOf } from '../support/errors.js';
import { LIMITS } from '../support/limits.js';
import { parseColour, toHex } from '../turtle/colour.js';
import { PENS_SCHEMA } from './pen/pens-setting.js';

const whole = (least: number, most: number): z.ZodNumber => z.number().int().min(least).max(most);
const share = (): z.ZodNumber => z.number().min(0).max(1);

const colour = z.string().transform((text: string, context): string => {
  try {
    return toHex(parseColour(text));
  } catch (error) {
    context.addIssue({ code: 'custom', message: messageOf(error) });
    return z.NEVER;
  }
});

const MAP_TRAIT = z.enum(['symmetry', 'curviness', 'density', 'hue']);
export type MapTraitName = z.output<typeof MAP_TRAIT>;

/** Everything that decides what a run finds. Each is a flag, a key of a config file and an option of the API. */
export const SETTINGS_SCHEMA = z.strictObject({
  style: z
    .enum(['auto', 'figure', 'paint', 'pen', 'looks', 'map'])
    .describe('a short program, a painting, line art for a plotter, or with no target, the best looks or a map'),
  seed: z.union([z.string(), z.number()]).transform(String).describe('any text; the same seed repeats a run'),
  size: whole(8, LIMITS.canvasSide / 2).describe('the canvas’s longer side, in pixels'),
  lineWidth: z.number().positive().max(1000).optional().describe('in pixels; by default chosen from the target'),
  background: colour.optional().describe('a colour name or #rrggbb; by default chosen from the target'),
  pens: PENS_SCHEMA.optional().describe('for a pen drawing: colours such as navy,gold, or how many to choose'),
  tones: z
    .enum(['exact', 'lifted'])
    .optional()
    .describe('for a pen drawing: true tones, or bare highlights and contours'),
  map: z
    .array(MAP_TRAIT)
    .optional()
    .describe(`two traits to lay out a grid of turtles by, from ${MAP_TRAIT.options.join(', ')}`),
  fitness: z.string().min(1).optional().describe('pixelmatch, a preset’s name, or the path of a JavaScript module'),
  maxSteps: whole(1, LIMITS.steps / 2).describe('the most steps that a program may run'),
  maxNodes: whole(1, LIMITS.steps).describe('the most nodes that a program may have'),
  maxDepth: whole(2, LIMITS.nesting / 2).describe('the most levels that a program may have'),
  instructions: z.array(z.string()).min(1).optional().describe('the names or families (FWD, REPEAT) that may be used'),
  population: whole(2, 100_000).describe('programs on each island'),
  islands: whole(1, 4096).describe('populations that evolve apart; it does not depend on the workers'),
  migrationInterval: whole(1, 10_000).describe('generations between exchanges among islands'),
  migrants: whole(0, 10_000).describe('programs that each island sends to the next'),
  elites: whole(0, 10_000).describe('the best programs, which pass on unchanged'),
  selection: z.enum(SELECTIONS).describe('how parents are drawn'),
  tournamentSize: whole(1, 1000).describe('contestants for each parent'),
  crossoverRate: share().describe('the share of children that have two parents'),
  mutationRate: share().describe('the share of crossed children that are mutated too'),
  parsimony: z.number().min(0).describe('the error that one more node must save'),
  without: z.array(z.string()).describe('parts of the search to switch off, to measure what they add'),
});

export type Settings = z.output<typeof SETTINGS_SCHEMA>;

/** What holds unless the user or the style says otherwise. */
export const BASE_SETTINGS: Omit<Settings, 'style' | 'seed'> = {
  size: 256,
  maxSteps: 10_000,
  maxNodes: 400,
  maxDepth: 16,
  population: 128,
  islands: 8,
  migrationInterval: 10,
  migrants: 2,
  elites: 2,
  selection: 'tournament',
  tournamentSize: 4,
  crossoverRate: 0.5,
  mutationRate: 0.3,
  parsimony: 0.0001,
  without: [],
};
