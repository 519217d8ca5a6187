import { execFileSync, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { matrixFile } from './scratch.js';

export const hasPam = () => spawnSync('Rscript', ['-e', 'library(cluster)']).status === 0;

/** The `ms` and `cost` of R's `pam` on a symmetric float32 matrix. Starting R and reading are not counted. */
export function pam(matrix, p) {
  const script = fileURLToPath(new URL('pam.R', import.meta.url));
  return JSON.parse(execFileSync('Rscript', [script, matrixFile(matrix), `${matrix.sites}`, `${p}`]));
}
