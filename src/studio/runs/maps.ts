/** A studio run that fills a map of niches, and has no target. */
import type { RunResult } from '../../run/storage/result.js';
import type { MapSummary, NicheMap, RunRecord, TurtleView } from '../protocol.js';
import type { RunRecords } from './records.js';

/**
 * A map is known only when its search stops. To be seen to fill, it stops after each of these numbers of generations.
 * They are not seconds, of which a slow machine might need more for a single generation.
 */
export const MAP_STOPS = [2, 8, 20, 50];
const COVER_TURTLES = 3;

/** A turtle's id is its place on the map. */
export async function nicheMapOf(
  { columns, rows, cells }: NonNullable<RunResult['map']>,
  read: (file: string, id: string) => Promise<TurtleView>,
): Promise<NicheMap> {
  const niches = cells.map(async ({ column, row, file }) => ({
    column,
    row,
    turtle: await read(file, `${column}-${row}`),
  }));
  return { columns, rows, niches: await Promise.all(niches) };
}

export async function summaryOf(records: RunRecords, record: RunRecord): Promise<MapSummary> {
  // What is wrong with a damaged one is said when it is opened.
  const niches = (await records.progressOf(record.id).catch(() => undefined))?.map?.niches ?? [];
  const stride = Math.ceil(niches.length / COVER_TURTLES);
  return { ...record, cover: niches.filter((_, at) => at % stride === 0).map(({ turtle }) => turtle) };
}
