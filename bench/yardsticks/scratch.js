// Temporary files for the yardsticks that are other programs.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

let folder;
let written;

export function scratchPath(name) {
  if (!folder) {
    folder = mkdtempSync(join(tmpdir(), 'comatroid-bench-'));
    process.on('exit', () => rmSync(folder, { recursive: true }));
  }
  return join(folder, name);
}

/** The path of a file of a matrix's raw bytes. It holds them until another matrix is asked for. */
export function matrixFile({ data }) {
  const path = scratchPath('matrix');
  if (written?.deref() !== data) writeFileSync(path, data);
  written = new WeakRef(data);
  return path;
}
