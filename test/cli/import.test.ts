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

it('imports an SVG with a style sheet, whose libraries the bundled command must find', async () => {
  const style =
    '<style>path { stroke: hsl(0 100% 50%); fill: none; stroke-linecap: round; stroke-linejoin: round }</style>';
  const folder = folderWith({
    'a.svg': `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 20">${style}<path d="M2 2H18V18"/></svg>`,
  });
  const { status, stdout, stderr } = await runCli(['import', 'a.svg', '--out', 'a.turtle', '--json'], folder);
  expect([status, stderr]).toEqual([0, '']);
  expect(JSON.parse(stdout)).toMatchObject({ language: 'svg', lines: 2 });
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
      export async function load(url, context, next) {
        const loaded = await next(url, context);
        writeSync(1, url + (String(loaded.source).includes('ZodError') ? ' holds zod\\n' : '\\n'));
        return loaded;
      }`,
    'spy.mjs': `import { createRequire, register } from 'node:module';
      register('./hooks.mjs', import.meta.url);
      process.on('exit', () => console.log(Object.keys(createRequire(import.meta.url).cache).join('\\n')));`,
  });
  const loadedFor = (...words: string[]) =>
    execFileSync(process.execPath, ['--import', './spy.mjs', packagePath('dist/cli/main.js'), ...words], {
      cwd: folder,
      encoding: 'utf8',
    }).replaceAll('\\', '/');
  const heavy = [/node_modules\/sharp\//, /holds zod/];
  const [native, foreign] = ['a.tcode', 'a.logo'].map((file) => loadedFor('check', file));
  const rendering = loadedFor('render', 'a.tcode', '--out=a.png', '--size=16');
  for (const library of heavy) {
    expect([native, foreign, rendering].map((loaded) => library.test(loaded))).toEqual([false, false, true]);
  }
  expect(native).not.toContain('formats-import-');
  expect(foreign).toContain('formats-import-logo-');
  expect(foreign).not.toContain('formats-import-kturtle-');
});
