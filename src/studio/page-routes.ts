/** The routes that serve the built page. */
import { readdir, readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import type { FastifyInstance } from 'fastify';
import { packagePath } from '../support/package.js';

const PAGE = packagePath('dist/studio/page');
const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
};

/** Gives each file of the built page a route of its own, so that no request is ever turned into a path. */
export async function addPageRoutes(server: FastifyInstance): Promise<void> {
  const assets = await readdir(join(PAGE, 'assets')).catch((cause: unknown): never => {
    throw new Error('the studio’s page has not been built: run `npm run build`', { cause });
  });
  const serve = async (url: string, file: string, caching: string): Promise<void> => {
    const content = await readFile(join(PAGE, file));
    server.get(url, (_, reply) =>
      reply.type(MEDIA_TYPES[extname(file)]).header('cache-control', caching).send(content),
    );
  };
  await serve('/', 'index.html', 'no-store');
  // An asset's name holds a hash of its content.
  for (const asset of assets) await serve(`/assets/${asset}`, `assets/${asset}`, 'max-age=31536000, immutable');
}
