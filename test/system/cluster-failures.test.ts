import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createServer } from 'node:tls';
import { expect, onTestFinished, test, vi } from 'vitest';
import { runCli, scratchFolder, startCli } from '../support/cli.js';
import { ONE_THREAD, resultIn, smallCommand, until } from '../support/runs.js';
import { cluster } from './support/cluster.js';
import { PASSWORD, RedisServer } from './support/redis.js';

/** Looks send a job for each island, as a figure does, and cost far less. */
const looks = (...more) => smallCommand('looks', '--out=run', ...more);
const SHORT = '--generations=2';
const ENDLESS = '--generations=100000000';

/** The run failed with one line that names the cause, and goes on with local threads. */
async function expectResumable(folder, { status, stderr }, cause: RegExp) {
  expect([status, stderr.trimEnd().split('\n').at(-1)]).toEqual([1, expect.stringMatching(cause)]);
  expect(stderr).toContain('the run is saved in run');
  const resumed = await runCli(['evolve', '--resume', '--out=run', '--generations=1', ONE_THREAD], folder);
  expect(resumed.status, resumed.stderr).toBe(0);
  expect(resultIn(folder, 'run').generations).toBeGreaterThan(0);
}

test.each(['ALL', 'WRITE'])('a Redis that is paused for %s ends the run, and both ends say so', async (mode) => {
  const { redis, folder, flag, startWorker } = await cluster();
  const worker = await startWorker();
  const run = startCli(looks(ENDLESS, flag), folder);
  await until(() => run.output.stderr.includes('generation'));
  await redis.call('client', 'pause', 600_000, mode);
  await expectResumable(folder, await run.ended, /Redis at .* does not answer/);
  expect(run.output.stderr).toMatch(/warning: .* does not answer; waiting up to 20 seconds/);
  expect(worker.output.stderr).toContain('does not answer');
  worker.child.kill('SIGTERM');
  expect((await worker.ended).status).toBe(0);
});

test('a Redis that is paused from the start is refused', async () => {
  const { redis, folder, flag } = await cluster();
  await redis.call('client', 'pause', 600_000);
  const ended = await Promise.all([runCli(looks(SHORT, flag), folder), runCli(['worker', flag], folder)]);
  for (const { status, stderr } of ended) expect([status, stderr]).toEqual([2, expect.stringMatching('not answered')]);
});

test('a run outlasts a pause of Redis, and a worker that was suspended', async () => {
  const { redis, folder, flag, startWorker } = await cluster();
  const worker = await startWorker();
  worker.child.kill('SIGSTOP');
  const run = startCli(looks(SHORT, flag), folder);
  await until(() => run.output.stderr.includes('no workers'));
  await redis.call('client', 'pause', 4500);
  worker.child.kill('SIGCONT');
  expect((await run.ended).status).toBe(0);
});

test('a run whose only worker is suspended ends at its time, even before its first generation', async () => {
  const { folder, flag, startWorker } = await cluster();
  (await startWorker()).child.kill('SIGSTOP');
  const ended = await runCli(looks('--time=1', flag), folder);
  await expectResumable(folder, ended, /no workers on .* that answer/);
});

test('the permissions that the manual gives are enough, and a password may hold a %', async () => {
  const { server, redis, folder, startWorker } = await cluster();
  await redis.call('acl', 'setuser', 'artist', 'on', '>100%sure', '~evoturtle:*', '+@all', '-@dangerous');
  const worker = await startWorker(`--redis=redis://artist:100%sure@127.0.0.1:${server.port}`);
  const run = await runCli(looks(SHORT, `--redis=redis://artist:100%25sure@127.0.0.1:${server.port}`), folder);
  expect(run.status, run.stderr).toBe(0);
  expect(run.stderr + worker.output.stderr).not.toMatch(/warn|NOPERM/i);
});

test.each(['-@scripting', '-@stream', '-@hash'])('a user with %s is told which permissions it needs', async (rule) => {
  const { server, redis, folder, startWorker } = await cluster();
  await redis.call('acl', 'setuser', 'artist', 'on', '>secret', '~*', '+@all', rule);
  await startWorker();
  const run = await runCli(looks(ENDLESS, `--redis=redis://artist:secret@127.0.0.1:${server.port}`), folder);
  expect(run.status).toBeGreaterThan(0);
  expect(run.stderr).toContain('its user needs the permissions ~evoturtle:* +@all -@dangerous');
});

test('a worker reports an error that repeats, once, and does not spin on it', async () => {
  const { redis, startWorker } = await cluster();
  await redis.set('evoturtle:jobs:wait', 'not a list');
  const worker = await startWorker();
  await until(() => worker.output.stderr.includes('WRONGTYPE'));
  await sleep(1000);
  expect(worker.output.stderr.match(/again and again/g)).toHaveLength(1);
  // It may try twice a second, however long the test takes.
  const [, errors] = /errorstat_WRONGTYPE:count=(\d+)/.exec(await redis.info('errorstats'));
  const [, seconds] = /uptime_in_seconds:(\d+)/.exec(await redis.info('server'));
  expect(Number(errors)).toBeLessThan(5 * (Number(seconds) + 1));
});

