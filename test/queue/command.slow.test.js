import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { freePort, launch, startRedis } from '../../bench/redis.js';
import { ROOT, temporaryFolder } from '../package/install.js';
import { FENCED, readPage, withClaimsChecked } from '../support/examples.js';
import { SMALL } from '../worker/problems.js';
import { describeOnRedis, ownProcess, ownRedis } from './rig.js';

function ownFolder() {
  const folder = temporaryFolder();
  onTestFinished(folder.remove);
  return folder.path;
}

/** What a Node process prints. It must exit by itself. */
async function printedBy(args, options) {
  const child = launch(process.execPath, args, { cwd: ROOT, ...options });
  onTestFinished(child.kill);
  await child.ended;
  return child.output().trim();
}

/** A program that solves on the queue, and leaves it open. */
const caller = (url, load = 'await import') => [
  '-e',
  `(async () => {
    const queue = (${load}('comatroid/queue')).createQueue({ redis: '${url}' });
    return (await queue.result(await queue.submit(${JSON.stringify(SMALL)}))).cost;
  })().then((cost) => console.log('cost ' + cost), (error) => console.log(error.message));`,
];

describeOnRedis('comatroid work', () => {
  test('takes REDIS_URL, shows no password, and serves callers that import or require', async () => {
    const { port } = await ownRedis('--requirepass', 'sesame');
    const url = `redis://:sesame@127.0.0.1:${port}`;
    const worker = ownProcess([], { REDIS_URL: url });
    expect(await printedBy(caller(url))).toBe('cost 4');
    expect(await printedBy(caller(url, "((name) => require('./dist/queue.cjs'))"))).toBe('cost 4');
    worker.signal('SIGTERM');
    expect(await worker.ended).toBe(0);
    expect(worker.output()).toContain(`the queue comatroid at redis://127.0.0.1:${port}, `);
    expect(worker.output()).not.toContain('sesame');
  });

  test('answers the example of the docs', async () => {
    const env = { ...process.env, REDIS_URL: (await ownRedis()).url };
    ownProcess([], env);
    const [, , code] = [...readPage(ROOT, 'docs/queue.md').matchAll(FENCED)].find(
      ([, kind]) => kind === 'mjs',
    );
    const program = `${withClaimsChecked(code)} console.log('true');`;
    expect(await printedBy(['--input-type=module', '-e', program], { env })).toBe('true');
  });

  test('speaks TLS to rediss://, and checks the certificate', async () => {
    const [key, certificate] = ['key.pem', 'certificate.pem'].map((name) => join(ownFolder(), name));
    const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
    execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', certificate], {
      stdio: 'ignore',
    });
    const files = ['--tls-key-file', key, '--tls-cert-file', certificate];
    const server = await startRedis((port) => [
      '--port',
      0,
      '--tls-port',
      port,
      '--tls-auth-clients',
      'no',
      ...files,
    ]);
    onTestFinished(server.stop);
    const url = `rediss://127.0.0.1:${server.port}`;
    const trusting = { NODE_EXTRA_CA_CERTS: certificate };
    ownProcess(['--redis', url], trusting);
    expect(await printedBy(caller(url), { env: { ...process.env, ...trusting } })).toBe('cost 4');
    expect(await printedBy(caller(url))).toMatch(/cannot be reached: self.signed certificate/);
  });
});

test('comatroid work exits if Redis cannot be reached', async () => {
  const port = await freePort();
  const worker = ownProcess(['--redis', `redis://:sesame@127.0.0.1:${port}`]);
  expect(await worker.ended).toBe(1);
  expect(worker.output()).toBe(
    `comatroid: Redis at redis://127.0.0.1:${port} cannot be reached: connect ECONNREFUSED 127.0.0.1:${port}.\n`,
  );
});

// Nothing below gets as far as to connect.
const URL = 'redis://:sesame@redis.invalid';

test.each([
  ['', /needs --redis URL, or REDIS_URL/],
  [URL, /takes only --redis/],
  [`--reddis=${URL}`, /, not --reddis\./],
  [`--redis ${URL} --redis ${URL}/1`, /--redis is given twice/],
  ['--redis --queue a', /--redis needs a value/],
  ['--redis :sesame@localhost', /--redis must be a URL/],
  [`--redis ${URL} --queue ${URL}`, /--queue must be a name/],
  [`--redis ${URL} --concurrency 0`, /--concurrency must be a whole number/],
  [`--redis ${URL} --lock-time soon`, /--lock-time must be a number/],
])('comatroid work %s is bad usage, and shows no password', async (args, message) => {
  const worker = ownProcess(args.split(' ').filter(Boolean));
  expect(await worker.ended).toBe(2);
  expect(worker.output()).toMatch(message);
  expect(worker.output()).not.toContain('sesame');
});

test('without bullmq and ioredis, the entry and the command say what to install', async () => {
  const cwd = ownFolder();
  for (const name of ['dist', 'package.json']) cpSync(join(ROOT, name), join(cwd, name), { recursive: true });
  mkdirSync(join(cwd, 'node_modules'));
  const { dependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  for (const name of Object.keys(dependencies)) {
    const link = join(cwd, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', name), link, 'junction');
  }
  const advice = /Install them with: npm install bullmq ioredis$/;
  expect(await printedBy(caller(URL), { cwd })).toMatch(advice);
  expect(await printedBy(['dist/cli.js', 'work', '--redis', URL], { cwd })).toMatch(advice);
  expect(await printedBy(['dist/cli.js', 'work', '--help'], { cwd })).toContain('--concurrency N');
});
