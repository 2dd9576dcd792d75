/**
 * A map of what is possible, by MAP-Elites. In each generation every job breeds from the whole archive, and their
 * winners are then offered to it in the order of the jobs. `islands` is the number of jobs, and `population` the
 * children of each.
 */
import { linearCost } from '../../gp/individual.js';
import { countOperators } from '../../gp/lineage.js';
import { addObservations, NO_STATISTICS, type Statistics, StatisticsRecorder } from '../../gp/statistics.js';
import { progressOf, type Status } from '../../gp/status.js';
import { TREES } from '../../gp/tree-algorithm.js';
import { InputError } from '../../support/errors.js';
import { type LooksProblem, prepareLooks } from '../looks/problem.js';
import type { Outcome, Style } from '../style.js';
import { type Archive, packArchive, unpackArchive, withCandidates } from './archive.js';
import { axesOf } from './traits.js';
import { createMapWorker, type MapJob, type MapResult } from './worker.js';

interface MapState {
  archive: Archive;
  statistics: Statistics;
}

export const mapStyle: Style<LooksProblem, MapState, MapJob, MapResult> = {
  // A tournament of one draws parents evenly, which is how MAP-Elites gives every niche its turn.
  defaults: { size: 768, islands: 8, population: 48, tournamentSize: 1, crossoverRate: 0.15, fitness: 'varied' },
  defaultSeconds: 20,

  prepare(input): Promise<LooksProblem> {
    axesOf(input.settings);
    return Promise.resolve(prepareLooks(input));
  },

  start: () => ({ archive: packArchive([]), statistics: NO_STATISTICS }),

  plan({ settings }, { archive, statistics }): MapJob[] {
    const generation = progressOf(statistics).generation + 1;
    return Array.from({ length: settings.islands }, (_, index) => ({ archive, generation, index }));
  },

  createWorker: createMapWorker,

  merge({ settings }, { archive, statistics }, results): MapState {
    const sizeCost = linearCost(settings.parsimony);
    const candidates = results.flatMap(({ winners }) => unpackArchive(winners));
    const elites = withCandidates(unpackArchive(archive), candidates, sizeCost);
    if (elites.length === 0) {
      const advice = 'allow more nodes, steps or instructions, or choose another background, fitness or ancestor';
      throw new InputError(`no turtle is fit for any niche of the map: ${advice}`);
    }
    // The population is the one archive, and not the copy that each job had. Only the births are the jobs' own.
    const recorder = new StatisticsRecorder(TREES, sizeCost);
    recorder.observe(elites, [], progressOf(statistics).generation + 1);
    const [snapshot] = recorder.take().snapshots;
    const births = results.reduce((sum, { observations }) => sum + observations.snapshots[0].births, 0);
    const observations = results.map(({ observations: { operators } }, at) => ({
      operators,
      snapshots: at === 0 ? [{ ...snapshot, births }] : [],
    }));
    return { archive: packArchive(elites), statistics: addObservations(statistics, observations) };
  },

  status(_, { archive: { individuals }, statistics }): Status {
    const [error = Infinity, nodes = 0] = [individuals.errors.at(0), individuals.ends.at(0)];
    return { ...progressOf(statistics), error, nodes, finished: false };
  },

  leader: ({ canvas }, { archive }) => ({ program: unpackArchive(archive)[0].program, canvas }),

  conclude({ settings, canvas }, { archive }): Promise<Outcome> {
    const elites = unpackArchive(archive);
    const [best] = elites;
    const inOrder = elites.toSorted((a, b) => a.niche - b.niche);
    const [columns, rows] = axesOf(settings).map(({ trait, labels }) => ({ trait, labels: [...labels] }));
    const width = columns.labels.length;
    return Promise.resolve({
      winner: { program: best.program, canvas },
      front: inOrder.map(({ program, error }) => ({ program, canvas, error })),
      map: {
        columns,
        rows,
        cells: inOrder.map(({ niche }) => ({ column: niche % width, row: Math.floor(niche / width) })),
      },
      lineage: countOperators(best.lineage),
    });
  },
};
