/** The routes for pools, their turtles and imports. Each checks its request and runs one task. */
import type { FastifyInstance } from 'fastify';
import { checked } from '../support/checked.js';
import {
  bodyOf,
  BREED,
  DRAFT,
  FAMILY_QUERY,
  GENERATION,
  hasFile,
  LARGE,
  NEW_POOL,
  POOL_CHANGE,
  TURTLE_CHANGE,
  uploadOf,
} from './requests.js';
import type { TaskPool } from './tasks/task-pool.js';

/** The library checks both: a pool's name can never be a path, and an id is only compared. */
interface PoolParams {
  Params: { pool: string; id: string };
}

export function addLibraryRoutes(server: FastifyInstance, tasks: TaskPool): void {
  server.get('/api/choices', () => tasks.run('choices'));
  server.post('/api/import', LARGE, (request) => tasks.run('readFile', uploadOf(request)));

  server.get('/api/pools', () => tasks.run('listPools'));
  server.post('/api/pools', LARGE, (request) =>
    hasFile(request) ? tasks.run('importPool', uploadOf(request)) : tasks.run('createPool', bodyOf(request, NEW_POOL)),
  );

  const pool = '/api/pools/:pool';
  server.get<PoolParams>(pool, ({ params }) => tasks.run('openPool', params.pool).then(tasks.precomputeFor));
  server.patch<PoolParams>(pool, (request) =>
    tasks.run('changePool', request.params.pool, bodyOf(request, POOL_CHANGE)).then(tasks.precomputeFor),
  );
  server.delete<PoolParams>(pool, ({ params }) => tasks.run('deletePool', params.pool));
  server.get<PoolParams>(`${pool}/export`, ({ params }) => tasks.run('exportPool', params.pool));
  server.post<PoolParams>(`${pool}/breed`, (request) =>
    tasks.run('breed', request.params.pool, bodyOf(request, BREED)).then(tasks.precomputeFor),
  );
  server.get<PoolParams>(`${pool}/generations`, ({ params }) => tasks.run('listGenerations', params.pool));
  server.get<PoolParams>(`${pool}/generations/:number`, ({ params }) =>
    tasks.run('openGeneration', params.pool, checked(GENERATION, params, 'the generation').number),
  );
  server.post<PoolParams>(`${pool}/undo-last`, ({ params }) =>
    tasks.run('undoLast', params.pool).then(tasks.precomputeFor),
  );
  server.post<PoolParams>(`${pool}/redo`, ({ params }) => tasks.run('redo', params.pool).then(tasks.precomputeFor));
  server.post<PoolParams>(`${pool}/undo`, ({ params }) => tasks.run('undo', params.pool).then(tasks.precomputeFor));
  server.post<PoolParams>(`${pool}/turtles`, LARGE, (request) =>
    hasFile(request)
      ? tasks.run('addFile', request.params.pool, uploadOf(request))
      : tasks.run('addDraft', request.params.pool, bodyOf(request, DRAFT)),
  );

  const turtle = `${pool}/turtles/:id`;
  server.get<PoolParams>(turtle, ({ params }) => tasks.run('openTurtle', params.pool, params.id));
  server.get<PoolParams>(`${turtle}/family`, ({ params, query }) =>
    tasks.run('family', params.pool, params.id, checked(FAMILY_QUERY, query, 'the query').depth),
  );
  server.patch<PoolParams>(turtle, LARGE, (request) =>
    tasks
      .run('changeTurtle', request.params.pool, request.params.id, bodyOf(request, TURTLE_CHANGE))
      .then(tasks.precomputeFor),
  );
  server.delete<PoolParams>(turtle, ({ params }) => tasks.run('removeTurtle', params.pool, params.id));
}
