/** What the page shows of a run that has stopped, read from the files that its result names. */
import { join } from 'node:path';
import { readTurtle } from '../../formats/read.js';
import { FAITHFUL } from '../../run/output/advice.js';
import { RUN_FILES } from '../../run/storage/folder.js';
import type { RunResult } from '../../run/storage/result.js';
import type { RunProgress, TurtleView } from '../protocol.js';
import { viewOf } from '../turtle-view.js';
import { nicheMapOf } from './maps.js';

export async function outcomeOf(result: RunResult, folder: string, name: string): Promise<Partial<RunProgress>> {
  const { generations: generation, seconds, style, map } = result;
  const read = async (file: string, id: string): Promise<TurtleView> => {
    const { score, ...turtle } = await readTurtle(join(folder, file));
    // A pen drawing is meant to be seen from a distance, so a score of its pixels says nothing.
    return viewOf({ ...turtle, id, name: map ? turtle.name : name, score: style === 'pen' ? undefined : score });
  };
  if (map) return { generation, seconds, map: await nicheMapOf(map, read) };

  const front = result.front.map(async ({ file, nodes, searchError }) => ({
    ...(await read(file, `${nodes}-nodes`)),
    error: searchError,
  }));
  const { precision = 0, recall = 0 } = result.best;
  return {
    generation,
    seconds,
    isFinished: result.stopped === 'finished',
    best: await read(RUN_FILES.turtle, 'best'),
    tidy: result.tidy && (await read(result.tidy.file, 'tidy')),
    isFaithful: Math.min(precision, recall) >= FAITHFUL,
    front: await Promise.all(front),
  };
}
