// A redis-server on the loopback address, and `comatroid work` beside it, for the queue's benchmark and tests.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));

export const hasRedis = () => spawnSync('redis-server', ['--version']).status === 0;

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A child process, with all that it has printed. It does not outlive this one. */
export function launch(program, args, options) {
  const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'pipe'], ...options });
  const kill = () => child.kill('SIGKILL');
  process.on('exit', kill);
  let output = '';
  const onOutput = (text) => {
    output += text;
    child.emit('output');
  };
  child.stdout.on('data', onOutput);
  child.stderr.on('data', onOutput);
  child.on('error', onOutput);
  const ended = new Promise((resolve) => child.on('close', (code, signal) => resolve(code ?? signal)));
  ended.then(() => process.off('exit', kill));
  return {
    pid: child.pid,
    ended,
    output: () => output,
    signal: (name) => child.kill(name),
    kill: () => kill() && ended,
    printed: (pattern) =>
      new Promise((resolve, reject) => {
        const check = () => pattern.test(output) && resolve();
        child.on('output', check);
        check();
        ended.then(() => reject(new Error(`${program} ended before it printed ${pattern}:\n${output}`)));
      }),
  };
}

/** `flags` gets the port. The server's files last until `stop`, so it can be killed and started again. */
export async function startRedis(flags = () => []) {
  const folder = mkdtempSync(join(tmpdir(), 'comatroid-'));
  let port;
  let server;
  const start = () => {
    const common = ['--bind', '127.0.0.1', '--port', port, '--dir', folder, '--save', ''];
    server = launch('redis-server', [...common, ...flags(port)].map(String));
    return server.printed(/Ready to accept connections/);
  };
  // Another process may take the port before Redis does.
  for (let tries = 1; ; tries++) {
    port = await freePort();
    try {
      await start();
      break;
    } catch (error) {
      if (tries === 3) throw error;
    }
  }
  return {
    port,
    url: `redis://127.0.0.1:${port}`,
    start,
    signal: (name) => server.signal(name),
    kill: () => server.kill(),
    async stop() {
      await server.kill();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

export const launchWorker = (args, env) =>
  launch(process.execPath, [CLI, 'work', ...args.map(String)], {
    env: { ...process.env, REDIS_URL: '', ...env },
  });

/** One figure of Redis's INFO. */
export const redisFigure = async (client, name) =>
  Number(new RegExp(`^${name}:(.*)$`, 'm').exec(await client.info())[1]);
