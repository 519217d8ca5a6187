// `comatroid work`. No message quotes an argument: any may be a misplaced URL, with its password.
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { InputError } from '../input-error';
import { checkAddress, checkName } from '../queue/options';
import { QueueWorker, type WorkerOptions } from '../queue/worker';
import { createPool } from '../worker/node';
import { printable } from './text';

const HELP = `Takes jobs from a queue in Redis, and solves them.

Usage
  comatroid work --redis URL

  --redis URL        redis://host:6379, or rediss:// for TLS; default: $REDIS_URL,
                     which keeps a password off the command line
  --queue NAME       default: comatroid
  --concurrency N    jobs at once; default: one a core
  --lock-time S      seconds after which a dead worker's jobs go to another;
                     default: 15

SIGTERM or Ctrl-C lets the running jobs finish. A second one leaves them to
other workers. Exit status: 0 after the first, 130 after the second, 2 for bad
usage, 1 if Redis cannot be reached or bullmq and ioredis are not installed.
`;

/** Longer rides out longer pauses of a worker or of Redis. Shorter recovers a dead worker's jobs sooner. */
const DEFAULT_LOCK_SECONDS = 15;
const FLAGS = ['redis', 'queue', 'concurrency', 'lock-time'];

const log = (line: string): void => void process.stderr.write(`comatroid: ${printable(line)}\n`);

function valuesIn(args: string[]): Map<string, string> {
  const options = Object.fromEntries(FLAGS.map((flag) => [flag, { type: 'string' as const }]));
  const values = new Map<string, string>();
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind !== 'option' || !FLAGS.includes(token.name)) {
      const flag =
        token.kind === 'option' && /^--?[a-z-]+$/i.test(token.rawName) ? `, not ${token.rawName}` : '';
      throw new InputError(`work takes only --redis, --queue, --concurrency and --lock-time${flag}.`);
    }
    const { name, rawName, value, inlineValue } = token;
    if (!value || (!inlineValue && value.startsWith('--'))) throw new InputError(`${rawName} needs a value.`);
    if (values.has(name)) throw new InputError(`${rawName} is given twice.`);
    values.set(name, value);
  }
  return values;
}

function settingsIn(args: string[]): Omit<WorkerOptions, 'pool' | 'log'> {
  const values = valuesIn(args);
  const url = values.get('redis') ?? process.env.REDIS_URL;
  if (!url) throw new InputError('work needs --redis URL, or REDIS_URL in the environment.');
  const concurrency = Number(values.get('concurrency') ?? availableParallelism());
  if (!(Number.isInteger(concurrency) && concurrency >= 1)) {
    throw new InputError('--concurrency must be a whole number, at least 1.');
  }
  const lockTime = Number(values.get('lock-time') ?? DEFAULT_LOCK_SECONDS);
  if (!(lockTime >= 1 && lockTime <= 86_400)) {
    throw new InputError('--lock-time must be a number of seconds from 1 to 86400.');
  }
  const address = checkAddress(values.has('redis') ? '--redis' : 'REDIS_URL', url);
  return { address, name: checkName('--queue', values.get('queue')), concurrency, lockTime };
}

/** Resolves at the first signal. The second exits. */
function untilSignal(): Promise<void> {
  return new Promise((resolve) => {
    let isStopping = false;
    const onSignal = (): void => {
      if (isStopping) process.exit(130);
      isStopping = true;
      resolve();
    };
    process.on('SIGTERM', onSignal).on('SIGINT', onSignal);
  });
}

export async function work(args: string[]): Promise<number> {
  if (args.includes('--help') || args.includes('-h')) {
    process.stdout.write(HELP);
    return 0;
  }
  const settings = settingsIn(args);
  const { address, name, concurrency } = settings;
  const pool = createPool({ size: concurrency });
  const signalled = untilSignal();
  try {
    const worker = await QueueWorker.start({ ...settings, pool, log });
    log(`Taking jobs from the queue ${name} at ${address.shown}, ${concurrency} at a time.`);
    await signalled;
    log('Finishing the running jobs. A second signal leaves them to other workers.');
    await worker.stop();
  } catch (error) {
    log((error as Error).message);
    // Threads may still be solving, and BullMQ waiting for Redis.
    process.exit(1);
  }
  await pool.close();
  return 0;
}