test('Redis Cluster is refused by name', async () => {
  const config = join(scratchFolder(), 'nodes.conf');
  // The port of the cluster's bus must be free too, and by default it is 10,000 higher.
  const spare = await RedisServer.start();
  await spare.kill();
  const flags = ['--cluster-enabled', 'yes', '--cluster-config-file', config, '--cluster-port', `${spare.port}`];
  const { folder, flag } = await cluster(() => flags);
  for (const words of [looks(SHORT, flag), ['worker', flag]]) {
    const { status, stderr } = await runCli(words, folder);
    expect([status, stderr]).toEqual([2, expect.stringContaining('Redis Cluster is not supported')]);
  }
});

test.each(['at the start', 'in the middle'])('a Redis that is full %s is called full', async (when) => {
  const { redis, folder, flag, startWorker } = await cluster();
  await startWorker();
  const fill = () => redis.config('SET', 'maxmemory', '1');
  if (when === 'at the start') await fill();
  const run = startCli(looks(ENDLESS, flag), folder);
  if (when === 'in the middle') await until(() => run.output.stderr.includes('generation')).then(fill);
  await expectResumable(folder, await run.ended, /it is full: raise its maxmemory/);
});

test('an eviction policy gets one warning, in our words', async () => {
  const { folder, flag, startWorker } = await cluster(() => ['--maxmemory-policy', 'allkeys-lru']);
  const worker = await startWorker();
  for (const { stdout, stderr } of [await runCli(looks(SHORT, flag), folder), worker.output]) {
    expect((stdout + stderr).match(/^.*noeviction.*$/gm)).toEqual([expect.stringMatching(/^warning: .*allkeys-lru/)]);
  }
});

test('all that a killed coordinator leaves expires, and a job that has expired harms no worker', async () => {
  const { redis, folder, flag, startWorker, keysOfRuns } = await cluster();
  const run = startCli(looks(SHORT, flag), folder);
  await until(() => run.output.stderr.includes('no workers'));
  run.child.kill('SIGKILL');
  const keys = await keysOfRuns();
  expect(keys.length).toBeGreaterThan(1);
  for (const key of [...keys, 'evoturtle:jobs:wait']) expect(await redis.ttl(key), key).toBeGreaterThan(0);

  await redis.del(keys);
  const worker = await startWorker();
  expect((await runCli(looks(SHORT, '--resume', flag), folder)).status).toBe(0);
  expect([await keysOfRuns(), worker.output.stderr.includes('warning')]).toEqual([[], false]);
});

/** A certificate for localhost that is its own authority. */
function certificate() {
  const folder = scratchFolder();
  const [key, cert] = [join(folder, 'key.pem'), join(folder, 'cert.pem')];
  const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -addext subjectAltName=DNS:localhost';
  execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert], { stdio: 'ignore' });
  onTestFinished(() => void vi.unstubAllEnvs());
  return { key, cert, trust: () => vi.stubEnv('NODE_EXTRA_CA_CERTS', cert) };
}

test('REDISS:// in capitals is TLS, and checks the certificate', async () => {
  const { key, cert, trust } = certificate();
  const files = ['--tls-cert-file', cert, '--tls-key-file', key, '--tls-auth-clients', 'no'];
  const { server, folder, startWorker } = await cluster((port) => ['--port', '0', '--tls-port', `${port}`, ...files]);
  const flag = `--redis=REDISS://:${PASSWORD}@localhost:${server.port}`;
  expect((await runCli(looks(SHORT, flag), folder)).stderr).toMatch(/self.signed.*NODE_EXTRA_CA_CERTS/);
  trust();
  await startWorker(flag);
  const run = await runCli(looks(SHORT, flag), folder);
  expect(run.status, run.stderr).toBe(0);
});

test('every TLS connection names its server, as the gateways of hosted services require', async () => {
  const { key, cert, trust } = certificate();
  const { server, folder, startWorker } = await cluster();
  const names = new Set();
  const gateway = createServer({ key: readFileSync(key), cert: readFileSync(cert) }, (outer) => {
    names.add(outer.servername);
    const inner = connect(server.port, '127.0.0.1').on('error', () => outer.destroy());
    outer.on('error', () => inner.destroy());
    outer.pipe(inner).pipe(outer);
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void gateway.close());
  await once(gateway, 'listening');
  trust();
  const flag = `--redis=rediss://:${PASSWORD}@localhost:${gateway.address().port}`;
  await startWorker(flag);
  expect((await runCli(looks(SHORT, flag), folder)).status).toBe(0);
  expect([...names]).toEqual(['localhost']);
});
