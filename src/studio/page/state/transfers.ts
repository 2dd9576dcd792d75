/** Files on their way in and out. */
import { counted } from '../../../support/text.js';
import type { AddedTurtles, Download, Draft } from '../../protocol.js';
import { call } from './api.js';
import { showError, showSuccess, showWarning } from './notices.js';
import { lookForChanges } from './resource.js';

/** How long the browser gets to start saving a file, in milliseconds. */
const SAVING_TIME = 60_000;

export function save({ files, warnings }: Download): void {
  for (const { name, base64 } of files) {
    const text = atob(base64);
    const bytes = new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
    const href = URL.createObjectURL(new Blob([bytes], { type: 'application/octet-stream' }));
    Object.assign(document.createElement('a'), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), SAVING_TIME);
  }
  warnings.forEach(showWarning);
}

/** Sends files one by one. A bad one is named, and the rest still go. */
export async function importFiles(path: string, files: File[]): Promise<void> {
  const results: AddedTurtles[] = [];
  for (const file of files)
    await call<AddedTurtles>('POST', path, file).then((result) => results.push(result), showError);
  for (const pool of new Set(results.map((result) => result.pool))) {
    const own = results.filter((result) => result.pool === pool);
    const added = own.reduce((sum, result) => sum + result.added, 0);
    const known = own.flatMap(({ ids }) => ids).length - added;
    showSuccess(`Added ${counted(added, 'turtle')} to ${pool}${known > 0 ? `; it had ${known} already` : ''}.`);
  }
  results.flatMap(({ warnings }) => warnings).forEach(showWarning);
  await lookForChanges();
}

/** Only what the server takes: it refuses any other key. */
export function draftOf({ code, name, canvas, score, origin }: Draft): Draft {
  return { code, name, canvas, score, origin };
}
