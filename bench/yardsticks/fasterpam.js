import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { matrixFile, scratchPath } from './scratch.js';

const SOURCE = fileURLToPath(new URL('fasterpam.c', import.meta.url));

/** The median `ms` and `cost` of a C implementation of FasterPAM, on a file of a square float32 matrix. */
export function fasterPamOnFile(path, p, runs = 5) {
  const program = scratchPath('fasterpam');
  if (!existsSync(program))
    execFileSync(process.env.CC || 'cc', ['-O3', '-march=native', SOURCE, '-o', program, '-lm']);
  return JSON.parse(execFileSync(program, [path, `${p}`, `${runs}`]));
}

export const fasterPam = (matrix, p) => fasterPamOnFile(matrixFile(matrix), p);
