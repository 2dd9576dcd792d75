/** Files on their way in and out. */
import { counted } from '../../../support/text.js';
import type { Arrival, Download, Draft } from '../../protocol.js';
import { call } from './api.js';
import { announce, caution, complain } from './notices.js';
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
  warnings.forEach(caution);
}

/** Sends files one by one. A bad one is named, and the rest still go. */
export async function importFiles(path: string, files: File[]): Promise<void> {
  const arrivals: Arrival[] = [];
  for (const file of files) await call<Arrival>('POST', path, file).then((arrival) => arrivals.push(arrival), complain);
  for (const pool of new Set(arrivals.map((arrival) => arrival.pool))) {
    const own = arrivals.filter((arrival) => arrival.pool === pool);
    const added = own.reduce((sum, arrival) => sum + arrival.added, 0);
    const known = own.flatMap(({ ids }) => ids).length - added;
    announce(`Added ${counted(added, 'turtle')} to ${pool}${known > 0 ? `; it had ${known} already` : ''}.`);
  }
  arrivals.flatMap(({ warnings }) => warnings).forEach(caution);
  await lookForChanges();
}

/** Only what the server takes: it refuses any other key. */
export function draftOf({ code, name, canvas, score, origin }: Draft): Draft {
  return { code, name, canvas, score, origin };
}
