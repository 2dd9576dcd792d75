import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli, scratchFolder } from '../support/cli.js';
import { startStudio } from '../support/studio.js';

test('serves its page on loopback from any folder, keeps its port, and closes on Ctrl-C', async () => {
  const folder = scratchFolder();
  const { url, child, ended } = await startStudio(folder);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect(await (await fetch(url)).text()).toContain('<title>evoturtle studio</title>');

  const { port } = new URL(url);
  const second = await runCli(['studio', '--port', port], folder);
  expect(second).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(`port ${port} is in use`) });

  child.kill('SIGINT');
  expect(await ended).toMatchObject({ status: 0, stdout: `${url}\n` });
  expect(readdirSync(folder)).toEqual([]);
});

test('refuses a library that is a file', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'notes'), '');
  const { status, stderr } = await runCli(['studio', '--port', '0', '--library', 'notes'], folder);
  expect([status, stderr]).toEqual([2, expect.stringContaining('cannot read notes')]);
});
