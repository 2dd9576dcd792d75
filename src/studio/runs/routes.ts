import { parse } from 'node:path';
import type { FastifyInstance } from 'fastify';
import { checked } from '../../support/checked.js';
import { readBytes } from '../../support/files.js';
import type { Desk } from '../desk/desk.js';
import { LONGEST_NAME, MOST_UPLOAD_BYTES } from '../protocol.js';
import { bodyOf, LARGE, RUN_CHANGE, RUN_QUERY, uploadOf } from '../requests.js';
import type { RunRecords } from './records.js';
import type { Runner } from './runner.js';

interface Place {
  Params: { id: string };
}

export function addRunRoutes(server: FastifyInstance, desk: Desk, records: RunRecords, runner: Runner): void {
  server.get('/api/runs', () => records.list());
  server.post('/api/runs', LARGE, async (request) => {
    const { file, style } = checked(RUN_QUERY, request.query, 'the query');
    const target = await desk.ask('prepareTarget', uploadOf(request, RUN_QUERY));
    const { id } = await records.create(parse(file).name.slice(0, LONGEST_NAME), style, target);
    await runner.start(id);
    return runner.view(id);
  });

  const run = '/api/runs/:id';
  server.get<Place>(run, ({ params }) => runner.view(params.id));
  server.get<Place>(`${run}/target`, async ({ params }, reply) => {
    const png = await readBytes(await records.targetOf(params.id), MOST_UPLOAD_BYTES);
    return reply.type('image/png').send(png);
  });
  server.patch<Place>(run, async (request) => {
    const { id } = request.params;
    await (bodyOf(request, RUN_CHANGE).isRunning ? runner.start(id) : runner.stop(id));
    return runner.view(id);
  });
  server.delete<Place>(run, async ({ params }) => {
    await runner.stop(params.id);
    await records.remove(params.id);
    return {};
  });
}
