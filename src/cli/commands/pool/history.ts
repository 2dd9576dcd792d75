/** The actions of `pool` that go back in time: undo, redo and the family tree. */
import { familyTree, type Relative, USUAL_TREE_DEPTH } from '../../../pools/family-tree.js';
import { MOST_GENERATIONS } from '../../../pools/generations.js';
import { numberFlag } from '../../flags.js';
import { formatTable } from '../../output.js';
import { action, POOL, POOL_OR_GENERATION, reportOn } from './action.js';

export const undo = action(
  'undo <pool>',
  'Take back the last breed, add or remove',
  (yargs) =>
    yargs
      .positional('pool', POOL)
      .options({ last: { type: 'boolean', describe: 'only the last thing done, which may be a mark or a multiplier' } })
      .example('$0 pool undo garden', 'Go back to the parents')
      .example('$0 pool undo garden --last', 'Take back a mistaken like'),
  async (library, { pool: name, last }) => {
    const { pool, undone } = await (last ? library.undoLast(name) : library.undo(name));
    return reportOn(pool, `Undid the last ${undone}; ${last ? pool.lastUndos : pool.undos} more can be undone`);
  },
);

export const redo = action(
  'redo <pool>',
  'Restore exactly what the last undo took back',
  (yargs) => yargs.positional('pool', POOL).example('$0 pool redo garden', 'Have the same children again'),
  async (library, { pool: name }) => {
    const { pool, redone } = await library.redo(name);
    return reportOn(pool, `Redid the ${redone}; ${pool.redos} more can be redone`);
  },
);

export const tree = action(
  'tree <pool> <turtle>',
  'List a turtle’s ancestors',
  (yargs) =>
    yargs
      .positional('pool', POOL_OR_GENERATION)
      .positional('turtle', { type: 'string', demandOption: true, describe: 'its number, id or name' })
      .options({
        depth: numberFlag('depth', `how many generations back; by default ${USUAL_TREE_DEPTH}`, 1, MOST_GENERATIONS),
      })
      .example('$0 pool tree garden 3', 'Its parents, their parents, and so on'),
  async (library, { pool: name, turtle, depth }) => {
    const relatives = await familyTree(library, name, turtle, depth);
    const json = relatives.map(({ turtle: found, ...relative }) => ({ ...relative, name: found?.name }));
    const rows = relatives.map(({ id, depth: level, parents, turtle: found, pool = 'no longer kept', generation }) => [
      relationOf(level),
      id,
      found?.name ?? '',
      generation === undefined ? pool : `${pool}@${generation}`,
      parents.join(' '),
    ]);
    const lines = formatTable(['relation', 'id', 'name', 'in', 'parents'], rows).split('\n');
    return { json, lines: isCut(relatives) ? [...lines, 'There are earlier ancestors: raise --depth'] : lines };
  },
);

function relationOf(depth: number): string {
  return ['itself', 'parent', 'grandparent'].at(depth) ?? `${depth} back`;
}

function isCut(relatives: readonly Relative[]): boolean {
  const listed = new Set(relatives.map(({ id }) => id));
  return relatives.some(({ parents }) => parents.some((id) => !listed.has(id)));
}
