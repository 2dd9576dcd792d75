/** A painter's job: scan lines at a tile's first visit, a first path at the second, and refining passes from then on. */
import { loadKernel } from './kernel.js';
import { MoveTable } from './move-table.js';
import { PaintBuffer } from './paint-buffer.js';
import { packPath } from './path.js';
import type { PaintProblem } from './problem.js';
import { fillWithScanLines } from './scan-lines.js';
import { type TileJob, type TileResult, TileSearch } from './tile-search.js';

/** Scan lines are coarse, so their steps are priced at this multiple of the tile's price. */
const SCAN_LINE_PRICE = 2;

export async function createPaintWorker(problem: PaintProblem): Promise<(job: TileJob) => TileResult> {
  const { surface, tiles } = problem;
  const kernel = await loadKernel();
  const moveTable = new MoveTable(surface.lineWidth, surface.unit);
  return (job) => {
    const buffer = new PaintBuffer(kernel, surface, tiles[job.tile], job.earlier, job.later);
    const search = new TileSearch(problem, job, buffer, moveTable);
    const { visits, price, path } = job.state;
    if (visits === 0) {
      buffer.load([]);
      search.state.path = packPath(fillWithScanLines(buffer, SCAN_LINE_PRICE * price, job.stepGoal));
      return search.result();
    }
    // Strokes that follow the picture are a better start than the scan lines, so those are dropped.
    if (visits === 1) search.buildFirstPath();
    else {
      search.load(path);
      search.refine();
    }
    return search.result();
  };
}
