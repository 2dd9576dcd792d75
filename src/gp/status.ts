/** How far a search has come. */
export interface Status {
  generation: number;
  evaluations: number;
  /** The search's own measure of its best, lower being better. It steers and is plotted, but is never a score. */
  error: number;
  nodes: number;
  /** Nothing more is to be gained. */
  finished: boolean;
}
