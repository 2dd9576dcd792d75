import { execFileSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/support/package.js';
import { runCli } from '../support/cli.js';
import { ONE_THREAD, resultIn, winnerIn, workplace } from '../support/runs.js';

test('the command in the result repeats a run whose settings came from a file, flags and chance', async () => {
  const folder = await workplace();
  writeFileSync(join(folder, 'c.json'), '\ufeff{"population": 9, "islands": 5, "max-nodes": 50, "generations": 2}');
  const words = ['evolve', 'drawing.png', '--out=run', '--config=c.json', '--islands=2', '--background=ivory'];
  const { status, stdout, stderr } = await runCli([...words, '--keep=mine', ONE_THREAD, '--json'], folder);
  const result = JSON.parse(stdout);
  expect([status, result]).toEqual([0, resultIn(folder, 'run')]);
  expect(result.settings).toMatchObject({ population: 9, islands: 2, maxNodes: 50, background: '#fffff0' });
  expect(stderr).toContain(`Style figure (chosen from the target), seed ${result.seed}`);
  expect(stderr).toContain(`Look at ${join('run', 'report.html')}`);
  expect(stderr).toContain('Kept 1 new turtle in mine');
  expect(readdirSync(join(folder, 'populations/mine')).filter((name) => name.endsWith('.turtle'))).toHaveLength(1);
  const script = `evoturtle() { "$0" "$CLI" "$@"; }; ${result.command}`;
  const env = { ...process.env, CLI: packagePath('dist/cli/main.js') };
  execFileSync('sh', ['-c', script, process.execPath], { cwd: folder, env, stdio: 'ignore' });
  expect(winnerIn(folder, 'again')).toBe(winnerIn(folder, 'run'));
});
