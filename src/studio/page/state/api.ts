/** Requests to the studio's server. */
import { withCommas } from '../../../support/text.js';
import { MOST_UPLOAD_BYTES } from '../../protocol.js';
import { Store } from './store.js';

type Method = 'GET' | 'POST' | 'PATCH' | 'DELETE';

export const isConnected = new Store(true);

/** The server's answer that a request cannot be met, as opposed to no answer at all. */
export class Refusal extends Error {}

export function apiPath(...parts: string[]): string {
  return `/api/${parts.map(encodeURIComponent).join('/')}`;
}

/** A file goes as it is, with its name in the query. Anything else goes as JSON. */
async function send(method: Method, path: string, content?: object): Promise<Response> {
  const url = new URL(path, location.href);
  const request: RequestInit = { method };
  if (content instanceof File) {
    if (content.size > MOST_UPLOAD_BYTES) {
      throw new Refusal(
        `${content.name} is too large: the studio takes ${withCommas(MOST_UPLOAD_BYTES)} bytes at most`,
      );
    }
    url.searchParams.set('file', content.name);
    Object.assign(request, { body: content, headers: { 'content-type': 'application/octet-stream' } });
  } else if (content) {
    Object.assign(request, { body: JSON.stringify(content), headers: { 'content-type': 'application/json' } });
  }
  const response = await fetch(url, request).catch(() => undefined);
  isConnected.set(response !== undefined);
  if (!response) throw new Error('the studio is not running: start it again with `evoturtle studio`');
  if (!response.ok) throw new Refusal(((await response.json()) as { error: string }).error);
  return response;
}

export async function call<T>(method: Method, path: string, content?: object): Promise<T> {
  return (await (await send(method, path, content)).json()) as T;
}
