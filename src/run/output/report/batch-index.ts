/** The page that lists the runs of a batch. */
import { basename } from 'node:path';
import { escapeMarkup } from '../../../support/markup.js';
import { counted } from '../../../support/text.js';
import { RUN_FILES } from '../../storage/folder.js';
import { type BatchEntry, percent } from '../../storage/result.js';
import { pageOf } from './page.js';

function cardOf({ file, run, result, error }: BatchEntry): string {
  const name = escapeMarkup(file);
  // A run that was interrupted may have a program but no picture or score.
  if (result?.best.mismatch === undefined || error) {
    return `<figure><figcaption><b>${name}</b><br>${escapeMarkup(error ?? 'Not done yet.')}</figcaption></figure>`;
  }
  const link = (to: string): string => escapeMarkup(`${encodeURIComponent(run)}/${to}`);
  const { nodes, mismatch, psnr } = result.best;
  const image = `<a href="${link(RUN_FILES.report)}"><img src="${link(RUN_FILES.png)}" alt="${name}" loading="lazy"></a>`;
  const figures = `${counted(nodes, 'node')}, ${percent(mismatch)} mismatch, ${psnr} dB`;
  const remark = result.stopped === 'interrupted' ? ', interrupted' : '';
  return `<figure>${image}<figcaption><b>${name}</b><br>${figures}${remark}</figcaption></figure>`;
}

export function batchIndex(folder: string, entries: readonly BatchEntry[]): string {
  const evolved = entries.filter(({ result }) => result).length;
  return pageOf(basename(folder), [
    `<p>${evolved} of ${entries.length} targets have a winner. Each picture leads to its report.</p>`,
    `<div class="row" style="--cell: 14rem">${entries.map(cardOf).join('\n')}</div>`,
  ]);
}
