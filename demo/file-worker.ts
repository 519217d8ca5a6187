// Reads one file, and keeps it for writing assignments. Both take too long for the page's own thread.
import {
  type Choice,
  type ProblemFile,
  type ReadError,
  type ReadOptions,
  readProblem,
  writeAssignments,
} from 'comatroid/io';
import type { Solution } from 'comatroid/worker';
import { layOut } from './layout';
import type { Dataset } from './model';

/** `ReadOptions`, with files that are not read yet. */
export type FileOptions = Omit<ReadOptions, 'sites' | 'weights'> & { sites?: Blob; weights?: Blob };

export type FileRequest = { file: Blob; options: FileOptions } | { solution: Solution };
export type FileReply = { value: Dataset | Blob } | { message: string; choice?: Choice };

let read: ProblemFile;

const bytesOf = async (file: Blob): Promise<Uint8Array> => new Uint8Array(await file.arrayBuffer());

async function answer(request: FileRequest): Promise<Dataset | Blob> {
  if ('solution' in request) {
    return new Blob([writeAssignments(read, request.solution)], { type: 'text/csv;charset=utf-8' });
  }
  const { sites, weights, ...options } = request.options;
  read = await readProblem(await bytesOf(request.file), {
    ...options,
    sites: sites && (await bytesOf(sites)),
    weights: weights && (await bytesOf(weights)),
  });
  const { problem, siteIds, clientIds, notes } = read;
  return { problem, siteIds, clientCount: clientIds.length, notes, layout: layOut(read) };
}

self.addEventListener('message', async ({ data, ports: [port] }: MessageEvent<FileRequest>) => {
  try {
    port.postMessage({ value: await answer(data) } satisfies FileReply);
  } catch (error) {
    const { message, choice } = error as ReadError;
    port.postMessage({ message, choice } satisfies FileReply);
  }
});
