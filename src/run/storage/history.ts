/** What the report shows of a run's past. It is thinned as it grows, so that memory does not. */
import { z } from 'zod';
import type { GenerationStatistics } from '../../gp/statistics.js';
import type { Status } from '../../gp/status.js';
import { GENERATION_SCHEMA } from '../../styles/stored-islands.js';
import { typedArray } from '../../styles/stored-shape.js';

const POINT_SCHEMA = z.object({ generation: z.int().min(0), error: z.number(), nodes: z.int().min(0) });

export const HISTORY_SCHEMA = z.object({
  /** The leader's error and size. */
  curve: z.array(POINT_SCHEMA),
  generations: z.array(GENERATION_SCHEMA),
  /** Earlier leaders, as WebP thumbnails. */
  leaders: z.array(POINT_SCHEMA.extend({ picture: typedArray<Uint8Array>(Uint8Array) })),
});

type HistoryPoint = z.output<typeof POINT_SCHEMA>;
export type History = z.output<typeof HISTORY_SCHEMA>;

const MOST_POINTS = 240;
const MOST_LEADERS = 10;
/** Most of the change comes early, so thumbnails are taken at generations that grow by this factor. */
const LEADER_SPACING = 1.6;

export async function recordProgress(
  history: History,
  status: Status,
  rows: readonly GenerationStatistics[],
  thumbnail: () => Promise<Uint8Array>,
): Promise<void> {
  for (const row of rows) history.generations = thinned([...history.generations, row], MOST_POINTS);
  const point = { generation: status.generation, error: status.error, nodes: status.nodes };
  const differsFrom = (last: HistoryPoint | undefined): boolean =>
    last?.error !== point.error || last.nodes !== point.nodes;
  if (!Number.isFinite(point.error)) return;
  if (differsFrom(history.curve.at(-1))) history.curve = thinned([...history.curve, point], MOST_POINTS);
  const last = history.leaders.at(-1);
  if (differsFrom(last) && point.generation >= (last?.generation ?? 0) * LEADER_SPACING) {
    const picture = await thumbnail();
    history.leaders = thinned([...history.leaders, { ...point, picture }], MOST_LEADERS);
  }
}

/** With one too many, drops the one whose neighbours are closest on a logarithmic scale. */
function thinned<T extends { generation: number }>(items: T[], most: number): T[] {
  if (items.length <= most) return items;
  const gaps = items.slice(2).map((next, index) => next.generation / items[index].generation);
  return items.toSpliced(gaps.indexOf(Math.min(...gaps)) + 1, 1);
}
