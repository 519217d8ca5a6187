import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { sharedPath } from '../instances.js';
import { matrixFile, scratchPath } from './scratch.js';

/** The median `ms` and `cost` of a C implementation of FasterPAM, on a square float32 matrix. */
export function fasterPam(matrix, p, runs = 5) {
  const program = scratchPath('fasterpam');
  if (!existsSync(program))
    execFileSync('cc', ['-O3', '-march=native', sharedPath('yardsticks/fasterpam.c'), '-o', program, '-lm']);
  return JSON.parse(execFileSync(program, [matrixFile(matrix), `${p}`, `${runs}`]));
}
