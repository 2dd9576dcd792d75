/** Executes a studio run through `evolve`, and turns its progress and result into what the page shows. */
import { availableParallelism } from 'node:os';
import { isUserModule } from '../../fitness/plugin.js';
import type { Progress } from '../../run/options.js';
import { evolve } from '../../run/session/evolve.js';
import { loadCheckpoint } from '../../run/storage/checkpoint.js';
import type { Settings } from '../../styles/settings.js';
import { InputError, messageOf } from '../../support/errors.js';
import type { RunProgress } from '../protocol.js';
import { viewOf } from '../turtle-view.js';
import { MAP_STOPS } from './maps.js';
import { outcomeOf } from './outcome.js';
import type { RunRecords } from './records.js';

/** A run that nobody stops pauses after this many seconds, so that a forgotten tab does not keep the fans going. */
const SESSION_SECONDS = 300;
/** The least time between two pictures of the leader, in milliseconds. */
const PREVIEW_INTERVAL = 400;
/** After a picture, the search gets at least this many times as long as the picture took. */
const SEARCH_TO_PREVIEW = 8;
const MOST_POINTS = 600;

/** Starts or resumes a run, and keeps its progress on disk for the page. */
export async function executeRun(records: RunRecords, id: string, signal: AbortSignal): Promise<void> {
  const { name, style, settings } = await records.read(id);
  const { generation, seconds, curve, best, chosenStyle, map } = await records.progressOf(id);
  let shown: RunProgress = { generation, seconds, curve, best, chosenStyle, map, front: [] };
  let saving: Promise<unknown> = Promise.resolve();
  let nextPreview = 0;

  const onProgress = (progress: Progress): void => {
    const { generation, seconds, error } = progress;
    const curve = Number.isFinite(error) ? extended(shown.curve, generation, error) : shown.curve;
    shown = { ...shown, generation, seconds, curve };
    const began = performance.now();
    if (began < nextPreview) return;
    if (style !== 'map') shown = { ...shown, best: viewOf({ ...progress.leader(), id: 'best', name }) };
    nextPreview = began + Math.max(PREVIEW_INTERVAL, SEARCH_TO_PREVIEW * (performance.now() - began));
    // A disk that refuses this refuses the checkpoint too, which says why.
    saving = saving.then(() => records.saveProgress(id, shown)).catch(() => undefined);
  };

  try {
    const out = await records.folderWithoutLinks(id);
    await refuseOwnFitness(out);
    const target = await records.targetOf(id);
    const warn = (warning: string): void => {
      // A stopped map warns that it has no report yet, but the page shows none.
      if (style === 'map' && signal.aborted) return;
      shown = { ...shown, warnings: [...new Set([...(shown.warnings ?? []), warning.replaceAll(target, name)])] };
    };
    const stops = style === 'map' ? MAP_STOPS.map((more) => generation + more) : [undefined];
    for (const generations of stops) {
      const result = await evolve({
        ...(settings as Partial<Settings>),
        target: style === 'map' ? undefined : target,
        out,
        style,
        resume: true,
        generations,
        time: SESSION_SECONDS,
        // One core is left for the page.
        workers: Math.max(1, availableParallelism() - 1),
        signal,
        warn,
        onStart: (start) => (shown = { ...shown, chosenStyle: start.style }),
        onProgress,
      });
      shown = { ...shown, ...(await outcomeOf(result, out, name)) };
      if (signal.aborted) break;
    }
  } catch (error) {
    if (error !== signal.reason) shown = { ...shown, error: messageOf(error) };
  }
  await saving;
  await records.saveProgress(id, shown);
}

/** The studio never makes such a run, but a library from someone else might hold one. */
async function refuseOwnFitness(folder: string): Promise<void> {
  const run = await loadCheckpoint(folder, () => undefined);
  const fitness = run?.problem.settings.fitness;
  if ((fitness === undefined || !isUserModule(fitness)) && run?.origin.keep === undefined) return;
  throw new InputError('this run has a --fitness or a --keep of its own: resume it from the command line');
}

/** After a kill, a run goes back to its checkpoint, and so does the curve. */
function extended(curve: RunProgress['curve'], generation: number, error: number): RunProgress['curve'] {
  const earlier = curve.filter(([at], index) => at < generation && (curve.length < MOST_POINTS || index % 2 === 0));
  return [...earlier, [generation, error]];
}
