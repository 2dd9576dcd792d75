import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { FastifyInstance, InjectOptions } from 'fastify';
import { afterAll, beforeAll } from 'vitest';
import { createStudio } from '../../src/studio/server.js';

export const SQUARE = '(REPEAT_2 (REPEAT_2 (FWD_100) (RIGHT_90)))';
const AS_FILE = { 'content-type': 'application/octet-stream' };

/** One studio for a whole file of tests, whose library lies in `root` with room for things outside it. */
export function sharedStudio() {
  const root = mkdtempSync(join(tmpdir(), 'evoturtle-'));
  const library = join(root, 'library');
  let server: FastifyInstance;
  beforeAll(async () => {
    server = await createStudio(library, console.error);
  });
  afterAll(async () => {
    await server.close();
    rmSync(root, { recursive: true, force: true });
  });
  const send = (method: InjectOptions['method'], url: string, payload?: object | string, headers = {}) =>
    server.inject({ method, url, payload, headers });
  const upload = (url: string, content: string | Buffer) => send('POST', url, Buffer.from(content), AS_FILE);
  return { root, library, send, upload };
}
