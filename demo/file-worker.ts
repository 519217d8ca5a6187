// Reads one file, and keeps it for writing assignments. Both take too long for the page's own thread.
import {
  assignmentPieces,
  type Choice,
  type ProblemFile,
  type ReadError,
  type ReadOptions,
  readProblem,
  type SideFile,
} from 'comatroid/io';
import type { Solution } from 'comatroid/worker';
import { layOut } from './layout';
import type { Dataset } from './model';
import { type Picked, partsOf } from './picked-files';

/** `ReadOptions`, with files that are not read yet. */
export type FileOptions = Omit<ReadOptions, SideFile> & Partial<Record<SideFile, Picked>>;

export type FileRequest = { file: Picked; options: FileOptions } | { solution: Solution };
export type FileReply = { value: Dataset | Blob } | { message: string; choice?: Choice };

let read: ProblemFile;

async function answer(request: FileRequest): Promise<Dataset | Blob> {
  if ('solution' in request) {
    return new Blob([...assignmentPieces(read, request.solution)], { type: 'text/csv;charset=utf-8' });
  }
  const { sites, clients, existing, weights, ...options } = request.options;
  const others = Object.entries({ sites, clients, existing, weights }).map(async ([option, picked]) => [
    option,
    picked && (await partsOf(picked)),
  ]);
  read = await readProblem(await partsOf(request.file), {
    ...options,
    ...Object.fromEntries(await Promise.all(others)),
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
