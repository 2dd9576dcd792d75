/** The task that compares the lines of one of a run's turtles with its target's. */
import type { LineScore } from '../../fitness/line-score.js';
import { lineScoreFor } from '../../fitness/rank.js';
import { readTarget } from '../../formats/read-target.js';
import { encodePixels } from '../../render/pixels.js';
import { InputError } from '../../support/errors.js';
import { canvasFor } from '../../turtle/canvas.js';
import { type LineComparison, turtlesOfRun } from '../protocol.js';
import { RunRecords } from '../runs/records.js';
import { programOf } from './conversions.js';

/** Finding a target's lines takes most of the time, and the user goes through one run's turtles after another. */
let last: { path: string; score?: LineScore } | undefined;

export async function compareLines(folder: string, run: string, id: string): Promise<LineComparison> {
  const records = new RunRecords(folder);
  const turtle = turtlesOfRun(await records.progressOf(run)).find((other) => other.id === id);
  if (!turtle) throw new InputError(`the run has no turtle ${id}`);
  const path = await records.targetOf(run);
  if (last?.path !== path) last = { path, score: await lineScoreFor(await readTarget(path), true) };
  const score = last.score as LineScore;
  const [program, canvas] = [programOf(turtle.code), canvasFor(turtle.canvas)];
  const overlay = await encodePixels(await score.overlay(program, canvas), 'png');
  return { ...score.of(program, canvas), overlay: overlay.toString('base64') };
}
