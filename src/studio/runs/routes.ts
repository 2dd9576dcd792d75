/** The routes that start, stop, show and delete runs. */
import { summaryOf } from './maps.js';
import { axesOf } from '../../styles/map/traits.js';
import { parse } from 'node:path';
import type { FastifyInstance } from 'fastify';
import { checked } from '../../support/checked.js';
import { readBytes } from '../../support/files.js';
import { LONGEST_NAME, MOST_UPLOAD_BYTES } from '../protocol.js';
import { bodyOf, LARGE, NEW_MAP, RUN_CHANGE, RUN_QUERY, uploadOf } from '../requests.js';
import type { TaskPool } from '../tasks/task-pool.js';
import type { RunRecords } from './records.js';
import type { Runner } from './runner.js';

interface RunParams {
  Params: { id: string; turtle: string };
}

export function addRunRoutes(server: FastifyInstance, tasks: TaskPool, records: RunRecords, runner: Runner): void {
  server.get('/api/maps', async () => {
    const maps = (await records.list()).filter(({ style }) => style === 'map');
    return Promise.all(maps.map((record) => summaryOf(records, record)));
  });
  server.post('/api/maps', async (request) => {
    const { traits, background } = bodyOf(request, NEW_MAP);
    const [columns, rows] = axesOf({ map: traits });
    const name = `Map of ${columns.trait} and ${rows.trait}`;
    const { id } = await records.create({ name, style: 'map', settings: { map: traits, background } });
    await runner.start(id);
    return runner.view(id);
  });

  server.get('/api/runs', async () => (await records.list()).filter(({ style }) => style !== 'map'));
  server.post('/api/runs', LARGE, async (request) => {
    const { file, style, ...settings } = checked(RUN_QUERY, request.query, 'the query');
    const target = await tasks.run('prepareTarget', uploadOf(request, RUN_QUERY), settings.background);
    const { id } = await records.create({ name: parse(file).name.slice(0, LONGEST_NAME), style, settings }, target);
    await runner.start(id);
    return runner.view(id);
  });

  const run = '/api/runs/:id';
  server.get<RunParams>(run, ({ params }) => runner.view(params.id));
  server.get<RunParams>(`${run}/target`, async ({ params }, reply) => {
    const png = await readBytes(await records.previewOf(params.id), MOST_UPLOAD_BYTES);
    return reply.type('image/png').send(png);
  });
  server.get<RunParams>(`${run}/original`, async ({ params }) =>
    readBytes(await records.targetOf(params.id), MOST_UPLOAD_BYTES),
  );
  server.get<RunParams>(`${run}/lines/:turtle`, ({ params }) => tasks.run('compareLines', params.id, params.turtle));
  server.patch<RunParams>(run, async (request) => {
    const { id } = request.params;
    await (bodyOf(request, RUN_CHANGE).isRunning ? runner.start(id) : runner.stop(id));
    return runner.view(id);
  });
  server.delete<RunParams>(run, async ({ params }) => {
    await runner.stop(params.id);
    await records.remove(params.id);
    return {};
  });
}
