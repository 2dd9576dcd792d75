/** The studio's HTTP server: its limits, its error replies and its routes. */
import { resolve } from 'node:path';
import fastify, { type FastifyError, type FastifyInstance, type FastifyReply, type FastifyRequest } from 'fastify';
import { EditConflict } from '../pools/pool.js';
import { codeOf, InputError, type Warn } from '../support/errors.js';
import { withCommas } from '../support/text.js';
import { ExportProcesses } from './exports/process-pool.js';
import { addExportRoutes } from './exports/routes.js';
import { guard } from './guards.js';
import { addLibraryRoutes } from './library-routes.js';
import { addPageRoutes } from './page-routes.js';
import { RunRecords } from './runs/records.js';
import { addRunRoutes } from './runs/routes.js';
import { Runner } from './runs/runner.js';
import { TaskPool } from './tasks/task-pool.js';

const LOOPBACK = '127.0.0.1';
/** For every request but those that carry a file or a program. */
const MOST_BODY_BYTES = 16 * 1024;
/** A name of 64 letters, each as up to four escaped bytes. */
const LONGEST_PARAMETER = 64 * 12;
const REQUEST_TIMEOUT_MS = 60_000;

/** The studio on a library's folder, not yet listening. `warn` hears of faults that are not the user's. */
export async function createStudio(folder: string, warn: Warn): Promise<FastifyInstance> {
  const library = resolve(folder);
  const server = fastify({
    bodyLimit: MOST_BODY_BYTES,
    requestTimeout: REQUEST_TIMEOUT_MS,
    routerOptions: { maxParamLength: LONGEST_PARAMETER },
    // A browser opens connections ahead of need, which would keep the server from closing.
    forceCloseConnections: true,
  });
  server.addHook('onRequest', guard);
  server.removeContentTypeParser('text/plain');
  server.addContentTypeParser('application/octet-stream', { parseAs: 'buffer' }, (_, bytes, done) => done(null, bytes));
  server.setNotFoundHandler((_, reply) => reply.code(404).send({ error: 'the studio has no such route' }));
  server.setErrorHandler((error: FastifyError, request, reply) => refuse(error, request, reply, warn));
  await addPageRoutes(server);

  const tasks = new TaskPool(library);
  const records = new RunRecords(library);
  const runner = new Runner(records);
  const exports = new ExportProcesses(library);
  addExportRoutes(server, exports);
  addLibraryRoutes(server, tasks);
  addRunRoutes(server, tasks, records, runner);
  server.get('/api/revision', async () => {
    const [pools, runs] = await Promise.all([tasks.run('revision'), records.list()]);
    return { revision: [pools, runs.length, runs.at(0)?.id, runner.runningId].join('-') };
  });
  server.addHook('onClose', () => Promise.all([runner.stop(), tasks.close(), exports.close()]));
  return server;
}

function refuse(error: FastifyError, request: FastifyRequest, reply: FastifyReply, warn: Warn): FastifyReply {
  const status = error instanceof EditConflict ? 409 : error instanceof InputError ? 400 : (error.statusCode ?? 500);
  if (status >= 500) warn(`${request.method} ${request.url} failed: ${error.message}`);
  const tooLarge = `the request is too large: the limit is ${withCommas(request.routeOptions.bodyLimit)} bytes`;
  return reply.code(status).send({ error: status === 413 ? tooLarge : error.message });
}

/** Listens on this computer alone, and gives the page's address. Port 0 is any free one. */
export async function listen(server: FastifyInstance, port: number): Promise<string> {
  try {
    return `${await server.listen({ host: LOOPBACK, port })}/`;
  } catch (error) {
    await server.close();
    const cause = { EADDRINUSE: 'is in use, perhaps by another studio', EACCES: 'is not open to you' }[
      codeOf(error) ?? ''
    ];
    if (!cause) throw error;
    throw new InputError(`port ${port} ${cause}: choose another with --port, or any free one with --port 0`);
  }
}
