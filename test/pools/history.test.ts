import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import type { Population } from '../../src/pools/breeding.js';
import { familyTree } from '../../src/pools/family-tree.js';
import { MOST_GENERATIONS } from '../../src/pools/generations.js';
import { MOST_UNDOS } from '../../src/pools/history.js';
import { versionOf } from '../../src/pools/identity.js';
import { EditConflict, type Pool } from '../../src/pools/pool.js';
import { readTurtles } from '../../src/pools/sources.js';
import { packagePath } from '../../src/support/package.js';
import { codesIn, namesIn, scratchLibrary, smallPopulation, turtleOf } from '../support/pools.js';

const idsIn = ({ entries }: Pool) => entries.map(({ turtle }) => turtle.id);
const filesOf = ({ folder }: Pool) =>
  readdirSync(folder)
    .filter((file) => file !== '.history')
    .map((file) => [file, readFileSync(join(folder, file), 'utf8')]);

describe('undo and redo', () => {
  it('takes back a like, then a slider, then the generation, and redoes each to the byte', async () => {
    const { library } = scratchLibrary();
    const first = await smallPopulation(library, 'bed', 3);
    const states = [];
    states.push(filesOf(await library.breed('bed')));
    states.push(filesOf(await library.tune('bed', { stray: 0.1 })));
    states.push(filesOf(await library.mark('bed', ['1'], { mark: 'liked' })));
    for (const [label, state] of [
      ['marking', states[1]],
      ['tuning', states[0]],
    ]) {
      const { pool, undone } = await library.undoLast('bed');
      expect([undone, filesOf(pool)]).toEqual([label, state]);
    }
    expect((await library.undoLast('bed')).pool).toMatchObject({ entries: first.entries, lastUndos: 0, redos: 3 });
    for (const state of states) expect(filesOf((await library.redo('bed')).pool)).toEqual(state);
    await expect(library.redo('bed')).rejects.toThrow('nothing to redo');
    expect(idsIn((await library.undo('bed')).pool)).toEqual(idsIn(first));
    expect(filesOf((await library.redo('bed')).pool)).toEqual(states[2]);
  });

  it('forgets the redo after a change, but not after one that changes nothing', async () => {
    const { library } = scratchLibrary();
    await library.create('mine', { turtles: [turtleOf(1)] });
    await library.add('mine', [turtleOf(2)]);
    await library.undo('mine');
    expect((await library.mark('mine', ['1'], { mark: null })).redos).toBe(1);
    expect((await library.mark('mine', ['1'], { mark: 'liked' })).redos).toBe(0);
  });

  it('does not redo over a file that was edited by hand', async () => {
    const { library } = scratchLibrary();
    const { folder, entries } = await library.create('mine', { turtles: [turtleOf(1)] });
    await library.remove('mine', ['1']);
    await library.undo('mine');
    const path = join(folder, entries[0].file!);
    writeFileSync(path, readFileSync(path, 'utf8').replace('t1', 'mended'));
    await expect(library.redo('mine')).rejects.toThrow('changed by hand');
    expect(namesIn(await library.open('mine'))).toEqual(['mended']);
  });

  it('lets no marks push a change to the turtles out of the history', async () => {
    const { library } = scratchLibrary();
    await library.create('mine', { turtles: [turtleOf(1)] });
    await library.add('mine', [turtleOf(2)]);
    for (let at = 0; at <= MOST_UNDOS; at++) await library.mark('mine', ['1'], { immortal: at % 2 === 0 });
    expect(await library.open('mine')).toMatchObject({ undos: 1, lastUndos: MOST_UNDOS + 2 });
    expect((await library.undo('mine')).pool.entries).toMatchObject([{ immortal: true }]);
  });
});

it('refuses to save over an edit that was made elsewhere, but not over a mark', async () => {
  const { library } = scratchLibrary();
  const opened = versionOf((await library.create('mine', { turtles: [turtleOf(1)] })).entries[0].turtle);
  await library.mark('mine', ['1'], { mark: 'liked' });
  const saved = await library.update('mine', '1', { program: turtleOf(2).program }, opened);
  await expect(library.update('mine', '1', { program: turtleOf(3).program }, opened)).rejects.toThrow(EditConflict);
  expect(codesIn(await library.open('mine'))).toEqual(codesIn(saved));
});

