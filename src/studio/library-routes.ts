import type { FastifyInstance } from 'fastify';
import type { Desk } from './desk/desk.js';
import { bodyOf, DRAFT, EXPORT, hasFile, LARGE, NEW_POOL, POOL_CHANGE, TURTLE_CHANGE, uploadOf } from './requests.js';

/** The library checks both: a pool's name can never be a path, and an id is only compared. */
interface Place {
  Params: { pool: string; id: string };
}

export function addLibraryRoutes(server: FastifyInstance, desk: Desk): void {
  server.get('/api/choices', () => desk.ask('choices'));
  server.post('/api/import', LARGE, (request) => desk.ask('readFile', uploadOf(request)));
  server.post('/api/export', LARGE, (request) => {
    const { turtle, format, size } = bodyOf(request, EXPORT);
    return desk.ask('exportDraft', turtle, format, size);
  });

  server.get('/api/pools', () => desk.ask('listPools'));
  server.post('/api/pools', LARGE, (request) =>
    hasFile(request) ? desk.ask('importPool', uploadOf(request)) : desk.ask('createPool', bodyOf(request, NEW_POOL)),
  );

  const pool = '/api/pools/:pool';
  server.get<Place>(pool, ({ params }) => desk.ask('openPool', params.pool).then(desk.showing));
  server.patch<Place>(pool, (request) =>
    desk.ask('changePool', request.params.pool, bodyOf(request, POOL_CHANGE)).then(desk.showing),
  );
  server.delete<Place>(pool, ({ params }) => desk.ask('deletePool', params.pool));
  server.get<Place>(`${pool}/export`, ({ params }) => desk.ask('exportPool', params.pool));
  server.post<Place>(`${pool}/breed`, ({ params }) => desk.ask('breed', params.pool).then(desk.showing));
  server.post<Place>(`${pool}/undo`, ({ params }) => desk.ask('undo', params.pool).then(desk.showing));
  server.post<Place>(`${pool}/turtles`, LARGE, (request) =>
    hasFile(request)
      ? desk.ask('addFile', request.params.pool, uploadOf(request))
      : desk.ask('addDraft', request.params.pool, bodyOf(request, DRAFT)),
  );

  const turtle = `${pool}/turtles/:id`;
  server.get<Place>(turtle, ({ params }) => desk.ask('openTurtle', params.pool, params.id));
  server.patch<Place>(turtle, LARGE, (request) =>
    desk.ask('changeTurtle', request.params.pool, request.params.id, bodyOf(request, TURTLE_CHANGE)).then(desk.showing),
  );
  server.delete<Place>(turtle, ({ params }) => desk.ask('removeTurtle', params.pool, params.id));
}
