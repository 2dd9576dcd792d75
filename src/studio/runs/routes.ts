/** The routes that start, stop, show and delete runs. */
import { parse } from 'node:path';
import type { FastifyInstance } from 'fastify';
import { checked } from '../../support/checked.js';
import { readBytes } from '../../support/files.js';
import { LONGEST_NAME, MOST_UPLOAD_BYTES } from '../protocol.js';
import { bodyOf, LARGE, RUN_CHANGE, RUN_QUERY, uploadOf } from '../requests.js';
import type { TaskPool } from '../tasks/task-pool.js';
import type { RunRecords } from './records.js';
import type { Runner } from './runner.js';

interface RunParams {
  Params: { id: string };
}

export function addRunRoutes(server: FastifyInstance, tasks: TaskPool, records: RunRecords, runner: Runner): void {
  server.get('/api/runs', () => records.list());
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
