/** Requests to the studio's server. */
import { withCommas } from '../../../support/text.js';
import {
  type Download,
  EVENT_STREAM,
  type ExportEvent,
  type ExportRequest,
  MOST_UPLOAD_BYTES,
} from '../../protocol.js';
import { Store } from './store.js';

type Method = 'GET' | 'POST' | 'PATCH' | 'DELETE';

export const isConnected = new Store(true);

/** The server's answer that a request cannot be met, as opposed to no answer at all. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly status?: number,
  ) {
    super(message);
  }
}

export function apiPath(...parts: string[]): string {
  return `/api/${parts.map(encodeURIComponent).join('/')}`;
}

/** A file goes as it is, with its name in the query. Anything else goes as JSON. */
async function send(
  method: Method,
  path: string,
  content?: object,
  signal?: AbortSignal,
  accept: string = 'application/json',
): Promise<Response> {
  const url = new URL(path, location.href);
  const headers = new Headers({ accept });
  const request: RequestInit = { method, headers, signal };
  if (content instanceof File) {
    if (content.size > MOST_UPLOAD_BYTES) {
      throw new Refusal(
        `${content.name} is too large: the studio takes ${withCommas(MOST_UPLOAD_BYTES)} bytes at most`,
      );
    }
    url.searchParams.set('file', content.name);
    request.body = content;
    headers.set('content-type', 'application/octet-stream');
  } else if (content) {
    request.body = JSON.stringify(content);
    headers.set('content-type', 'application/json');
  }
  const response = await fetch(url, request).catch(() => undefined);
  signal?.throwIfAborted();
  isConnected.set(response !== undefined);
  if (!response) throw new Error('the studio is not running: start it again with `evoturtle studio`');
  if (!response.ok) throw new Refusal(((await response.json()) as { error: string }).error, response.status);
  return response;
}

export async function call<T>(method: Method, path: string, content?: object): Promise<T> {
  return (await (await send(method, path, content)).json()) as T;
}

export async function fetchFile(path: string, name: string): Promise<File> {
  return new File([await (await send('GET', path)).blob()], name);
}

/** Asks for an export, and reports its progress from 0 to 1 where that is known. The signal stops the server's work. */
export async function callExport(
  request: ExportRequest,
  signal: AbortSignal,
  onProgress?: (share: number) => void,
): Promise<Download> {
  const { body } = await send('POST', apiPath('export'), request, signal, EVENT_STREAM);
  const reader = (body as NonNullable<typeof body>).pipeThrough(new TextDecoderStream()).getReader();
  let pending = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = chunk.value.split('\n');
    lines[0] = pending + lines[0];
    pending = lines.pop() ?? '';
    for (const event of lines.map((line) => JSON.parse(line) as ExportEvent)) {
      if ('download' in event) return event.download;
      if ('error' in event) throw new Refusal(event.error);
      onProgress?.(event.progress);
    }
  }
  throw new Error('the studio closed before the file was ready');
}
