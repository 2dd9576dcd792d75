import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseTurtle } from '../../src/formats/native.js';
import { Library } from '../../src/pools/library.js';
import { breed, precomputeGeneration } from '../../src/studio/tasks/breeding.js';
import { plainCanvas } from '../../src/turtle/canvas.js';
import { sharedStudio, SQUARE } from './support.js';

const { library: folder, send, upload } = sharedStudio();
const library = new Library(folder);
const get = async (url: string) => (await send('GET', url)).json();
const textOf = ({ base64 }: { base64: string }) => Buffer.from(base64, 'base64').toString();

test('the revision changes when someone else changes the library, and only then', async () => {
  await library.create('watched');
  const first = await get('/api/revision');
  expect(await get('/api/revision')).toEqual(first);
  await library.add('watched', [parseTurtle(SQUARE)]);
  expect(await get('/api/revision')).not.toEqual(first);
});

test('a kept turtle is the same turtle, and an edited copy is its child', async () => {
  const xml = `<pet><breed>tortoise</breed><code><![CDATA[${SQUARE}]]></code></pet>`;
  const [id] = (await upload('/api/pools/home/turtles?file=Tess.turtle', xml)).json().ids;
  const origin = { pool: 'home', id };
  await send('POST', '/api/pools/kept/turtles', { code: SQUARE, name: 'Tess', origin });
  await send('POST', '/api/pools/kept/turtles', { code: '(FWD_5)', name: 'Child', origin });
  const [same, child] = (await library.open('kept')).entries.map(({ turtle }) => turtle);
  expect(same).toEqual((await library.open('home')).entries[0].turtle);
  expect(same.envelope?.before).toContain('tortoise');
  expect((await get(`/api/pools/kept/turtles/${child.id}`)).parents).toMatchObject([{ id, turtle: { name: 'Tess' } }]);
});

test('a turtle keeps its score until its picture changes', async () => {
  const [canvas, score] = [plainCanvas(), { mismatch: 0.25, psnr: 20 }];
  const { entries } = await library.create('scored', { turtles: [{ ...parseTurtle(SQUARE), canvas, score }] });
  const change = async (edit: object) =>
    (await send('PATCH', `/api/pools/scored/turtles/${entries[0].turtle.id}`, edit)).json().turtles[0];
  expect(await change({ name: 'Renamed', code: ` ${SQUARE}`, canvas })).toMatchObject({ name: 'Renamed', score });
  expect(await change({ canvas: { ...canvas, lineWidth: 9 } })).not.toHaveProperty('score');
});

test('an exported pool comes back under a free name', async () => {
  await library.create('trip', { turtles: [parseTurtle(SQUARE)] });
  const [file] = (await get('/api/pools/trip/export')).files;
  expect(file.name).toBe('trip.pool');
  expect((await upload('/api/pools?file=trip.pool', textOf(file))).json()).toMatchObject({ pool: 'trip 2', added: 1 });
  expect((await library.open('trip 2')).entries).toEqual((await library.open('trip')).entries);
});

test('a damaged pool is named, and the others still open', async () => {
  await library.create('sound');
  mkdirSync(join(folder, 'broken'));
  writeFileSync(join(folder, 'broken', 'pool.json'), '{');
  const { pools, warnings } = await get('/api/pools');
  expect(pools).toContainEqual(expect.objectContaining({ name: 'sound' }));
  expect(warnings).toEqual([expect.stringContaining('skipped the pool broken')]);
});

test('every format on the menu downloads, under a safe name', async () => {
  const { pictures, programs } = await get('/api/choices');
  expect({ ...pictures, ...programs }).toMatchObject({ png: 'PNG', kturtle: expect.any(String) });
  for (const format of Object.keys({ ...pictures, ...programs })) {
    const wish = { turtle: { code: SQUARE, name: 'a/b' }, format, size: 32 };
    const { files } = (await send('POST', '/api/export', wish)).json();
    expect(files[0].name, format).toMatch(/^a-b\.\w+$/);
    expect(textOf(files[0]).length, format).toBeGreaterThan(20);
  }
});

test('reads a program in another language, and says where a bad one is wrong', async () => {
  const logo = await upload('/api/import?file=square.logo', 'repeat 4 [fd 100 rt 90]');
  expect(logo.json().turtle).toMatchObject({ name: 'square', code: expect.stringContaining('FWD_') });
  const wrong = await upload('/api/import?file=slip.tcode', '(BLOCK\n  (FWD_7))');
  expect(wrong.json().error).toBe('slip.tcode:2:4: FWD_7 is not an instruction: write (BLOCK (FWD_5) (FWD_2))');
});

test('a generation that was worked out ahead is dropped when a mark changes', async () => {
  const { entries } = await library.open('mandalas');
  const turtles = entries.slice(0, 4).map(({ turtle }) => turtle);
  const idsIn = async (name: string) => (await library.open(name)).entries.map(({ turtle }) => turtle.id);
  for (const name of ['ahead', 'plain']) await library.create(name, { turtles, population: { size: 4, seed: '1' } });
  await precomputeGeneration(folder, 'ahead');
  for (const name of ['ahead', 'plain']) await library.mark(name, ['2'], { mark: 'liked', immortal: true });
  await breed(folder, 'ahead');
  await library.breed('plain');
  expect(await idsIn('ahead')).toEqual(await idsIn('plain'));
  expect((await idsIn('ahead'))[1]).toBe(turtles[1].id);
});

test('the route that undoes passes over marks, and the one that undoes the last thing does not', async () => {
  const { entries } = await library.create('undone', { turtles: [parseTurtle(SQUARE)] });
  await library.add('undone', [parseTurtle('(FWD_5)')]);
  await send('PATCH', `/api/pools/undone/turtles/${entries[0].turtle.id}`, { mark: 'liked' });
  const post = async (route: string) => (await send('POST', `/api/pools/undone/${route}`)).json();
  expect(await post('undo-last')).toMatchObject({ change: 'marking', count: 2, redos: 1 });
  expect(await post('redo')).toMatchObject({ change: 'marking', turtles: [{ mark: 'liked' }, {}] });
  expect(await post('undo')).toMatchObject({ count: 1, turtles: [{ mark: 'liked' }] });
});

test('an edit of an outdated version is refused, and one with no version overwrites', async () => {
  const { entries } = await library.create('shared', { turtles: [parseTurtle(SQUARE)] });
  const url = `/api/pools/shared/turtles/${entries[0].turtle.id}`;
  const baseVersion = (await get(url)).version;
  const edits = [{ code: '(FWD_1)', baseVersion }, { code: '(FWD_2)', baseVersion }, { name: 'Last' }];
  const statuses = [];
  for (const edit of edits) statuses.push((await send('PATCH', url, edit)).statusCode);
  expect(statuses).toEqual([200, 409, 200]);
  expect((await get(url)).turtle).toMatchObject({ code: '(FWD_1)', name: 'Last' });
});

test('a plot comes as a file for each pen on request', async () => {
  const turtle = { code: '(BLOCK (FWD_100) (RIGHT_90) (RED_64) (FWD_100))', name: 'hook' };
  const { files } = (
    await send('POST', '/api/export', { turtle, format: 'plotter', pens: 2, hasFilePerPen: true })
  ).json();
  expect(files).toMatchObject([{ name: 'hook-1-4000dd.svg' }, { name: 'hook-2-0000dd.svg' }]);
});
