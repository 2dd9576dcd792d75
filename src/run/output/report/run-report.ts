/** `report.html`: a run's pictures, figures, program and history. */
import { comparePixels } from '../../../fitness/score.js';
import { type Pixels, rasterise } from '../../../render/pixels.js';
import type { Outcome } from '../../../styles/style.js';
import { escapeMarkup } from '../../../support/markup.js';
import { counted, withCommas } from '../../../support/text.js';
import { linesOn } from '../../../turtle/canvas.js';
import { RUN_FILES } from '../../storage/folder.js';
import type { History } from '../../storage/history.js';
import { percent, type RunResult, type Stop } from '../../storage/result.js';
import { stepChart } from './chart.js';
import { evolutionSection } from './evolution-section.js';
import { mapSection } from './map-section.js';
import { pageOf } from './page.js';
import { figureOf, webpOf } from './pictures.js';

export interface ReportContent {
  name: string;
  result: RunResult;
  pictures: { target?: Pixels; winner: Pixels; tidy?: Pixels; overlay?: Pixels; diff?: Pixels };
  /** The winner's program. */
  text: string;
  front: Outcome['front'];
  history: History;
}

/** Each costs an exact drawing and a score. */
const MOST_SHOWN_OF_FRONT = 12;
const MOST_LINES_SHOWN = 400;

const ENDINGS: Record<Stop, string> = {
  finished: 'It stopped when nothing more was to be gained.',
  generations: 'It stopped at the generation that was asked for.',
  time: 'It stopped when its time was up.',
  interrupted: 'It was interrupted, and can be resumed.',
};

export async function runReport({ name, result, pictures, text, front, history }: ReportContent): Promise<string> {
  const { style, seed, generations, evaluations, seconds, stopped, command } = result;
  const [gallery, frontParts] = await Promise.all([
    galleryOf(pictures, result),
    result.map ? mapSection(result.map, front) : frontSection(front, result, pictures.target),
  ]);
  const effort = `${counted(generations, 'generation')} and ${counted(evaluations, 'evaluation')} in ${seconds} s`;
  return pageOf(name, [
    `<p>Style ${style}, seed ${escapeMarkup(seed)}: ${effort}. ${ENDINGS[stopped]}</p>`,
    ...(result.advice ?? []).map((line) => `<p><strong>Note:</strong> ${escapeMarkup(line)}.</p>`),
    ...(result.map ? frontParts : []),
    gallery,
    figuresOf(result),
    ...programSection(text),
    ...evolutionSection(history, result),
    ...(result.map ? [] : frontParts),
    '<h2>To repeat it</h2>',
    `<pre class="command">${escapeMarkup(command)}</pre>`,
  ]);
}

async function galleryOf(
  { target, winner, tidy, overlay, diff }: ReportContent['pictures'],
  result: RunResult,
): Promise<string> {
  const found = result.tidy
    ? {
        [`Faithful: the winner, in ${counted(result.best.nodes, 'node')}`]: winner,
        [`Tidy: ${RUN_FILES.tidyTcode}, in ${counted(result.tidy.nodes, 'node')}`]: tidy,
      }
    : { Winner: winner };
  const shown = Object.entries({
    Target: target,
    ...found,
    'Missing line in blue, stray line in orange': overlay,
    'Difference, in red': diff,
  });
  const figures = shown.map(async ([title, pixels]) => (pixels ? figureOf(await webpOf(pixels), title, title) : ''));
  return `<div class="row large">${(await Promise.all(figures)).join('')}</div>`;
}

function figuresOf({ best, blank }: RunResult): string {
  const { nodes, steps, mismatch, psnr, precision, recall, distance, tracedNodes } = best;
  const figures = [
    ['Nodes', withCommas(nodes)],
    ['Steps', withCommas(steps)],
  ];
  if (tracedNodes !== undefined) figures.push(['Nodes of the first tracing', withCommas(tracedNodes)]);
  if (precision !== undefined && recall !== undefined) {
    figures.push(
      ['Line on the target’s (precision)', percent(precision)],
      ['Target’s line drawn (recall)', percent(recall)],
    );
  }
  if (distance !== undefined) figures.push(['Distance between the lines', `${(100 * distance).toFixed(2)}%`]);
  if (blank && mismatch !== undefined) {
    figures.push([`Mismatch (blank: ${percent(blank.mismatch)})`, percent(mismatch)]);
    figures.push([`PSNR (blank: ${blank.psnr} dB)`, `${psnr} dB`]);
  }
  return `<dl>${figures.map(([term, value]) => `<div><dt>${term}</dt><dd>${value}</dd></div>`).join('')}</dl>`;
}

function programSection(text: string): string[] {
  const lines = text.trimEnd().split('\n', MOST_LINES_SHOWN + 1);
  const rest = `<p>These are its first ${MOST_LINES_SHOWN} lines. All of it is in ${RUN_FILES.tcode}.</p>`;
  const shown = lines.slice(0, MOST_LINES_SHOWN).map(escapeMarkup).join('\n');
  return [
    '<h2>The program</h2>',
    `<pre tabindex="0">${shown}</pre>`,
    ...(lines.length > MOST_LINES_SHOWN ? [rest] : []),
  ];
}

async function frontSection(front: Outcome['front'], result: RunResult, target?: Pixels): Promise<string[]> {
  if (front.length === 0) return [];
  const winner = target ? front.findIndex(({ program }) => program.length === result.best.nodes) : -1;
  const count = Math.min(front.length, MOST_SHOWN_OF_FRONT);
  const spread = Array.from({ length: count }, (_, at) => Math.round((at * (front.length - 1)) / (count - 1 || 1)));
  // The winner takes the place of its nearest neighbour among those shown.
  if (winner >= 0) spread[spread.findIndex((index) => index >= winner)] = winner;
  const figures = spread.map(async (index) => {
    const { program, canvas } = front[index];
    const picture = await rasterise(linesOn(program, canvas), canvas);
    const title = counted(program.length, 'node');
    const score = target ? `<br>${percent(comparePixels(picture, target).mismatch)} mismatch` : '';
    const link = `<a href="${result.front[index].file}">${title}</a>${index === winner ? ', the winner' : ''}`;
    return figureOf(await webpOf(picture), title, link + score, index === winner);
  });
  const row = `<div class="row">${(await Promise.all(figures)).join('')}</div>`;
  if (!target) return ['<h2>Other winners</h2>', row];
  const points = front.map(({ program, error }) => ({ x: program.length, y: error }));
  return ['<h2>Size against error</h2>', stepChart(points, 'nodes', 'error, by the search’s own measure'), row];
}