describe('family', () => {
  it('keeps every generation with its marks, and follows undo and redo', async () => {
    const { library, root } = scratchLibrary();
    await smallPopulation(library, 'bed', 3);
    const marked = await library.mark('bed', ['2'], { mark: 'liked' });
    await library.breed('bed', { generations: 3 });
    expect(await library.generations('bed')).toEqual([0, 1, 2]);
    const [liked] = await readTurtles(['bed@0:liked'], { library: root });
    expect(liked.turtle).toEqual(marked.entries[1].turtle);
    await expect(library.generation('bed', 7)).rejects.toThrow('has no generation 7: it keeps 0 to 3');
    const second = idsIn(await library.generation('bed', 2));
    await library.undo('bed');
    expect(await library.generations('bed')).toEqual([]);
    await library.redo('bed');
    expect(idsIn(await library.generation('bed', 2))).toEqual(second);
  });

  it('branches from an earlier turtle, and traces a kept child back through other pools', async () => {
    const { library } = scratchLibrary();
    const founder = (await smallPopulation(library, 'bed', 3)).entries[2].turtle;
    const left = await library.breed('bed');
    const branched = await library.breed('bed', { from: [founder] });
    expect(branched.entries.map(({ turtle }) => turtle.parents)).toEqual(Array(3).fill([founder.id]));
    expect(idsIn(await library.generation('bed', 1))).toEqual(idsIn(left));
    await library.create('kept', { turtles: [branched.entries[0].turtle] });
    const tree = await familyTree(library, 'kept', '1');
    expect(tree.slice(0, 2)).toMatchObject([
      { depth: 0, pool: 'kept', parents: [founder.id] },
      { depth: 1, pool: 'bed', generation: 0, turtle: founder },
    ]);
    expect(await familyTree(library, 'bed', founder.id, 0)).toMatchObject([{ id: founder.id }]);
  });

  it('keeps a bounded number of generations', async () => {
    const { library } = scratchLibrary();
    const { folder } = await smallPopulation(library, 'bed', 2);
    const next = ({ breeding, entries }: Population) =>
      Promise.resolve({
        breeding: { ...breeding, generation: breeding.generation + 1 },
        entries,
      });
    await library.breed('bed', { generations: MOST_GENERATIONS + 20, next });
    await library.breed('bed', { next });
    expect(await library.generations('bed')).toEqual(Array.from({ length: MOST_GENERATIONS }, (_, at) => at + 21));
    expect(readdirSync(join(folder, '.history/generations'))).toHaveLength(MOST_GENERATIONS);
  });

  it('opens the stored sample of generations, undone marks and a redo', async () => {
    const { library, root } = scratchLibrary();
    cpSync(packagePath('test/fixtures/pool-1-family'), join(root, 'old'), { recursive: true });
    expect(await library.open('old')).toMatchObject({ breeding: { generation: 1 }, undos: 1, lastUndos: 2, redos: 1 });
    expect((await library.generation('old', 0)).entries.map(({ mark }) => mark)).toEqual(['liked', undefined]);
    expect((await library.redo('old')).pool.breeding?.generation).toBe(2);
    expect((await familyTree(library, 'old', '1')).at(-1)).toMatchObject({ depth: 2, generation: 0 });
    const labels = [await library.undoLast('old'), await library.undoLast('old'), await library.undoLast('old')];
    expect(labels.map(({ undone }) => undone)).toEqual(['breeding', 'breeding', 'marking']);
  });

  it('finds the generations of a pool of release 0.1 in its undo history, and keeps them once it changes', async () => {
    const { library, root } = scratchLibrary();
    for (const name of ['old', 'undone'])
      cpSync(packagePath('test/fixtures/pool-1'), join(root, name), { recursive: true });
    const parents = idsIn((await library.undo('undone')).pool);
    expect(idsIn(await library.generation('old', 0))).toEqual(parents);
    expect((await familyTree(library, 'old', '2'))[1]).toMatchObject({ pool: 'old', generation: 0 });
    for (let edit = 0; edit < MOST_UNDOS; edit++) await library.update('old', '1', { name: `edit ${edit}` });
    expect(idsIn(await library.generation('old', 0))).toEqual(parents);
  });
});
