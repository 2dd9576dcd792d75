/** The studio has no log-in, so it answers only its own page and programs on this computer. */
import type { FastifyReply, FastifyRequest } from 'fastify';

/** Any other name that reaches us is a web site that has pointed its own name here. A tunnel may change the port. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/i;

const PROTECTIVE_HEADERS = {
  // The editor makes its own style sheets.
  'content-security-policy':
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; " +
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'cross-origin-resource-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
  'cache-control': 'no-store',
};

function reasonToRefuse({ headers, method, routeOptions }: FastifyRequest): string | undefined {
  const { host = '', origin, 'sec-fetch-site': site = 'none' } = headers;
  if (!LOOPBACK_HOST.test(host)) return 'the Host must be 127.0.0.1 or localhost';
  if (origin !== undefined && origin !== `http://${host}`) return 'the Origin must be the studio’s own page';
  // A picture or a script on another site sends no Origin. A link to the page itself does no harm.
  const opensPage = method === 'GET' && routeOptions.url === '/';
  return site === 'none' || site === 'same-origin' || opensPage ? undefined : 'other sites may not use the studio';
}

export function guard(request: FastifyRequest, reply: FastifyReply, proceed: () => void): void {
  reply.headers(PROTECTIVE_HEADERS);
  const error = reasonToRefuse(request);
  if (error) reply.code(403).send({ error });
  else proceed();
}
