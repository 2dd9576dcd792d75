/** The public API. Whatever is exported here must keep working in every later release. */
export { InputError, SourceError } from './support/errors.js';
export type { Settings } from './styles/settings.js';
export { type Scored, type ScoreOptions, scoreTurtles } from './fitness/rank.js';
export type { Candidate, FitnessFunction } from './fitness/user-module.js';
export { type Exported, type ExportFormat, type ExportOptions, exportTurtle } from './formats/exporters.js';
export { parseTurtle } from './formats/native.js';
export { type PictureFormat, type Rendered, type RenderOptions, renderTurtle } from './formats/pictures.js';
export { type PlotOptions, type Plotted, plotTurtle } from './formats/plot.js';
export { type ReadOptions, readTurtle } from './formats/read.js';
export type { Score, Turtle } from './formats/turtle.js';
export { printCompact, printIndented } from './language/print.js';
export type { Program } from './language/program.js';
export { simplify } from './language/numeric/simplify.js';
export { countSteps } from './language/steps.js';
export { evolve } from './run/session/evolve.js';
export type { EvolveOptions, Progress, RunStart } from './run/options.js';
export type { RunResult } from './run/storage/result.js';
export type { Canvas } from './turtle/canvas.js';

// The engine, for searches of one's own.
export type { Operator } from './gp/operators/operator.js';
export type { GenerationStatistics, OperatorStatistics } from './gp/statistics.js';
export { buildTree, replaceSubtree, type Subtree, subtreesOf } from './language/trees.js';
export {
  type EngineOptions,
  type EngineResult,
  type Evaluated,
  evolvePrograms,
  type ProgramFitness,
  type SelectionFunction,
  TREE_MUTATIONS,
} from './styles/custom/evolve-programs.js';
export { lineFitness } from './styles/custom/line-fitness.js';
export { Random } from './support/random.js';
export { drawLines, type Line } from './turtle/lines.js';
