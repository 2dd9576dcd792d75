/** `pool`: gathers the actions on gene pools and populations. */
import { defineCommand } from '../command.js';
import { JSON_FLAG, LIBRARY_FLAG } from '../flags.js';
import { breed, create, mark } from './pool/breeding.js';
import { redo, tree, undo } from './pool/history.js';
import { add, exportPool, importPool, remove, removePool, rename } from './pool/keeping.js';
import { list, show } from './pool/viewing.js';

const ACTIONS = [
  create,
  list,
  show,
  add,
  remove,
  mark,
  breed,
  undo,
  redo,
  tree,
  exportPool,
  importPool,
  rename,
  removePool,
];

export const command = defineCommand({
  flags(yargs) {
    const parser = yargs
      .options({ ...LIBRARY_FLAG, ...JSON_FLAG })
      .demandCommand(1, 'say what to do with pools, such as list or create')
      .example('$0 pool create garden --population', 'Start from 24 good random turtles')
      .example('$0 pool show garden --sheet garden.png', 'Look at them')
      .example('$0 pool mark garden 3 7 --liked', 'Choose the parents')
      .example('$0 pool breed garden', 'Get their children');
    for (const register of ACTIONS) register(parser);
    return parser;
  },
  // Every action has a handler of its own, and one is demanded.
  run: () => Promise.resolve(),
});
