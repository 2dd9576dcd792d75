import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { packagePath } from '../../src/support/package.js';
import { scratchFolder } from '../support/cli.js';
import { workplace, writeTargets } from '../support/runs.js';

const PROGRAM = `import { evolve, exportTurtle, InputError, readTurtle, type RunResult } from 'evoturtle';
const result: RunResult = await evolve({ target: 'drawing.png', out: 'typed', generations: 1, size: 48 });
const { files } = exportTurtle(await readTurtle('typed/best.turtle'), 'logo');
export const mistake = () =>
  // @ts-expect-error There is no such style.
  evolve({ out: 'x', style: 'cubist' });
console.log(result.style, files[0].suffix, InputError.name);
`;

async function run(folder: string, command: string, ...words: string[]): Promise<string> {
  const { stdout } = await promisify(execFile)(command, words, { cwd: folder }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout;
}

/** The project's files as they are now, without anything that was built or installed. */
function freshCopy(): string {
  const copy = scratchFolder();
  const ignored = readFileSync(packagePath('.gitignore'), 'utf8').split('\n');
  for (const name of readdirSync(packagePath(''))) {
    if (name !== '.git' && !ignored.includes(name)) cpSync(packagePath(name), join(copy, name), { recursive: true });
  }
  return copy;
}

async function repository(): Promise<string> {
  const copy = freshCopy();
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
  await run(copy, 'git', 'init');
  await run(copy, 'git', 'add', '.');
  await run(copy, 'git', ...author, 'commit', '-m', 'Copy');
  return `git+file://${copy}`;
}

async function tarball(): Promise<string> {
  const [copy, folder] = [freshCopy(), scratchFolder()];
  symlinkSync(packagePath('node_modules'), join(copy, 'node_modules'));
  await run(copy, 'npm', 'pack', '--pack-destination', folder);
  return join(folder, readdirSync(folder)[0]);
}

test.each([
  ['the tarball', tarball],
  ['a git URL', repository],
])('an install from %s works in an unrelated folder', { timeout: 600_000 }, async (_, source) => {
  const project = scratchFolder();
  writeFileSync(join(project, 'package.json'), '{"type": "module"}');
  await run(
    project,
    'npm',
    'install',
    '--prefer-offline',
    '--no-audit',
    '--no-fund',
    '--engine-strict',
    await source(),
  );
  const folder = await workplace();
  const bin = join(project, 'node_modules/.bin/evoturtle');
  const evoturtle = (line: string) => run(folder, bin, ...line.split(' '));

  for (const name of ['drawing', 'scene']) {
    const { best } = JSON.parse(await evoturtle(`evolve ${name}.png --out ${name} --generations 1 --size 48 --json`));
    const [scored] = JSON.parse(await evoturtle(`score ${name}/best.turtle --target ${name}.png --json`));
    expect(scored.mismatch).toBe(best.mismatch);
  }
  await evoturtle('export drawing/best.turtle --to logo --out a.logo');
  await evoturtle('render drawing/best.turtle --out a.pdf');
  expect(['a.logo', 'a.pdf'].map((name) => existsSync(join(folder, name)))).toEqual([true, true]);
  expect(await evoturtle('pool list')).toContain('mandalas');

  const studio = spawn(bin, ['studio', '--port', '0'], { cwd: folder });
  onTestFinished(() => void studio.kill('SIGKILL'));
  const [address] = /http:\/\/\S+/.exec(String((await once(studio.stdout, 'data'))[0]));
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(address)).text());
  expect((await fetch(new URL(script, address))).headers.get('content-type')).toContain('javascript');

  await writeTargets(project);
  mkdirSync(join(project, 'node_modules/@types'), { recursive: true });
  for (const name of ['@types/node', 'undici-types']) {
    cpSync(packagePath(`node_modules/${name}`), join(project, 'node_modules', name), { recursive: true });
  }
  writeFileSync(join(project, 'use.ts'), PROGRAM);
  const checking = ['--strict', '--module', 'nodenext', '--target', 'es2022', '--types', 'node', 'use.ts'];
  await run(project, process.execPath, packagePath('node_modules/typescript/bin/tsc'), ...checking);
  expect(await run(project, process.execPath, 'use.js')).toMatch(/^figure \.\w+ InputError\n$/);
});
