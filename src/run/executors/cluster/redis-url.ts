/** Reads `--redis`. ioredis alone would take `REDISS://` for a plain connection, and send TLS no server name. */
import { isIP } from 'node:net';
import type { RedisOptions } from 'ioredis';
import { InputError } from '../../../support/errors.js';

const PARTS = /^(rediss?):\/\/(?:([^/?#]*)@)?([^/].*)$/i;

export interface RedisUrl {
  /** The URL without its user and password. */
  server: string;
  options: Pick<RedisOptions, 'username' | 'password' | 'tls'>;
}

export function readRedisUrl(url: string): RedisUrl {
  const [, scheme = '', credentials = '', rest = ''] = PARTS.exec(url) ?? [];
  const server = `${scheme.toLowerCase()}://${rest}`;
  const parsed = URL.canParse(server) ? new URL(server) : undefined;
  // An @ that is left belongs to a password with a /, ? or # in it.
  if (!parsed || !/^\/?\d*$/.test(parsed.pathname) || rest.includes('@')) {
    throw new InputError('--redis must be a URL such as redis://host:6379, with any password percent-encoded');
  }
  const [username, ...password] = credentials.split(':');
  const host = parsed.hostname.replace(/^\[|\]$/g, '');
  // TLS allows only a name there, and no address.
  const tls = parsed.protocol === 'rediss:' ? { servername: isIP(host) ? undefined : host } : undefined;
  return { server, options: { username: decoded(username), password: decoded(password.join(':')), tls } };
}

/** Text that is not valid percent-encoding, such as `100%`, was meant as it stands. */
function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
