/** The route that exports a turtle. The work stops when the client stops waiting for it. */
import { PassThrough } from 'node:stream';
import type { FastifyInstance } from 'fastify';
import { messageOf } from '../../support/errors.js';
import { EVENT_STREAM, type ExportEvent } from '../protocol.js';
import { bodyOf, EXPORT, LARGE } from '../requests.js';
import type { ExportProcesses } from './process-pool.js';

export function addExportRoutes(server: FastifyInstance, processes: ExportProcesses): void {
  server.post('/api/export', LARGE, (request, reply) => {
    const body = bodyOf(request, EXPORT);
    const leaving = new AbortController();
    reply.raw.on('close', () => leaving.abort());
    if (request.headers.accept !== EVENT_STREAM) {
      return processes.run(body, leaving.signal).catch((error: unknown) => {
        // A client that has left is no fault of the server's.
        if (!leaving.signal.aborted) throw error;
        return {};
      });
    }
    const events = new PassThrough();
    const send = (event: ExportEvent): void => void events.write(`${JSON.stringify(event)}\n`);
    void processes
      .run(body, leaving.signal, (progress) => send({ progress }))
      .then(
        (download) => send({ download }),
        (error: unknown) => send({ error: messageOf(error) }),
      )
      .finally(() => events.end());
    return reply.type(EVENT_STREAM).send(events);
  });
}
