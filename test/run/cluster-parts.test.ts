import { expect, test } from 'vitest';
import { readRedisUrl } from '../../src/run/executors/cluster/redis-url.js';
import { RepeatedErrors } from '../../src/run/executors/cluster/repeated-errors.js';

test.each([
  ['redis://host', 'redis://host', '', '', undefined],
  ['ReDiSs://me:a%40b@host:1/2', 'rediss://host:1/2', 'me', 'a@b', { servername: 'host' }],
  ['rediss://:50%:x@y@[::1]:1', 'rediss://[::1]:1', '', '50%:x@y', {}],
])('%s is read as a server and its options', (url, server, username, password, tls) => {
  expect(readRedisUrl(url)).toEqual({ server, options: { username, password, tls } });
});

test.each([
  'host:6379',
  'http://host',
  'redis://',
  'redis://host/name',
  'redis://me:12/34@host',
  'redis://me:1#b@host',
])('%s is refused, without being shown', (url) =>
  expect(() => readRedisUrl(url)).toThrow(/^--redis must be a URL such as redis:..host:6379, with any/),
);

test('an error is reported when it repeats, and then once a minute', () => {
  const reports = [];
  const errors = new RepeatedErrors((message) => reports.push(message));
  errors.note('only once', 0);
  for (let second = 0; second < 100; second++) errors.note(`no lock for job 1f-${second}`, 1000 * second);
  expect(reports).toEqual(['no lock for job 1f-2', 'no lock for job 1f-63']);
});
