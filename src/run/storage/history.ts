/** What the report shows of a run's past. It is thinned as it grows, so that memory does not. */
import type { Status } from '../../gp/status.js';

interface Milestone {
  generation: number;
  error: number;
  nodes: number;
}

export interface History {
  curve: Milestone[];
  /** Earlier leaders, as WebP thumbnails. */
  leaders: (Milestone & { picture: Uint8Array })[];
}

const MOST_POINTS = 240;
const MOST_LEADERS = 10;
/** Most of the change comes early, so thumbnails are taken at generations that grow by this factor. */
const LEADER_SPACING = 1.6;

export async function record(history: History, status: Status, thumbnail: () => Promise<Uint8Array>): Promise<void> {
  const milestone = { generation: status.generation, error: status.error, nodes: status.nodes };
  const differsFrom = (last: Milestone | undefined): boolean =>
    last?.error !== milestone.error || last.nodes !== milestone.nodes;
  if (!Number.isFinite(milestone.error)) return;
  if (differsFrom(history.curve.at(-1))) history.curve = thinned([...history.curve, milestone], MOST_POINTS);
  const last = history.leaders.at(-1);
  if (differsFrom(last) && milestone.generation >= (last?.generation ?? 0) * LEADER_SPACING) {
    const picture = await thumbnail();
    history.leaders = thinned([...history.leaders, { ...milestone, picture }], MOST_LEADERS);
  }
}

/** With one too many, drops the one whose neighbours are closest on a logarithmic scale. */
function thinned<T extends Milestone>(items: T[], most: number): T[] {
  if (items.length <= most) return items;
  const gaps = items.slice(2).map((next, index) => next.generation / items[index].generation);
  return items.toSpliced(gaps.indexOf(Math.min(...gaps)) + 1, 1);
}
