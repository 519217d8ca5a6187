import type { Answered, FileOptions, FileReply, FileRequest } from './file-worker';
import type { Dataset } from './model';
import type { Picked } from './picked-files';
import type { Measures } from './plan';

/** The page's end of a worker that holds one file. Once closed, it never answers. */
export class FileWorker {
  private readonly worker = new Worker('file-worker.js', { type: 'module' });

  /** Rejects as `readProblem` does. */
  read(file: Picked, options: FileOptions): Promise<Dataset> {
    return this.ask({ file, options }) as Promise<Dataset>;
  }

  assignments(answered: Answered): Promise<Blob> {
    return this.ask({ wanted: 'assignments', ...answered }) as Promise<Blob>;
  }

  measure(answered: Answered): Promise<Measures> {
    return this.ask({ wanted: 'measures', ...answered }) as Promise<Measures>;
  }

  close(): void {
    this.worker.terminate();
  }

  private ask(request: FileRequest): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = ({ data }: MessageEvent<FileReply>) => {
        port1.close();
        if ('value' in data) resolve(data.value);
        else reject(Object.assign(new Error(data.message), { choice: data.choice }));
      };
      this.worker.onerror = () => reject(new Error('The worker that reads files stopped.'));
      this.worker.postMessage(request, [port2]);
    });
  }
}
