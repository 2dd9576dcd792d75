/** What the server and the page say to each other. Both import it, so it uses nothing of Node's or a browser's. */
import type { Score } from '../formats/turtle.js';
import type { Canvas } from '../turtle/canvas.js';

export const MOST_UPLOAD_BYTES = 32 * 1024 * 1024;
export const LONGEST_NAME = 200;
/** In generations. */
export const DEEPEST_TREE = 30;

/** A turtle as the page sends it. With an `origin`, it has that turtle's identity, or is its child if it differs. */
export interface Draft {
  code: string;
  name: string;
  canvas?: Canvas;
  score?: Score;
  origin?: { pool: string; id: string };
}

export interface TurtleView extends Omit<Draft, 'origin'> {
  id: string;
  nodes: number;
  steps: number;
  author?: string;
  created?: string;
}

export interface Marks {
  mark?: 'liked' | 'disliked' | null;
  immortal?: boolean;
}

export type MarkedTurtle = TurtleView & Marks;

export interface Tuning {
  multipliers: Record<string, number>;
  stray: number;
}

export interface PoolView {
  name: string;
  description?: string;
  isStarter: boolean;
  count: number;
  /** In a list of pools, only the few that make its cover. */
  turtles: MarkedTurtle[];
  /** Only a population has it. */
  breeding?: Tuning & { generation: number };
  /** How many changes to its turtles can be undone, how many counting marks and sliders too, and how many redone. */
  undos: number;
  lastUndos: number;
  redos: number;
  warnings: string[];
}

/** A pool after an undo or a redo, with the kind of change that it was, such as `marking`. */
export type HistoryMove = PoolView & { change: string };

export interface BreedRequest {
  hold?: 'colour' | 'shape';
  /** The ids of the only parents, which may be from earlier generations. */
  from?: string[];
}

/** One turtle of a family tree. One that is no longer kept has no pool and no turtle. */
export interface Relative {
  id: string;
  parents: string[];
  pool?: string;
  generation?: number;
  turtle?: TurtleView;
}

export interface LibraryView {
  pools: PoolView[];
  warnings: string[];
}

export interface TurtlePage {
  turtle: TurtleView;
  /** False for a starter, and for a turtle that is only in its pool's history. */
  isWritable: boolean;
  /** Sent back with an edit as `baseVersion`, it keeps that from overwriting another. */
  version: string;
  isInPopulation: boolean;
  parents: Relative[];
  /** The ids of its neighbours in the pool. */
  previous?: string;
  next?: string;
}

export interface AddedTurtles {
  pool: string;
  /** The turtles as the pool holds them, and how many of those are new to it. */
  ids: string[];
  added: number;
  warnings: string[];
}

export interface Download {
  files: { name: string; base64: string }[];
  warnings: string[];
  plot?: PlotPreview;
}

export interface ExportRequest {
  turtle: Draft;
  format: string;
  size?: number;
  /** `#rrggbb` or `transparent`. */
  background?: string;
  /** The rest are for a plot. The width is in millimetres. */
  paper?: string;
  pens?: number | string;
  penWidth?: number;
  hasFilePerPen?: boolean;
  /** Asks for the `plot` in place of the files. */
  isPreview?: boolean;
}

export interface PlotPreview {
  /** In base 64. */
  png: string;
  /** Their colours, in the order of plotting. */
  pens: string[];
  penWidth: number;
  lineMetres: number;
  travelMetres: number;
}

/** With this media type in `Accept`, an export is answered by a line of JSON for each `ExportEvent`. */
export const EVENT_STREAM = 'application/x-ndjson';

export type ExportEvent = { progress: number } | { download: Download } | { error: string };

/** What the engine offers, for the page's menus. */
export interface Choices {
  /** Titles and descriptions, by name. */
  pictures: Record<string, string>;
  programs: Record<string, string>;
  traits: Record<string, string>;
  mapTraits: Record<string, string>;
  /** The usual one first. */
  papers: string[];
  /** The background for ink on paper. */
  lightPaper: string;
  mostMultiplier: number;
  populationSize: { least: number; usual: number; most: number };
}

export const RUN_STYLES = ['auto', 'figure', 'paint', 'pen'] as const;

/** The few settings of `evolve` that the page can choose. */
interface RunSettings {
  maxSteps?: number;
  lineWidth?: number;
  background?: string;
  pens?: number | string;
  tones?: 'lifted' | 'exact';
  map?: string[];
}

export interface RunRecord {
  id: string;
  name: string;
  created: string;
  style: (typeof RUN_STYLES)[number] | 'map';
  settings?: RunSettings;
}

/** How a figure's lines lie on the target's. The distance is a share of the longer side. */
export interface LineComparison {
  precision: number;
  recall: number;
  distance: number;
  /** A PNG in base 64, with missing line in blue and stray line in orange. */
  overlay: string;
}

export interface Niche {
  column: number;
  row: number;
  turtle: TurtleView;
}

export type NicheMap = Record<'columns' | 'rows', { trait: string; labels: string[] }> & { niches: Niche[] };

export type MapSummary = RunRecord & { cover: TurtleView[] };

export interface RunProgress {
  /** What `auto` came to. */
  chosenStyle?: string;
  generation: number;
  seconds: number;
  curve: [generation: number, error: number][];
  best?: TurtleView;
  /** The best program of each size, smallest first. It is filled when the run stops. */
  front: (TurtleView & { error: number })[];
  /** The regular figure that a shaky drawing was meant to be. */
  tidy?: TurtleView;
  /** The best is a figure that follows the target's lines closely. */
  isFaithful?: boolean;
  map?: NicheMap;
  warnings?: string[];
  /** Nothing more is to be gained. */
  isFinished?: boolean;
  error?: string;
}

export type RunView = RunRecord & RunProgress & { isRunning: boolean };

export function turtlesOfRun({ best, tidy, front, map }: RunProgress): TurtleView[] {
  return [best ?? [], tidy ?? [], front, map?.niches.map(({ turtle }) => turtle) ?? []].flat();
}
