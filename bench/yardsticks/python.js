// The peers in Python. BENCH_PYTHON names the interpreter. Starting it, importing and reading are not timed.
import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { matrixFile, scratchPath } from './scratch.js';

const PYTHON = process.env.BENCH_PYTHON || 'python3';
const SCRIPT = fileURLToPath(new URL('peers.py', import.meta.url));
const MODELS_SCRIPT = fileURLToPath(new URL('models.py', import.meta.url));

const env = {
  ...process.env,
  OMP_NUM_THREADS: '1',
  OPENBLAS_NUM_THREADS: '1',
  MKL_NUM_THREADS: '1',
  // Where these are set, they hold OpenBLAS to an older processor's code, which would flatter us.
  OPENBLAS_CORETYPE: undefined,
  OPENBLAS_L2_SIZE: undefined,
};

/** Whether these packages are installed. If not, it says so. */
export function hasPython(...packages) {
  const check = 'import sys, importlib.util as u; sys.exit(not all(map(u.find_spec, sys.argv[1:])))';
  if (spawnSync(PYTHON, ['-c', check, ...packages]).status === 0) return true;
  console.log(
    `  Skipped: ${packages.join(' with ')}. Install from conda-forge, and name that Python in BENCH_PYTHON.`,
  );
  return false;
}

const run = (...args) => JSON.parse(execFileSync(PYTHON, [SCRIPT, ...args.map(String)], { env }));

/** The `ms` and `cost` of each, on a symmetric float32 matrix. */
export const kmedoids = (matrix, p) => run('kmedoids', matrixFile(matrix), matrix.sites, p);
export const spopt = (matrix, p) => run('spopt', matrixFile(matrix), matrix.sites, p);

/** For each case, the `ms`, the `cost` and whether the peer `ended` within the limit. A case is a `peer` and a `problem` of rows. */
export function modelPeers(cases, timeLimit) {
  const path = scratchPath('cases');
  writeFileSync(
    path,
    JSON.stringify(cases, (_, value) => (ArrayBuffer.isView(value) ? [...value] : value)),
  );
  return JSON.parse(execFileSync(PYTHON, [MODELS_SCRIPT, path, String(timeLimit)], { env }));
}

/** The `ms` for the Euclidean distances among float32 vectors, the `blas` that ran, and the `path` of the matrix. */
export function numpyMatrix(data, dimensions) {
  const path = scratchPath('distances');
  return { ...run('numpy', matrixFile({ data }), dimensions, path), path };
}
