import { cpSync, existsSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { printBundle } from '../../src/pools/bundle.js';
import { MOST_UNDOS } from '../../src/pools/history.js';
import { Library } from '../../src/pools/library.js';
import { checkKeepable, keepTurtles, readTurtles } from '../../src/pools/sources.js';
import { InputError } from '../../src/support/errors.js';
import { packagePath } from '../../src/support/package.js';
import { codeOf, codesIn, namesIn, scratchLibrary, smallPopulation, turtleOf } from '../support/pools.js';

async function withPool(...numbers: number[]) {
  const scratch = scratchLibrary();
  return { ...scratch, pool: await scratch.library.create('mine', { turtles: numbers.map(turtleOf) }) };
}

describe('a gene pool', () => {
  it('gives each turtle an identity and a file, and knows one that it has', async () => {
    const { library, pool } = await withPool(1);
    const { additions } = await library.add('mine', [
      { ...turtleOf(1), name: 'again' },
      { program: turtleOf(2).program },
    ]);
    expect(additions.map(({ added }) => added)).toEqual([false, true]);
    expect(additions[0].turtle.name).toBe('t1');
    const { turtle, file } = (await library.open('mine')).entries[1];
    expect(turtle).toMatchObject({
      id: expect.stringMatching(/^[\da-f]{10}$/),
      name: expect.stringMatching(/^\w+ \w+$/),
      author: 'tester',
    });
    expect(Date.parse(turtle.created!)).not.toBeNaN();
    expect(readFileSync(join(pool.folder, file!), 'utf8')).toContain(codeOf(2));
  });

  it('finds a turtle by number, name or id, and removes none if one is unknown', async () => {
    const { library, pool } = await withPool(1, 2, 3, 4);
    await expect(library.remove('mine', ['1', '9'])).rejects.toThrow('mine has no turtle 9');
    expect(namesIn(await library.remove('mine', ['1', 'T2', pool.entries[2].turtle.id.slice(0, 6)]))).toEqual(['t4']);
  });

  it('undoes edits, removals and additions in turn, and keeps later marks', async () => {
    const { library } = await withPool(1, 2);
    await library.add('mine', [turtleOf(3)]);
    await library.remove('mine', ['t1']);
    await library.update('mine', 't2', { program: turtleOf(7).program });
    expect(codesIn(await library.mark('mine', ['t2'], { mark: 'liked' }))).toEqual([7, 3].map(codeOf));
    for (const numbers of [
      [2, 3],
      [1, 2, 3],
      [1, 2],
    ])
      expect(codesIn((await library.undo('mine')).pool)).toEqual(numbers.map(codeOf));
    expect((await library.open('mine')).entries[1].mark).toBe('liked');
    await expect(library.undo('mine')).rejects.toThrow('nothing to undo');
  });

  it('bounds its history', async () => {
    const { library } = await withPool(1);
    for (let edit = 0; edit <= MOST_UNDOS; edit++) await library.update('mine', '1', { name: `edit ${edit}` });
    expect((await library.open('mine')).undos).toBe(MOST_UNDOS);
  });

  it('names and skips a damaged file, and has it back with its mark once it is mended', async () => {
    const { library, pool, warnings } = await withPool(1, 2);
    await library.mark('mine', ['1'], { immortal: true });
    const path = join(pool.folder, pool.entries[0].file!);
    const text = readFileSync(path, 'utf8');
    writeFileSync(path, text.slice(0, 90));
    expect(namesIn((await library.add('mine', [turtleOf(3)])).pool)).toEqual(['t2', 't3']);
    expect(warnings).toEqual([expect.stringContaining(path)]);
    writeFileSync(path, text);
    expect((await library.open('mine')).entries[2]).toMatchObject({ turtle: { name: 't1' }, immortal: true });
  });

  it('takes in a file that is dropped into its folder, and notices it', async () => {
    const { library, pool } = await withPool(1);
    const revision = await library.revision('mine');
    writeFileSync(join(pool.folder, 'gift.turtle'), `<turtle><name>Gift</name><code>${codeOf(5)}</code></turtle>`);
    expect(await library.revision('mine')).not.toBe(revision);
    expect(namesIn(await library.mark('mine', ['gift'], { mark: 'liked' }))).toEqual(['t1', 'Gift']);
  });

  it('is renamed, and deleted into the trash', async () => {
    const { library } = await withPool(1);
    await library.create('other');
    await expect(library.rename('mine', 'Other')).rejects.toThrow('other is already in');
    expect(namesIn(await library.rename('mine', 'Été 2'))).toEqual(['t1']);
    expect(existsSync(join(await library.delete('Été 2'), 'pool.json'))).toBe(true);
    expect((await library.list()).map(({ name }) => name)).toEqual(['other', 'mandalas', 'lattices', 'ribbons']);
  });

  it('does not replace an earlier one of its name in the trash', async () => {
    const { library } = await withPool(1, 2);
    const first = await library.delete('mine');
    await library.create('mine');
    expect(await library.delete('mine')).toBe(`${first} 2`);
    expect(await readTurtles([first])).toHaveLength(2);
  });
});

describe('a population', () => {
  it('keeps its size and its immortals, records parents, and goes back', async () => {
    const { library } = scratchLibrary();
    await smallPopulation(library, 'bed');
    const before = await library.mark('bed', ['2'], { immortal: true });
    const after = await library.breed('bed', { stray: 0.2 });
    const ids = before.entries.map(({ turtle }) => turtle.id);
    expect(after.entries.map(({ turtle }) => ids.indexOf(turtle.id))).toEqual([-1, 1, -1, -1, -1, -1]);
    const parent = after.entries[0].turtle.parents![0];
    expect(await library.recall('bed', parent)).toEqual(before.entries[ids.indexOf(parent)].turtle);
    expect(readdirSync(after.folder).filter((file) => file.endsWith('.turtle'))).toHaveLength(6);
    const { pool } = await library.undo('bed');
    expect(pool.entries).toEqual(before.entries);
    expect(pool.breeding).toMatchObject({ generation: 0, stray: 0.2 });
    expect(codesIn(await library.breed('bed'))).not.toEqual(codesIn(after));
  });

  it('breeds the same in one go as one generation at a time', async () => {
    const { library } = scratchLibrary();
    for (const name of ['a', 'b']) await smallPopulation(library, name, 3);
    await library.breed('a');
    expect(codesIn(await library.breed('a'))).toEqual(codesIn(await library.breed('b', { generations: 2 })));
  });

  it('makes room for an addition, but never at the cost of the liked or immortal', async () => {
    const { library } = scratchLibrary();
    const names = namesIn(await smallPopulation(library, 'bed', 3));
    await library.mark('bed', ['1'], { mark: 'liked' });
    await library.mark('bed', ['3'], { mark: 'disliked' });
    await expect(library.add('bed', [1, 2, 3].map(turtleOf))).rejects.toThrow('room for 2 more, not 3');
    expect(namesIn((await library.add('bed', [turtleOf(1)])).pool)).toEqual([names[0], names[1], 't1']);
  });

  it('does not save children over a change that was made while it bred', async () => {
    const { library } = scratchLibrary();
    const { folder, entries } = await smallPopulation(library, 'bed', 3);
    const onGeneration = () => rmSync(join(folder, entries[0].file!));
    await expect(library.breed('bed', { onGeneration })).rejects.toThrow('changed while it bred');
  });
});

describe('the library’s bounds', () => {
  it.each(['../x', 'a/b', 'a\\b', '/tmp/x', '..', '.hidden', '', 'x.', 'NUL', 'a\nb'])(
    'refuses the name %j',
    async (name) => {
      const { library, outer, root, pool } = await withPool(1);
      const bundle = Buffer.from(printBundle({ ...pool, name }));
      const attempts = [
        () => library.create(name),
        () => library.delete(name),
        () => library.rename('mine', name),
        () => library.importBundle(bundle, 'gift.pool'),
        () => keepTurtles(name, [turtleOf(1)], { library: root }),
      ];
      for (const attempt of attempts) await expect(attempt()).rejects.toThrow('cannot be a pool’s name');
      expect([readdirSync(outer), readdirSync(root)]).toEqual([['library'], ['mine']]);
    },
  );

  it('lets no id, manifest or link lead outside', async () => {
    const { library, outer, pool, warnings } = await withPool();
    expect((await library.add('mine', [{ ...turtleOf(1), id: '../../escape' }])).pool.entries[0].file).toMatch(
      /^\w+\.turtle$/,
    );
    writeFileSync(join(outer, 'outside.turtle'), codeOf(2));
    symlinkSync(join(outer, 'outside.turtle'), join(pool.folder, 'link.turtle'));
    expect(namesIn(await library.open('mine'))).toEqual(['t1']);
    expect(warnings).toEqual([expect.stringContaining('is a link')]);
    writeFileSync(join(pool.folder, 'pool.json'), '{"formatVersion":1,"turtles":[{"file":"../../outside.turtle"}]}');
    await expect(library.remove('mine', ['1'])).rejects.toThrow('must name a .turtle file in the pool');
    expect(readdirSync(outer)).toEqual(['library', 'outside.turtle']);
  });

  it.each(['elsewhere', 'the package'])('reads the starters from %s, and never writes them', async (where) => {
    const root = where === 'elsewhere' ? scratchLibrary().root : packagePath('populations');
    const library = new Library(root);
    expect(await library.open('mandalas')).toMatchObject({ starter: true, warnings: [], entries: { length: 18 } });
    await expect(library.mark('mandalas', ['1'], {})).rejects.toThrow('is a starter pool');
    await expect(checkKeepable('mandalas', { library: root })).rejects.toThrow('is a starter pool');
  });
});

describe('stored formats', () => {
  const expected = {
    description: 'Format version 1',
    breeding: { size: 3, generation: 1, seed: '1', stray: 0.25, multipliers: { symmetry: -1, detail: 3 } },
    entries: [
      { turtle: { name: 'square', author: 'evoturtle' }, mark: 'liked', immortal: true },
      { turtle: { canvas: { background: '#0d0f1a' } }, mark: undefined, immortal: false },
      { mark: 'disliked' },
    ],
  };

  it('opens a pool of version 1, and its history', async () => {
    const { library, root } = scratchLibrary();
    cpSync(packagePath('test/fixtures/pool-1'), join(root, 'old'), { recursive: true });
    expect(await library.open('old')).toMatchObject(expected);
    expect((await library.undo('old')).pool).toMatchObject({
      breeding: { generation: 0 },
      warnings: [],
      entries: { length: 3 },
    });
  });

  it('imports a bundle of version 1, in UTF-16 too, and exports the same again', async () => {
    const text = readFileSync(packagePath('test/fixtures/pool-1.pool'), 'utf8');
    const pool = await scratchLibrary().library.importBundle(Buffer.from(`\ufeff${text}`, 'utf16le'), 'gift');
    expect(pool).toMatchObject(expected);
    expect(printBundle(pool)).toBe(text);
  });

  it('skips a bundle’s damaged turtle, and refuses a newer or a cut bundle', async () => {
    const { library, warnings } = scratchLibrary();
    const text = readFileSync(packagePath('test/fixtures/pool-1.pool'), 'utf8');
    const importing = (changed: string) => library.importBundle(Buffer.from(changed), 'gift');
    await expect(importing(text.replace('"formatVersion": 1', '"formatVersion": 2'))).rejects.toThrow(
      'newer evoturtle',
    );
    await expect(importing(text.slice(0, 600))).rejects.toThrow(InputError);
    expect((await importing(text.replace('FWD_100', 'FWD_7'))).entries).toHaveLength(2);
    expect(warnings).toEqual([expect.stringContaining('gift#1')]);
  });
});

describe('sources', () => {
  it('reads files, pools by name or folder, bundles, and choices from a pool', async () => {
    const { library, outer, root, pool } = await withPool(1, 2, 3);
    await library.mark('mine', ['3'], { mark: 'liked' });
    const [file, bundle] = [join(outer, 'one.tcode'), join(outer, 'gift.txt')];
    writeFileSync(file, codeOf(4));
    writeFileSync(bundle, printBundle(pool));
    const read = await readTurtles([file, 'mine:2,liked', pool.folder, `${bundle}:1`], { library: root });
    expect(read.map(({ turtle }) => turtle.name)).toEqual([undefined, 't2', 't3', 't1', 't2', 't3', 't1']);
    expect(read[0]).toMatchObject({ file, pooled: false });
    expect(read[1]).toMatchObject({
      source: 'mine:2,liked',
      file: join(pool.folder, pool.entries[1].file!),
      pooled: true,
    });
  });

  it('says what is wrong with a source', async () => {
    const { outer, root } = await withPool();
    await expect(readTurtles(['mien'], { library: root })).rejects.toThrow('no such file, nor such a pool');
    await expect(readTurtles(['mine'], { library: root })).rejects.toThrow('has no turtles');
    await expect(readTurtles([outer], { library: root })).rejects.toThrow('is a folder, but not a pool');
  });
});
