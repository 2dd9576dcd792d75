import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { parseTurtle, renderTurtle } from '../../src/index.js';
import { runCli, scratchFolder } from '../support/cli.js';

const PROGRAMS = {
  'square.tcode': '(repeat_5 (fwd_100) (right_90))',
  'line.tcode': '(FWD_100)',
  'idle.tcode': '(BLOCK (RIGHT_90) (LEFT_90))',
  'bad.tcode': '(FORWARD_5)',
  'named.turtle': '<pet><age>7</age><code>(BLOCK (BLOCK (FWD_5) (FWD_5)))</code></pet>',
};

function workplace() {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(PROGRAMS)) writeFileSync(join(folder, name), text);
  return folder;
}

test('check counts each program, and goes on past a bad one', async () => {
  const { status, stdout, stderr } = await runCli(['check', 'bad.tcode', 'square.tcode', '--json'], workplace());
  expect([status, stderr]).toEqual([2, 'bad.tcode:1:2: FORWARD_5: did you mean FWD_5?\n']);
  expect(JSON.parse(stdout)[1]).toEqual({ file: 'square.tcode', nodes: 3, steps: 10, depth: 2 });
});

test('format prints, or rewrites each file in its own format', async () => {
  const folder = workplace();
  expect((await runCli(['format', 'square.tcode'], folder)).stdout).toBe('(REPEAT_5 (FWD_100) (RIGHT_90))\n');
  const { status } = await runCli(['format', '--simplify', '--write', 'bad.tcode', 'named.turtle'], folder);
  expect([status, readFileSync(join(folder, 'bad.tcode'), 'utf8')]).toEqual([2, PROGRAMS['bad.tcode']]);
  expect(readFileSync(join(folder, 'named.turtle'), 'utf8')).toMatch(/<age>7<\/age>.*CDATA\[\(FWD_10\)\]/);
});

test('score ranks the true program first and one that draws nothing last', async () => {
  const folder = workplace();
  const { content } = await renderTurtle(parseTurtle(PROGRAMS['square.tcode']), 'png', { size: 256, lineWidth: 4 });
  writeFileSync(join(folder, 'square.png'), content);
  const words = ['score', 'idle.tcode', 'line.tcode', 'square.tcode', '--target=square.png'];
  const rows = JSON.parse((await runCli([...words, '--diff=diff.png', '--json'], folder)).stdout);
  expect(rows.map(({ file }) => file)).toEqual(['square.tcode', 'line.tcode', 'idle.tcode']);
  expect(rows[0].mismatch).toBeLessThan(rows[0].blank.mismatch / 4);
  expect(rows[2]).toMatchObject(rows[2].blank);
  expect(await sharp(join(folder, 'diff.png')).metadata()).toMatchObject({ width: 256, height: 256 });
  expect((await runCli(words, folder)).stdout).toMatch(/%.*dB.*\(the blank canvas\)\n$/);
  const clash = await runCli([...words, '--diff=square.png'], folder);
  expect([clash.status, readFileSync(join(folder, 'square.png'))]).toEqual([2, content]);
});
