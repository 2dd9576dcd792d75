import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { keepTurtles } from '../../src/pools/sources.js';
import { runCli, scratchFolder } from '../support/cli.js';
import { FLAG, ROSETTE } from '../support/exports.js';

const SQUARE = '(REPEAT_2 (REPEAT_2 (FWD_100) (RIGHT_90)))';

function folderWithSquare(): string {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'square.tcode'), SQUARE);
  return folder;
}

test('export writes ART with its palette, and art runs it however it was saved', async () => {
  const folder = folderWithSquare();
  const exported = await runCli('export square.tcode --to art --out out/x.art --columns 6'.split(' '), folder);
  expect(exported).toEqual({ status: 0, stdout: 'out/x.art\nout/x.palette\n', stderr: '' });
  for (const file of ['out/x.art', 'out/x.palette'].map((name) => join(folder, name))) {
    writeFileSync(file, `\ufeff${readFileSync(file, 'utf8').replaceAll('\n', '\r\n')}`, 'utf16le');
  }
  const { stdout } = await runCli(['art', 'out/x.art', '--json'], folder);
  expect(JSON.parse(stdout)).toEqual({ ticks: 14, brushes: 0, grid: ['@@@@@@', '@    @', '@@@@@@'] });
});

test('art stops an endless program at its limit, and says so', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'loop.art'), '>fw\n');
  const { status, stdout, stderr } = await runCli(['art', 'loop.art'], folder);
  expect({ status, stdout }).toEqual({ status: 0, stdout: '>fw\n' });
  expect(stderr).toContain('tick 10,000');
});

test('export writes a safely named file for each turtle of a pool', async () => {
  const folder = scratchFolder();
  const turtles = [FLAG, ROSETTE].map(({ program }) => ({ program, name: '../My star' }));
  await keepTurtles('stars', turtles, { library: join(folder, 'pools') });
  const { status } = await runCli('export stars --library pools --to logo --out scripts'.split(' '), folder);
  expect(status).toBe(0);
  expect(readdirSync(join(folder, 'scripts')).sort()).toEqual(['my-star-2.lg', 'my-star.lg']);
});

test('export never replaces its input, even through a link', async () => {
  const folder = folderWithSquare();
  symlinkSync('square.tcode', join(folder, 'link.tcode'));
  const { status, stderr } = await runCli('export square.tcode --to logo --out link.tcode'.split(' '), folder);
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining('is the input') });
  expect(readFileSync(join(folder, 'square.tcode'), 'utf8')).toBe(SQUARE);
});

test('render never replaces the file of a pool’s turtle', async () => {
  const folder = scratchFolder();
  const [{ turtle }] = await keepTurtles('flags', [FLAG], { library: folder });
  const file = join(folder, 'flags', `${turtle.id}.turtle`);
  const before = readFileSync(file, 'utf8');
  const { status, stderr } = await runCli(['render', 'flags:1', '--library=.', '--format=svg', '--out', file], folder);
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining('is the input') });
  expect(readFileSync(file, 'utf8')).toBe(before);
});

test('render goes by the suffix, and refuses one that it does not know', async () => {
  const folder = folderWithSquare();
  const drawn = await runCli(
    'render square.tcode --out a.SVG --size 64 --background ivory --line-width 3'.split(' '),
    folder,
  );
  expect(drawn.status).toBe(0);
  expect(readFileSync(join(folder, 'a.SVG'), 'utf8')).toMatch(/width="64"[^]*#fffff0[^]*stroke-width="3"/);
  const refused = await runCli('render square.tcode --out a.bmp'.split(' '), folder);
  expect(refused).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^evoturtle: \.bmp is not .*\.png.*\n$/),
  });
});

test('an export replaces an earlier one, but never an image or a program', async () => {
  const folder = folderWithSquare();
  const run = (line: string) => runCli(line.split(' '), folder);
  await run('render mandalas:1 --out a.png --size 16');
  writeFileSync(join(folder, 'b.turtle'), 'forward 10');
  expect((await run('export square.tcode --to kturtle --out b.turtle')).status).toBe(0);
  expect((await run('format b.turtle')).stderr).toContain('import turns it into Evolved Art');
  expect((await run('export b.turtle --to tcode --out a.png')).stderr).toContain('a.png holds an image');
  expect((await run('pool export ribbons --out square.tcode')).stderr).toContain('holds an Evolved Art program');
  expect(readFileSync(join(folder, 'square.tcode'), 'utf8')).toBe(SQUARE);
});
