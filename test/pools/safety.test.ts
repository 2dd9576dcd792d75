import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import type { Library } from '../../src/pools/library.js';
import { packagePath } from '../../src/support/package.js';
import { codeOf, codesIn, namesIn, scratchLibrary, turtleOf } from '../support/pools.js';
import { failRenames } from '../support/renames.js';

const CHANGES: Record<string, [change: (library: Library) => Promise<unknown>, after: number[]]> = {
  add: [(library) => library.add('mine', [4, 5].map(turtleOf)), [1, 2, 4, 5]],
  remove: [(library) => library.remove('mine', ['1', '2']), []],
  update: [(library) => library.update('mine', '1', turtleOf(6)), [6, 2]],
  undo: [(library) => library.undo('mine'), [1, 2, 3]],
  redo: [(library) => library.redo('mine'), [1, 2, 7]],
};

it.each(Object.keys(CHANGES))('is whole, before or after, wherever %s is cut short', async (name) => {
  const [change, after] = CHANGES[name];
  let [writes, writesLeft] = [0, Infinity];
  // Every write ends in a rename. The library tidies nothing after a failed one, so the folder is as after a crash.
  failRenames(() => writesLeft-- <= 0 && 'EIO');
  for (let isCut = true; isCut; writes++) {
    const { library, warnings } = scratchLibrary();
    await library.create('mine', { turtles: [1, 2, 3].map(turtleOf) });
    await library.remove('mine', ['3']);
    await library.add('mine', [turtleOf(7)]);
    await library.undo('mine');
    writesLeft = writes;
    isCut = await change(library).then(
      () => false,
      () => true,
    );
    writesLeft = Infinity;
    const seen = codesIn(await library.open('mine'));
    expect([after, ...(isCut ? [[1, 2]] : [])].map((numbers) => numbers.map(codeOf))).toContainEqual(seen);
    const { pool } = await library.add('mine', [turtleOf(9)]);
    expect(codesIn(pool)).toEqual([...seen, codeOf(9)]);
    expect(readdirSync(pool.folder).filter((file) => file.endsWith('.turtle'))).toHaveLength(seen.length + 1);
    expect(warnings).toEqual([]);
  }
  expect(writes).toBeGreaterThan(2);
});

it('takes over the lock of a process that died', async () => {
  const { library, root } = scratchLibrary();
  mkdirSync(join(root, '.lock'), { recursive: true });
  utimesSync(join(root, '.lock'), 0, 0);
  expect(namesIn(await library.create('mine', { turtles: [turtleOf(1)] }))).toEqual(['t1']);
});

it('loses nothing when two processes add to one new pool, and never shows a reader half a change', async () => {
  const { library, root, warnings } = scratchLibrary();
  const built = (file: string) => JSON.stringify(pathToFileURL(packagePath(`dist/${file}`)).href);
  const script = `
    import { keepTurtles } from ${built('pools/sources.js')};
    import { parseProgram } from ${built('language/parse.js')};
    const [library, turn] = process.argv.slice(1);
    for (let count = 1; count <= 8; count++) {
      const turtleOf = (move) => ({ program: parseProgram('(BLOCK (' + turn + ')' + move.repeat(count) + ')') });
      await keepTurtles('shared', ['(FWD_1)', '(FWD_2)'].map(turtleOf), { library });
    }`;
  const adding = (turn: string) =>
    promisify(execFile)(process.execPath, ['--input-type=module', '-e', script, root, turn]);
  let isBusy = true;
  const both = Promise.all([adding('LEFT_1'), adding('RIGHT_1')]).finally(() => (isBusy = false));
  while (isBusy) {
    if (await library.has('shared')) expect((await library.open('shared')).entries.length % 2).toBe(0);
    await new Promise((resolve) => setTimeout(resolve, 40));
  }
  await both;
  expect(await library.open('shared')).toMatchObject({ entries: { length: 32 }, undos: 16 });
  expect(warnings).toEqual([]);
});
