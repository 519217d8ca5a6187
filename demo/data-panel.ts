import type { ReadError } from 'comatroid/io';
import type { Solution } from 'comatroid/worker';
import { byId, messageOf, saveFile, setText } from './dom';
import { FileWorker } from './file-client';
import type { Dataset } from './model';
import { type Picked, pick } from './picked-files';
import { inPageTerms, ReadingForm } from './reading-form';

interface Source {
  name: string;
  contents: Promise<Picked>;
  suggestedP?: number;
}

async function fetchSample(name: string): Promise<Picked> {
  const response = await fetch(name);
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  return { contents: await response.blob() };
}

/** Takes a sample, a chosen file or a dropped one. A file that cannot be read leaves the one before in place. */
export class DataPanel {
  private readonly form = new ReadingForm(() => this.read());
  private source?: Source;
  private reading?: FileWorker;
  private shown?: { source: Source; worker: FileWorker };

  constructor(private readonly onRead: (dataset: Dataset, suggestedP?: number | 'unchanged') => void) {
    const samples = document.querySelectorAll<HTMLElement>('[data-sample]');
    for (const button of samples) {
      const { sample: name = '', p } = button.dataset;
      button.addEventListener('click', () =>
        this.open({ name, contents: fetchSample(name), suggestedP: Number(p) }),
      );
    }
    const input = byId<HTMLInputElement>('file');
    input.addEventListener('change', () => {
      this.openFiles([...(input.files ?? [])]);
      // Or choosing the same file again, after mending it, would be no change.
      input.value = '';
    });
    this.acceptDrops();
    samples[0].click();
  }

  async download(solution: Solution): Promise<void> {
    if (!this.shown) return;
    const { source, worker } = this.shown;
    const stem = source.name.replace(/\.[^.]*(\.gz)?$/, '');
    try {
      saveFile(`${stem}-assignments.csv`, await worker.assignments(solution));
    } catch (error) {
      setText('warning', `The assignments could not be written. ${messageOf(error)}`);
    }
  }

  private acceptDrops(): void {
    // The fields for further files take their own drops.
    const isForPage = ({ dataTransfer, target }: DragEvent): boolean =>
      Boolean(dataTransfer?.types.includes('Files')) &&
      !(target instanceof HTMLInputElement && target.type === 'file');
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      document.addEventListener(type, (event) => {
        document.body.classList.toggle('dragging', type === 'dragover' && isForPage(event));
        if (!isForPage(event)) return;
        event.preventDefault();
        if (type === 'drop') this.openFiles([...(event.dataTransfer?.files ?? [])]);
      });
    }
  }

  private openFiles(files: File[]): void {
    const picked = pick(files);
    if (picked) this.open({ name: picked.contents.name, contents: Promise.resolve(picked) });
    else if (files.length > 1) {
      this.showError(
        'Drop one file, or all the files of one shapefile. A file of sites, clients or weights goes under “How to read the file”.',
      );
    }
  }

  private open(source: Source): void {
    this.source = source;
    this.form.reset();
    this.read();
  }

  private async read(): Promise<void> {
    const { source } = this;
    if (!source) return;
    this.reading?.close();
    const worker = new FileWorker();
    this.reading = worker;
    setText('file-error', '');
    setText('file-name', `Reading ${source.name}…`);
    try {
      const dataset = await worker.read(await source.contents, this.form.options);
      if (this.reading !== worker) return;
      this.reading = undefined;
      this.shown?.worker.close();
      const suggestedP = source === this.shown?.source ? 'unchanged' : source.suggestedP;
      this.shown = { source, worker };
      setText('file-name', source.name);
      setText('notes', inPageTerms(dataset.notes.join(' ')));
      this.onRead(dataset, suggestedP);
    } catch (error) {
      if (this.reading !== worker) return;
      worker.close();
      setText('file-name', this.shown?.source.name ?? '');
      const { choice, message } = error as ReadError;
      const answered = choice && (await this.form.ask(choice, message));
      if (answered) this.read();
      else if (this.reading === worker)
        this.showError(`${source.name} was not read. ${inPageTerms(message)}`);
    }
  }

  private showError(message: string): void {
    setText('file-error', message);
    byId('file-error').scrollIntoView({ block: 'nearest' });
  }
}
