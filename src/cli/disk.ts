import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { InputError } from '../index';
import type { Output } from './request';

/** The most that Node reads at once. */
const FILE_LIMIT = 2 ** 31 - 1;

/** Runs a file operation, and turns the system's refusal into bad input. */
async function attempt<Result>(what: string, operation: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await operation();
  } catch (error) {
    const { errno, message } = error as NodeJS.ErrnoException;
    throw new InputError(`Cannot ${what}: ${getSystemErrorMap().get(errno ?? 0)?.[1] ?? message}.`);
  }
}

const tooLarge = (): Error => new Error('it is past the limit of 2 GiB');

async function readStream(stream: AsyncIterable<Buffer>): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > FILE_LIMIT) throw tooLarge();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export function readInput(path: string): Promise<Uint8Array> {
  if (path === '-') return attempt('read standard input', () => readStream(process.stdin));
  return attempt(`read ${JSON.stringify(path)}`, () => {
    const stats = fs.statSync(path);
    if (stats.isDirectory()) throw new Error('it is a folder');
    if (stats.size > FILE_LIMIT) throw tooLarge();
    return stats.isFile() ? fs.readFileSync(path) : readStream(fs.createReadStream(path));
  });
}

/** The same for every name of a regular file, links included. Devices and pipes have none. */
function identityOf(file: string | number): string | undefined {
  if (typeof file === 'string' && !fs.existsSync(file)) return targetOf(file);
  const stats =
    typeof file === 'number' ? fs.fstatSync(file, { bigint: true }) : fs.statSync(file, { bigint: true });
  return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
}

function targetOf(path: string): string {
  if (fs.existsSync(path)) return fs.realpathSync(path);
  const folder = dirname(resolve(path));
  return join(fs.existsSync(folder) ? fs.realpathSync(folder) : folder, basename(path));
}

const isDevice = (path: string): boolean => fs.existsSync(path) && !fs.statSync(path).isFile();

/** Refuses, before any work, an output that would fail or would overwrite an input or another output. */
export async function checkPaths(paths: string[], outputs: Map<Output, string>): Promise<void> {
  if (paths.filter((path) => path === '-').length > 1)
    throw new InputError('Only one file can be - for standard input.');
  const claimed = new Map(
    paths.map((path) => [identityOf(path === '-' ? 0 : path), `the input ${JSON.stringify(path)}`]),
  );
  claimed.set(identityOf(1), 'standard output');
  for (const [flag, path] of outputs) {
    if (path === '-')
      throw new InputError(`--${flag} needs a file's name, since the answer goes to standard output.`);
    await attempt(`write ${JSON.stringify(path)}`, () => {
      if (/[\\/]$/.test(path) || fs.statSync(path, { throwIfNoEntry: false })?.isDirectory())
        throw new Error('it is a folder');
      if (fs.existsSync(path)) fs.accessSync(path, fs.constants.W_OK);
      if (!isDevice(path)) fs.accessSync(`${dirname(targetOf(path))}/`, fs.constants.W_OK);
    });
    const identity = identityOf(path);
    if (identity !== undefined && claimed.has(identity)) {
      throw new InputError(
        `--${flag} ${JSON.stringify(path)} would overwrite ${claimed.get(identity)}. Choose another name.`,
      );
    }
    claimed.set(identity, `the output of --${flag}`);
  }
}

function writePieces(path: string, pieces: Iterable<string>, flags: string, mode?: number): void {
  const descriptor = fs.openSync(path, flags, mode);
  try {
    for (const piece of pieces) fs.writeFileSync(descriptor, piece);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Writes each file under a passing name, and renames them once all are whole. */
export async function writeOutputs(contents: Map<string, Iterable<string>>): Promise<void> {
  const drafts = new Map<string, string>();
  try {
    for (const [path, pieces] of contents) {
      await attempt(`write ${JSON.stringify(path)}`, () => {
        if (isDevice(path)) return writePieces(path, pieces, 'w');
        const draft = join(dirname(targetOf(path)), `.comatroid-${randomUUID()}`);
        drafts.set(draft, path);
        writePieces(draft, pieces, 'wx', fs.statSync(path, { throwIfNoEntry: false })?.mode);
      });
    }
    for (const [draft, path] of drafts) {
      await attempt(`write ${JSON.stringify(path)}`, () => fs.renameSync(draft, targetOf(path)));
    }
  } finally {
    for (const draft of drafts.keys()) if (fs.existsSync(draft)) fs.rmSync(draft);
  }
}
