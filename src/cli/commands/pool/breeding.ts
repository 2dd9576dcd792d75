/** The actions of `pool` that make a pool, mark its turtles and breed them. */
import { MOST_MULTIPLIER, type Multipliers, TRAIT_NAMES } from '../../../fitness/aesthetics/multipliers.js';
import type { Marks } from '../../../pools/edits.js';
import { POPULATION_SIZE } from '../../../pools/manifest.js';
import { findEntry } from '../../../pools/pool.js';
import { readTurtles } from '../../../pools/sources.js';
import { PAPER } from '../../../styles/looks/canvas.js';
import { type Hold, HOLDS } from '../../../styles/looks/hold.js';
import { InputError } from '../../../support/errors.js';
import { EXIT } from '../../command.js';
import { CANVAS_FLAGS, numberFlag, REPEATABLE } from '../../flags.js';
import { onInterrupt } from '../../interrupt.js';
import { tell, warn } from '../../output.js';
import { action, AUTHOR_FLAG, nameOf, POOL, reportOn, TURTLES } from './action.js';
import { marksOf } from './viewing.js';

const PROGRESS_MS = 2000;

function parseMultipliers(given: string | string[]): Partial<Multipliers> {
  const pairs = [given].flat().flatMap((word) => word.split(','));
  const entries = pairs.map((pair): [string, number] => {
    const [trait, value] = pair
      .toLowerCase()
      .replace('color', 'colour')
      .split('=')
      .map((side) => side.trim());
    if (!TRAIT_NAMES.some((name) => name === trait) || !value) {
      throw new InputError(`--multiplier takes TRAIT=NUMBER, not ${pair}: the traits are ${TRAIT_NAMES.join(', ')}`);
    }
    return [trait, numberFlag(`multiplier ${trait}`, '', -MOST_MULTIPLIER, MOST_MULTIPLIER, false).coerce(value)];
  });
  return Object.fromEntries(entries);
}

function parseHold(word: string): Hold {
  const hold = HOLDS.find((other) => other === word.toLowerCase().replace('color', 'colour'));
  if (hold) return hold;
  throw new InputError(`--hold takes ${HOLDS.join(' or ')}, not ${word}`);
}

const TUNING_FLAGS = {
  fitness: {
    type: 'string',
    requiresArg: true,
    describe: 'a preset of multipliers: looks, activity, airy, wild or varied',
  },
  multiplier: {
    ...REPEATABLE,
    type: 'string',
    requiresArg: true,
    describe: `TRAIT=NUMBER, for ${TRAIT_NAMES.join(', ')}`,
    coerce: parseMultipliers,
  },
  stray: numberFlag('stray', 'how far children may stray from their parents, from 0 to 1', 0, 1, false),
} as const;

export const create = action(
  'create <pool>',
  'Make a gene pool, or a population',
  (yargs) =>
    yargs
      .positional('pool', POOL)
      .options({
        from: { type: 'string', array: true, requiresArg: true, describe: 'files and pools to start with' },
        description: { type: 'string', requiresArg: true, describe: 'a line about the pool' },
        ...AUTHOR_FLAG,
        population: { type: 'boolean', describe: 'make a population; each of the flags below implies it' },
        size: numberFlag(
          'size',
          `its turtles; by default ${POPULATION_SIZE.usual}`,
          POPULATION_SIZE.least,
          POPULATION_SIZE.most,
        ),
        seed: { type: 'string', requiresArg: true, describe: 'any text; the same seed gives the same turtles' },
        background: CANVAS_FLAGS.background,
        paper: { type: 'boolean', describe: 'ink on cream paper', conflicts: 'background' },
        ...TUNING_FLAGS,
      })
      .example('$0 pool create keepers', 'An empty gene pool')
      .example('$0 pool create garden --population', 'Random turtles of many kinds')
      .example('$0 pool create lace --size 12 --from mandalas:1,2', 'Two starter turtles and ten children'),
  async (library, flags) => {
    const { pool: name, from = [], description, size, seed, fitness, multiplier, stray } = flags;
    const background = flags.paper ? PAPER : flags.background;
    const options = { size, seed, background, fitness, multipliers: multiplier, stray };
    const isPopulation = flags.population ?? Object.values(options).some((value) => value !== undefined);
    const turtles = (await readTurtles(from, { library: flags.library, warn })).map((sourced) => ({
      ...sourced.turtle,
      name: nameOf(sourced),
    }));
    const pool = await library.create(name, { description, turtles, population: isPopulation ? options : undefined });
    return reportOn(pool, `Created ${pool.folder}${pool.breeding ? `, with the seed ${pool.breeding.seed}` : ''}`);
  },
);

