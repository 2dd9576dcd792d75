/** What the page shows of a run that has stopped, read from the files that its result names. */
import { join } from 'node:path';
import { readTurtle } from '../../formats/read.js';
import { RUN_FILES } from '../../run/storage/folder.js';
import type { RunResult } from '../../run/storage/result.js';
import type { RunProgress, TurtleView } from '../protocol.js';
import { viewOf } from '../turtle-view.js';

export async function outcomeOf(result: RunResult, folder: string, name: string): Promise<Partial<RunProgress>> {
  const read = async (file: string, id: string): Promise<TurtleView> => {
    const { score, ...turtle } = await readTurtle(join(folder, file));
    // A pen drawing is meant to be seen from a distance, so a score of its pixels says nothing.
    return viewOf({ ...turtle, id, name, score: result.style === 'pen' ? undefined : score });
  };
  const front = result.front.map(async ({ file, nodes, searchError }) => ({
    ...(await read(file, `${nodes}-nodes`)),
    error: searchError,
  }));
  return {
    generation: result.generations,
    seconds: result.seconds,
    isFinished: result.stopped === 'finished',
    best: await read(RUN_FILES.turtle, 'best'),
    front: await Promise.all(front),
  };
}
