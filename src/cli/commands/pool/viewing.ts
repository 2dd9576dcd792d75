/** The actions of `pool` that list pools and show their turtles. */
import { countSteps } from '../../../language/steps.js';
import { assessmentsOf } from '../../../pools/breeding.js';
import { rangesOf, splitGeneration } from '../../../pools/past.js';
import type { Entry, Pool } from '../../../pools/pool.js';
import { contactSheet, type SheetCell } from '../../../render/contact-sheet.js';
import { rasterise } from '../../../render/pixels.js';
import { InputError } from '../../../support/errors.js';
import { withCommas } from '../../../support/text.js';
import { canvasFor, linesOn } from '../../../turtle/canvas.js';
import { formatTable } from '../../output.js';
import { pictureWriter } from '../../picture-file.js';
import { action, detailsOf, headline, POOL_OR_GENERATION, summaryOf } from './action.js';

/** A sheet is about half as wide again as it is high. Its cells shrink when there are so many that it would be huge. */
const SHEET = { aspect: 1.5, cell: 240, widest: 8000 };

export function marksOf({ mark, immortal }: Entry): string {
  return [mark === 'disliked' ? 'not liked' : mark, immortal && 'immortal'].filter(Boolean).join(', ');
}

export const list = action(
  'list',
  'List the library’s pools and the starters',
  (yargs) => yargs.example('$0 pool list --library art', 'The pools in ./art'),
  async (library) => {
    const pools = await library.list();
    const rows = pools.map(({ name, kind, starter, entries, breeding, description = '' }) => [
      name,
      starter ? 'starter' : kind,
      withCommas(entries.length),
      breeding ? withCommas(breeding.generation) : '',
      description,
    ]);
    const table = formatTable(['name', 'kind', 'turtles', 'generation', 'description'], rows);
    return { json: pools.map(summaryOf), lines: table.split('\n') };
  },
);

export const show = action(
  'show <pool>',
  'Print a pool’s turtles, and draw a numbered contact sheet',
  (yargs) =>
    yargs
      .positional('pool', POOL_OR_GENERATION)
      .options({ sheet: { type: 'string', alias: 'out', requiresArg: true, describe: 'a .png, .jpg or .webp file' } })
      .example('$0 pool show mandalas --sheet mandalas.png', 'Look at a starter pool')
      .example('$0 pool show garden@2 --sheet earlier.png', 'Look at generation 2'),
  async (library, { pool: source, sheet }) => {
    const { name, generation } = splitGeneration(source);
    const pool = await (generation === undefined ? library.open(name) : library.generation(name, generation));
    const earlierGenerations = await library.generations(name);
    const past = earlierGenerations.length > 0 ? [`Earlier generations: ${rangesOf(earlierGenerations)}`] : [];
    if (sheet !== undefined) await writeSheet(pool, sheet);
    const lines = [headline(pool), ...settingsOf(pool), ...past, ...tableOf(pool)];
    return {
      json: { ...detailsOf(pool), earlierGenerations },
      lines: sheet === undefined ? lines : [...lines, `Wrote ${sheet}`],
    };
  },
);

function settingsOf({ description, breeding }: Pool): string[] {
  const lines = description ? [description] : [];
  if (!breeding) return lines;
  const multipliers = Object.entries(breeding.multipliers).map(([trait, multiplier]) => `${trait}=${multiplier}`);
  return [...lines, `Multipliers: ${multipliers.join(' ')}; stray ${breeding.stray}`];
}

function tableOf({ breeding, entries }: Pool): string[] {
  if (entries.length === 0) return [];
  const assessments = breeding && assessmentsOf({ breeding, entries });
  const rows = entries.map((entry, at) => {
    const { id, name, author = '', created = '', parents = [], program } = entry.turtle;
    const fitness = assessments ? [assessments[at].fitness.toFixed(2)] : [];
    const sizes = [program.length, countSteps(program)].map(withCommas);
    return [
      String(at + 1),
      id,
      name,
      marksOf(entry),
      ...fitness,
      ...sizes,
      author,
      created.slice(0, 10),
      parents.join(' '),
    ];
  });
  const header = [
    '#',
    'id',
    'name',
    'marks',
    ...(assessments ? ['fitness'] : []),
    'nodes',
    'steps',
    'author',
    'created',
    'parents',
  ];
  return ['', ...formatTable(header, rows).split('\n')];
}

async function writeSheet({ name, entries }: Pool, path: string): Promise<void> {
  const write = pictureWriter('sheet', path);
  if (entries.length === 0) throw new InputError(`${name} is empty, so there is no sheet to draw`);
  const columns = Math.min(entries.length, Math.round(Math.sqrt(entries.length * SHEET.aspect)));
  const size = Math.min(SHEET.cell, Math.floor(SHEET.widest / columns));
  const cells: SheetCell[] = [];
  for (const [at, entry] of entries.entries()) {
    // Drawn large and then shrunk, since fine lines at the cell's own size make moiré.
    const canvas = canvasFor(entry.turtle.canvas, { size: 2 * size });
    const picture = await rasterise(linesOn(entry.turtle.program, canvas), canvas);
    const marks = marksOf(entry);
    cells.push({ picture, label: `${at + 1}. ${entry.turtle.name}${marks && ` (${marks})`}` });
  }
  await write(await contactSheet(cells, size, columns));
}