export const mark = action(
  'mark <pool> <turtles..>',
  'Mark turtles as liked, not liked or immortal',
  (yargs) =>
    yargs
      .positional('pool', POOL)
      .positional('turtles', TURTLES)
      .options({
        liked: { type: 'boolean', describe: 'they have most of the children' },
        'not-liked': { type: 'boolean', alias: 'disliked', describe: 'they almost never breed' },
        immortal: { type: 'boolean', describe: 'they are never replaced; --no-immortal ends that' },
        clear: { type: 'boolean', describe: 'take off their marks' },
      })
      .conflicts('liked', 'not-liked')
      .example('$0 pool mark garden 3 7 --liked', 'Breed mostly from these two')
      .example('$0 pool mark garden 3 --immortal', 'Never lose this one'),
  async (library, { pool: name, turtles, liked, notLiked, immortal, clear }) => {
    if ([liked, notLiked, immortal, clear].every((flag) => flag === undefined)) {
      throw new InputError('say which mark: --liked, --not-liked, --immortal or --clear');
    }
    const isCleared = clear === true || liked === false || notLiked === false;
    const opinion = liked ? 'liked' : notLiked ? 'disliked' : undefined;
    const marks: Marks = {
      mark: opinion ?? (isCleared ? null : undefined),
      immortal: immortal ?? (clear ? false : undefined),
    };
    const pool = await library.mark(name, turtles, marks);
    const entries = turtles.map((word) => findEntry(pool, word));
    return reportOn(pool, ...entries.map((entry) => `${entry.turtle.name}: ${marksOf(entry) || 'no marks'}`));
  },
);

export const breed = action(
  'breed <pool>',
  'Advance a population',
  (yargs) =>
    yargs
      .positional('pool', POOL)
      .options({
        generations: numberFlag('generations', 'by default 1', 0, 1_000_000),
        hold: {
          type: 'string',
          requiresArg: true,
          describe: 'colour or shape: what children keep, this time',
          coerce: parseHold,
        },
        from: { type: 'string', array: true, requiresArg: true, describe: 'the only parents, such as POOL@2:7' },
        ...TUNING_FLAGS,
        ...AUTHOR_FLAG,
      })
      .example('$0 pool breed garden --generations 20', 'Let it evolve by itself')
      .example('$0 pool breed garden --hold shape', 'The same figures in other colours')
      .example('$0 pool breed garden --from garden@2:7', 'Branch from turtle 7 of generation 2')
      .example('$0 pool breed garden --multiplier symmetry=-2', 'Favour lopsided turtles from now on'),
  async (library, flags) => {
    const { pool: name, generations, hold, fitness, multiplier, stray } = flags;
    const from =
      flags.from && (await readTurtles(flags.from, { library: flags.library, warn })).map(({ turtle }) => turtle);
    const signal = onInterrupt();
    let toldAt = performance.now();
    const onGeneration = (generation: number): void => {
      if (performance.now() - toldAt < PROGRESS_MS) return;
      toldAt = performance.now();
      tell(`generation ${generation}`);
    };
    const pool = await library.breed(name, {
      generations,
      hold,
      from,
      fitness,
      multipliers: multiplier,
      stray,
      signal,
      onGeneration,
    });
    if (signal.aborted) process.exitCode = EXIT.interrupted;
    return reportOn(pool, ...(signal.aborted ? ['Interrupted and saved'] : []));
  },
);
