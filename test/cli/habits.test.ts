import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { normaliseArguments } from '../../src/cli/arguments.js';
import { readSettings } from '../../src/cli/settings-flags.js';
import { parseTurtle } from '../../src/formats/native.js';
import { countSteps } from '../../src/language/steps.js';
import { isBatch, planBatch } from '../../src/run/session/batch-plan.js';
import { quoted, usersShell } from '../../src/support/shell.js';
import { runCli, scratchFolder, startCli } from '../support/cli.js';

const STAR = '(REPEAT_5 (FWD_100) (REPEAT_3 (RIGHT_45) (RIGHT_3)))';

function piped(words, input, folder) {
  const { child, ended } = startCli(words, folder);
  child.stdin.end(input);
  return ended;
}

test('- is standard input and output, and never a file', async () => {
  const folder = scratchFolder();
  const [broken, svg, turtle] = await Promise.all([
    piped(['check', '-'], '(FWD_1', folder),
    piped(['render', '-', '--out', 'first.png', '--out', '-', '--format', 'svg'], STAR, folder),
    piped(['import', '-', '--language', 'logo', '--out', '-'], 'repeat 4 [fd 10 rt 90]', folder),
  ]);
  expect([broken.status, broken.stderr]).toEqual([2, expect.stringMatching(/^-:1:1: unbalanced/)]);
  expect(svg.stdout).toMatch(/^<svg[^]*<\/svg>\n$/);
  expect(turtle.stdout).toMatch(/^<\?xml[^]*<\/\w+>\n$/);
  expect(readdirSync(folder)).toEqual([]);
});

test('one turtle of a pool goes to the file that is named, and a pool may be called help', async () => {
  const folder = scratchFolder();
  await Promise.all([
    runCli(['export', 'mandalas:1', '--to', 'art', '--out', 'm.art'], folder),
    runCli(['pool', 'create', 'help'], folder),
  ]);
  expect(readdirSync(folder).sort()).toEqual(['m.art', 'm.palette', 'populations']);
  expect(existsSync(join(folder, 'populations', 'help'))).toBe(true);
});

test('~ and globs are expanded in paths alone, and a name that exists is no glob', async () => {
  const folder = scratchFolder();
  for (const name of ['a (10).png', 'a (2).png', 'b[1].png', 'b1.png']) writeFileSync(join(folder, name), '');
  const paths = (...names) => names.map((name) => join(folder, name));
  const flags = { files: paths('a (*).png', 'b[1].png', 'none*'), out: ['x', '~/y*'], seed: ['1', '~'] };
  await normaliseArguments(flags, ['files']);
  expect(flags).toEqual({
    files: paths('a (2).png', 'a (10).png', 'b[1].png', 'none*'),
    out: `${homedir()}/y*`,
    seed: '~',
  });
  await expect(normaliseArguments({ file: join(folder, 'a*') }, [])).rejects.toThrow('matches 2 files');
  await expect(normaliseArguments({ out: '-', json: true }, [])).rejects.toThrow('both go to standard output');
});

test('several targets are a batch, which resumes with those alone', async () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'more'));
  for (const name of ['a.png', 'other.png', 'more/a.png']) writeFileSync(join(folder, name), '');
  const request = { out: join(folder, 'out'), targets: ['a.png', 'more', 'a.png'].map((name) => join(folder, name)) };
  expect(await isBatch(request)).toBe(true);
  const { targets } = await planBatch(request);
  expect(targets).toEqual([
    { file: 'a.png', run: 'a' },
    { file: join('more', 'a.png'), run: 'a-2' },
  ]);
  expect((await planBatch({ out: request.out, resume: true })).targets).toEqual(targets);
});

test('a config file takes a list or a number as the flag writes it', async () => {
  const path = join(scratchFolder(), 'c.json');
  writeFileSync(path, '{"instructions": "FWD, RIGHT_90,REPEAT", "max-nodes": "60"}');
  expect(await readSettings({}, path)).toEqual({ instructions: ['FWD', 'RIGHT_90', 'REPEAT'], maxNodes: 60 });
  writeFileSync(path, '{"size": "N/A"}');
  await expect(readSettings({}, path)).rejects.toThrow('c.json: size must be a number, not N/A');
});

test.each([
  ['posix', "Zoë's run", `'Zoë'\\''s run'`],
  ['cmd', 'C:\\runs\\one', 'C:\\runs\\one'],
  ['cmd', 'C:\\my runs\\', '"C:\\my runs\\\\"'],
  ['cmd', '50%a%', '"50"^%"a"^%""'],
  ['powershell', '#ffffff', '"#ffffff"'],
  ['powershell', 'FWD,REPEAT', '"FWD,REPEAT"'],
  ['powershell', "$5's", "'$5''s'"],
])('for %s, %s is written %s', (shell, word, wanted) => expect(quoted(word, shell)).toBe(wanted));

test('the shell is told from the platform and its variables', () => {
  const shells = [{}, { PROMPT: '$P$G' }, { MSYSTEM: 'MINGW64' }].map((variables) => usersShell('win32', variables));
  expect([...shells, usersShell('darwin', {})]).toEqual(['powershell', 'cmd', 'posix', 'posix']);
});

test('simplifying in place leaves a program that can be read back', async () => {
  const folder = scratchFolder();
  writeFileSync(
    join(folder, 'p.tcode'),
    '(REPEAT_100 (REPEAT_100 (REPEAT_100 (FWD_1) (RIGHT_90) (RIGHT_45) (RIGHT_15))))',
  );
  expect((await runCli(['format', '--simplify', '--write', 'p.tcode'], folder)).status).toBe(0);
  expect(countSteps(parseTurtle(readFileSync(join(folder, 'p.tcode'), 'utf8')).program)).toBe(4_000_000);
});
