import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readTurtle } from '../../src/formats/read.js';
import { packagePath } from '../../src/support/package.js';
import { runCli, scratchFolder } from '../support/cli.js';

function folderWith(files: Record<string, string>): string {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

it('imports a script that asks questions, and says how close the result is', async () => {
  const script = 'kturtle-script-v1.0\n$n = ask "Sides?"\nprint ask "Name?"\nrepeat $n { fw 50 tr 360 / $n }';
  const folder = folderWith({ 'polygon.turtle': script });
  const words = ['import', 'polygon.turtle', '--answer', '7', '--answer', 'Jo', '--out', 'seven.turtle', '--json'];
  const { status, stdout, stderr } = await runCli(words, folder);
  expect([status, stderr]).toEqual([0, expect.stringMatching(/^warning: .*printed text\n$/)]);
  const { program, name } = await readTurtle(join(folder, 'seven.turtle'));
  const report = JSON.parse(stdout);
  expect(report).toMatchObject({ language: 'kturtle', lines: 7, nodes: program.length, printed: ['Jo'] });
  expect(report.deviation).toBeGreaterThan(0);
  expect(report.mismatch).toBeLessThan(0.02);
  expect(name).toBe('polygon');
});

it('writes nothing for a mistake, and never over its input', async () => {
  const folder = folderWith({ 'a.turtle': 'forward 10\nturnleft' });
  const mistaken = await runCli(['import', 'a.turtle', '--out', 'b.turtle'], folder);
  expect(mistaken).toMatchObject({ status: 2, stderr: 'evoturtle: a.turtle:2:1: turnleft takes 1 input\n' });
  expect(existsSync(join(folder, 'b.turtle'))).toBe(false);
  const onto = await runCli(['import', 'a.turtle', '--out', './a.turtle'], folder);
  expect(onto).toMatchObject({ status: 2, stderr: expect.stringContaining('would be overwritten') });
  expect(readFileSync(join(folder, 'a.turtle'), 'utf8')).toBe('forward 10\nturnleft');
});

it('loads no foreign reader, nor sharp or zod, to check a native file', () => {
  const folder = folderWith({
    'a.tcode': '(FWD_10)',
    'a.logo': 'fd 10',
    'hooks.mjs': `import { writeSync } from 'node:fs';
      export const load = (url, context, next) => (writeSync(1, url + '\\n'), next(url, context));`,
    'spy.mjs': `import { register } from 'node:module'; register('./hooks.mjs', import.meta.url);`,
  });
  const loadedFor = (file: string) =>
    execFileSync(process.execPath, ['--import', './spy.mjs', packagePath('dist/cli/main.js'), 'check', file], {
      cwd: folder,
      encoding: 'utf8',
    });
  expect(loadedFor('a.tcode')).not.toMatch(/formats\/import\/|node_modules\/(sharp|zod)\//);
  const foreign = loadedFor('a.logo');
  expect(foreign).toContain('formats/import/logo/');
  expect(foreign).not.toMatch(/import\/kturtle\/|node_modules\/(sharp|zod)\//);
});
