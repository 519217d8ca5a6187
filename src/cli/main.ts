import { version } from '../../package.json';
import { InputError } from '../index';
import type { ReadError } from '../io/index';
import { splitFlags } from './flags';
import { HELP } from './help';
import { requestOf } from './request';
import { rerunLine } from './rerun';
import { run } from './run';
import { printable } from './text';

async function main(args: string[]): Promise<number> {
  if (args.length === 0) {
    process.stderr.write(HELP);
    return 2;
  }
  if (args[0] === 'work') return (await import('./work')).work(args.slice(1));
  const flags = splitFlags(args);
  if (flags.values.has('help') || flags.positionals[0] === 'help') process.stdout.write(HELP);
  else if (flags.values.has('version')) process.stdout.write(`${version}\n`);
  else return run(requestOf(flags));
  return 0;
}

function fail(error: unknown): number {
  if (!(error instanceof InputError)) throw error;
  process.stderr.write(`comatroid: ${printable(error.message)}\n`);
  const { choice } = error as ReadError;
  if (choice) process.stderr.write(`  ${printable(rerunLine(process.argv.slice(2), choice))}\n`);
  return 2;
}

// A reader such as `head` may leave early. The files are still to be written.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE' || stream === process.stderr) return;
    process.exit(fail(new InputError(`Cannot write the answer: ${error.message}.`)));
  });
}

process.exitCode = await main(process.argv.slice(2)).catch(fail);
