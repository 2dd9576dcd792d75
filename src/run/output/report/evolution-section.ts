/** The report's account of the search: its populations over time, its earlier leaders, and its operators. */
import type { GenerationStatistics } from '../../../gp/statistics.js';
import { escapeMarkup } from '../../../support/markup.js';
import { counted, withCommas } from '../../../support/text.js';
import { RUN_FILES } from '../../storage/folder.js';
import type { History } from '../../storage/history.js';
import type { RunResult } from '../../storage/result.js';
import { type Point, stepChart } from './chart.js';
import { figureOf } from './pictures.js';

const OWN_MEASURE = 'by the search’s own measure';

export function evolutionSection(history: History, result: RunResult): string[] {
  const figures = history.leaders.map(({ picture, generation, nodes }) => {
    const title = `Generation ${withCommas(generation)}`;
    return figureOf(picture, title, `${title}<br>${counted(nodes, 'node')}`);
  });
  return [
    '<h2>How the search went</h2>',
    ...(result.operators ? populationCharts(history.generations) : [leaderChart(history, result.generations)]),
    `<div class="row">${figures.join('')}</div>`,
    `<p>Every generation is in <a href="${RUN_FILES.stats}">${RUN_FILES.stats}</a>.</p>`,
    ...operatorTable(result),
  ];
}

function leaderChart({ curve }: History, generations: number): string {
  const points = curve.map(({ generation, error }) => ({ x: generation, y: error }));
  const last = points.at(-1);
  if (last && last.x < generations) points.push({ x: generations, y: last.y });
  return stepChart(points, 'generation', `error, ${OWN_MEASURE}`);
}

function populationCharts(rows: readonly GenerationStatistics[]): string[] {
  const column = (name: keyof GenerationStatistics): Point[] =>
    rows.map((row) => ({ x: row.generation, y: row[name] })).filter(({ y }) => Number.isFinite(y));
  const errors = `best error, and the median (dashed), ${OWN_MEASURE}`;
  return [
    stepChart(column('bestError'), 'generation', errors, column('medianError')),
    stepChart(column('meanNodes'), 'generation', 'size: mean nodes'),
    stepChart(column('distinct'), 'generation', 'diversity: different programs'),
  ];
}

function operatorTable({ operators = {}, lineage }: RunResult): string[] {
  if (!lineage) return [];
  const uses = new Map(Object.entries(lineage));
  const origins = [...uses.keys()].filter((name) => !Object.hasOwn(operators, name));
  const rows = Object.entries(operators)
    .map(([name, counts]) => ({ name, ...counts, used: uses.get(name) ?? 0 }))
    .sort((a, b) => b.used - a.used || b.improved - a.improved);
  const changes = rows.reduce((sum, { used }) => sum + used, 0);
  const story = changes > 0 ? `and ${counted(changes, 'change')} by the operators below led from there to it` : '';
  const row = (cells: string[], tag: string = 'td'): string =>
    `<tr>${cells.map((cell) => `<${tag}>${escapeMarkup(cell)}</${tag}>`).join('')}</tr>`;
  const table = [
    `<table>${row(['Operator', 'In the winner', 'Tried', 'Better than the parent'], 'th')}`,
    ...rows.map(({ name, used, tried, improved }) =>
      row([name, withCommas(used), withCommas(tried), `${((100 * improved) / tried).toFixed(1)}%`]),
    ),
    '</table>',
  ];
  return [
    '<h2>What made the winner</h2>',
    `<p>Its origin is “${escapeMarkup(origins.join(', '))}”, ${story || 'and evolution did not change it'}.</p>`,
    ...(rows.length > 0 ? table : []),
  ];
}
