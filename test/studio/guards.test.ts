import { existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { exportTurtle } from '../../src/formats/exporters.js';
import { parseTurtle } from '../../src/formats/native.js';
import { readTurtle } from '../../src/formats/read.js';
import { Library } from '../../src/pools/library.js';
import { prepareTarget } from '../../src/studio/tasks/files.js';
import { messageOf } from '../../src/support/errors.js';
import { plainCanvas } from '../../src/turtle/canvas.js';
import { sharedStudio, SQUARE } from './support.js';

const { root, library, send, upload } = sharedStudio();

describe('who may ask', () => {
  test.each(['127.0.0.1:8642', 'localhost:9000', 'LOCALHOST', '[::1]:8642'])('answers the Host %s', async (host) => {
    expect((await send('GET', '/api/runs', undefined, { host })).statusCode).toBe(200);
  });

  test.each(['example.test', 'localhost.example.test', '127.0.0.1.example.test:8642', 'example.test@localhost'])(
    'refuses the Host %s everywhere',
    async (host) => {
      for (const url of ['/', '/api/pools', '/nothing']) {
        const response = await send('GET', url, undefined, { host });
        expect([response.statusCode, response.json().error]).toEqual([403, 'the Host must be 127.0.0.1 or localhost']);
      }
    },
  );

  test('takes a change from its own Origin alone', async () => {
    const create = (origin: string) =>
      send('POST', '/api/pools', { name: 'asked' }, { host: 'localhost:8642', origin });
    for (const origin of ['http://example.test', 'null', 'http://localhost:3000', 'https://localhost:8642']) {
      expect((await create(origin)).statusCode).toBe(403);
    }
    expect(existsSync(join(library, 'asked'))).toBe(false);
    expect((await create('http://localhost:8642')).statusCode).toBe(200);
  });

  test.each(['cross-site', 'same-site'])('lets a %s page link to it, and no more', async (site) => {
    const headers = { 'sec-fetch-site': site };
    expect((await send('GET', '/api/pools', undefined, headers)).statusCode).toBe(403);
    const page = await send('GET', '/', undefined, headers);
    expect(page.statusCode).toBe(200);
    expect(page.headers['content-security-policy']).toMatch(/default-src 'self'.*frame-ancestors 'none'/);
  });

  test.each(['text/plain', 'application/x-www-form-urlencoded'])('refuses %s, which a form can send', async (type) => {
    expect((await send('POST', '/api/pools', '{"name":"form"}', { 'content-type': type })).statusCode).toBe(415);
  });
});

describe('how much may be asked', () => {
  test('refuses a large request, and names the limit', async () => {
    const file = await upload('/api/runs', Buffer.alloc(32 * 1024 * 1024 + 1));
    expect([file.statusCode, file.json().error]).toEqual([413, expect.stringContaining('33,554,432 bytes')]);
    const change = await send('PATCH', '/api/pools/any', { name: 'x'.repeat(20_000) });
    expect([change.statusCode, change.json().error]).toEqual([413, expect.stringContaining('16,384 bytes')]);
  });

  const turtle = { code: SQUARE, name: 'square' };
  const runaway = `${'(REPEAT_100 '.repeat(5)}(FWD_1)${')'.repeat(5)}`;
  test.each([
    ['/api/pools', { population: { size: 100_000 } }, 'population.size'],
    ['/api/export', { turtle, format: 'png', size: 100_000 }, 'size'],
    ['/api/export', { turtle, format: 'constructor' }, 'is not a format'],
    ['/api/export', { turtle: { ...turtle, canvas: { ...plainCanvas(), width: 1e6 } }, format: 'png' }, 'canvas.width'],
    ['/api/export', { turtle: { ...turtle, code: runaway }, format: 'svg' }, '10,000,000,000 steps'],
    ['/api/pools/any/turtles', { ...turtle, code: '('.repeat(100_000) }, 'nested too deeply'],
    ['/api/pools/any/turtles', { ...turtle, name: 'x'.repeat(201) }, 'name'],
    ['/api/import', turtle, 'must hold a file'],
  ])('refuses a bad request to %s (%#)', async (url, body, cause) => {
    const response = await send('POST', url, body);
    expect([response.statusCode, response.json().error]).toEqual([400, expect.stringContaining(cause)]);
  });
});

describe('where it reads and writes', () => {
  test('no name leads out of the library', async () => {
    await new Library(root).create('outside', { turtles: [parseTurtle(SQUARE)] });
    await new Library(library).create('inside');
    const before = readdirSync(root, { recursive: true });
    for (const name of ['../outside', '..\\outside', join(root, 'outside'), '.studio', 'inside/../../outside', 'a\0']) {
      const pool = `/api/pools/${encodeURIComponent(name)}`;
      const responses = await Promise.all([
        send('GET', pool),
        send('GET', `${pool}/export`),
        send('DELETE', pool),
        send('POST', `${pool}/turtles`, { code: '(FWD_1)', name: 'line' }),
        send('POST', '/api/pools', { name }),
        send('POST', '/api/pools', { name: 'copy', from: name }),
        send('PATCH', '/api/pools/inside', { name }),
        send('DELETE', `/api/runs/${encodeURIComponent(name)}`),
        send('GET', `/api/runs/${encodeURIComponent(name)}/target`),
      ]);
      expect(responses.map(({ statusCode }) => statusCode)).toEqual(responses.map(() => 400));
    }
    expect(readdirSync(root, { recursive: true })).toEqual(before);
  });

  test('serves no file but the page’s own', async () => {
    for (const url of ['/assets/..%2F..%2Fserver.js', '/..%2Fserver.js', '/assets/', '/package.json']) {
      expect((await send('GET', url)).statusCode).toBe(404);
    }
  });

  test('follows no link out of the library', async () => {
    await new Library(root).create('elsewhere', { turtles: [parseTurtle(SQUARE)] });
    writeFileSync(join(root, 'elsewhere', 'target.png'), 'private');
    mkdirSync(join(library, '.studio', 'runs'), { recursive: true });
    symlinkSync(join(root, 'elsewhere'), join(library, 'linked'));
    symlinkSync(join(root, 'elsewhere'), join(library, '.studio', 'runs', '0123456789ab'));
    for (const url of ['/api/pools/linked', '/api/runs/0123456789ab/target']) {
      expect((await send('GET', url)).json().error).toContain('is a link');
    }
  });

  test('an upload’s name is never opened', async () => {
    const path = join(root, 'drawing.art');
    const [{ content }] = exportTurtle(parseTurtle(SQUARE), 'art', { columns: 12 }).files;
    writeFileSync(path, content);
    writeFileSync(join(root, 'drawing.palette'), 'not a palette at all');
    // From a path, the palette beside an ART program is read with it.
    await expect(readTurtle(path)).rejects.toThrow('drawing.palette');
    expect((await upload(`/api/import?file=${encodeURIComponent(path)}`, content)).body).not.toContain(
      'drawing.palette',
    );
    const target = await prepareTarget(library, { bytes: Buffer.from(content), file: path }).catch(messageOf);
    expect(String(target)).not.toContain('drawing.palette');
  });

  test('no request can name a fitness module', async () => {
    const [fitness, trace] = [join(root, 'fitness.mjs'), join(root, 'it-ran')];
    writeFileSync(fitness, `import { writeFileSync } from 'node:fs'; writeFileSync(${JSON.stringify(trace)}, '');`);
    const responses = await Promise.all([
      send('POST', '/api/pools', { population: { fitness } }),
      send('PATCH', '/api/pools/any', { fitness }),
      send('PATCH', '/api/runs/0123456789ab', { isRunning: true, fitness }),
      upload(`/api/runs?fitness=${encodeURIComponent(fitness)}`, 'picture'),
    ]);
    for (const response of responses) expect(response.json().error).toContain('Unrecognized key: "fitness"');
    expect(existsSync(trace)).toBe(false);
  });
});
