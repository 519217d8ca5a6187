import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { bundleSolver, gzippedKilobytes } from '../../scripts/bundle-size.js';
import { SMALL } from '../worker/problems.js';
import { installTarball, ROOT, run, temporaryFolder } from './install.js';

const ENTRIES = ['comatroid', 'comatroid/js', 'comatroid/io', 'comatroid/worker', 'comatroid/highs'];
const PROBLEM = JSON.stringify(SMALL);
// Where Node can require an ES module, only this flag makes it load the CommonJS build.
const AS_OLDER_NODE = ['--no-experimental-require-module'].filter((flag) =>
  process.allowedNodeEnvironmentFlags.has(flag),
);

let app;
beforeAll(async () => {
  app = await installTarball();
});
afterAll(() => app?.remove());

function write(name, contents) {
  writeFileSync(join(app.path, name), contents);
  return name;
}

/** What the body of an async function returns in a Node process of its own, which must then exit by itself. */
async function evaluate(body, flags = []) {
  const script = `(async () => { ${body} })().then((value) => console.log(JSON.stringify(value)));`;
  return JSON.parse(await run(app.path, process.execPath, ...flags, write('script.cjs', script)));
}

test('the command is installed, and solves', async () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const command = (...args) => run(app.path, 'npx', '--no', '--', 'comatroid', ...args);
  expect(await command('--version')).toContain(version);
  const file = write('points.csv', 'id,x,y\na,0,0\nb,3,4\nc,6,8\n');
  expect(JSON.parse(await command('solve', file, '-p', '1', '--json'))).toMatchObject({
    sites: ['b'],
    cost: 10,
  });
});

describe.each([
  ['import', 'await import', []],
  ['require', 'require', []],
  ['require on an older Node', 'require', AS_OLDER_NODE],
])('%s', (_, load, flags) => {
  test('gives every entry, and a pool left open lets Node exit', async () => {
    const answers = await evaluate(
      `const [main, js, io, worker] = [${ENTRIES.map((entry) => `${load}('${entry}')`)}];
       const { problem } = await io.readProblem('id,x,y\\na,0,0\\nb,3,4\\nc,6,8');
       const solvers = [main, js, worker, worker.createPool()];
       const answers = await Promise.all(solvers.map((solver) => solver.solve({ ...problem, p: 1 })));
       return answers.map(({ cost, backend }) => cost + backend);`,
      flags,
    );
    expect(answers).toEqual(['10wasm', '10js', '10wasm', '10wasm']);
  });

  test('loads HiGHS, and lets Node exit', async () => {
    const body = `const { compile } = WebAssembly;
      let bytes = 0;
      WebAssembly.compile = (binary) => compile(binary).finally(() => (bytes += binary.byteLength));
      const { cost } = await (${load}('comatroid/highs')).solve(${PROBLEM}, { effort: 'exact' });
      return [cost, bytes > 3e6];`;
    expect(await evaluate(body, flags)).toEqual([4, true]);
  });

  test('gives one InputError class', async () => {
    const classes = ENTRIES.map((entry) => `(${load}('${entry}')).InputError`);
    expect(await evaluate(`return [...new Set([${classes}])].map((type) => typeof type);`, flags)).toEqual([
      'function',
    ]);
  });

  test('compiles nothing and sets no global', async () => {
    const effects = await evaluate(
      `const effects = [];
       const known = new Set(Reflect.ownKeys(globalThis));
       const { Module, compile } = WebAssembly;
       const spy = (real) => new Proxy(real, { construct: () => effects.push('compiled'), apply: () => effects.push('compiled') });
       Object.assign(WebAssembly, { Module: spy(Module), compile: spy(compile) });
       ${ENTRIES.filter((entry) => entry !== 'comatroid/io')
         .map((entry) => `${load}('${entry}');`)
         .join('')}
       return [...effects, ...Reflect.ownKeys(globalThis).filter((key) => !known.has(key)).map(String)];`,
      flags,
    );
    expect(effects).toEqual([]);
  });
});

test('an error from a required entry is an InputError of an imported one, and the other way round', async () => {
  const body = `
    const copies = [require('comatroid'), await import('comatroid/js')];
    class Special extends copies[0].InputError {}
    const errors = copies.map(({ descend }) => { try { descend({}); } catch (error) { return error; } });
    return [
      errors[0] instanceof copies[1].InputError, errors[1] instanceof copies[0].InputError,
      new Special() instanceof copies[1].InputError, errors[0] instanceof Special,
      new Error() instanceof copies[0].InputError, null instanceof copies[0].InputError,
    ];`;
  for (const flags of [[], AS_OLDER_NODE]) {
    expect(await evaluate(body, flags)).toEqual([true, true, true, false, false, false]);
  }
});

test('node --jitless falls back, in a worker too', async () => {
  const answers = await evaluate(
    `const answers = [require('comatroid').solve(${PROBLEM}), await require('comatroid/worker').solve(${PROBLEM})];
     answers.push(await require('comatroid/highs').solve({ ...${PROBLEM}, capacities: 6 }, { effort: 'exact' }));
     return answers.map(({ cost, backend }) => cost + backend);`,
    ['--jitless'],
  );
  expect(answers).toEqual(['4js', '4js', '4js']);
});

test('WebAssembly that compiles but gets no memory falls back', async () => {
  const answer = await evaluate(
    `WebAssembly.Instance = function () { throw new RangeError('Out of memory'); };
     const { cost, backend } = require('comatroid').solve(${PROBLEM});
     return cost + backend;`,
  );
  expect(answer).toBe('4js');
});

test('a pool works from a script given on the command line, and Node waits for it to close', async () => {
  const script = `import { createPool } from 'comatroid/worker';
    const pool = createPool();
    const { cost } = await pool.descend(${PROBLEM});
    await pool.close();
    console.log(cost);`;
  expect(await run(app.path, process.execPath, '--input-type=module', '-e', script)).toBe('4');
});

test.each(['esm', 'cjs'])('a pool works in a server bundled to one %s file and moved', async (format) => {
  const elsewhere = temporaryFolder();
  const outfile = join(elsewhere.path, format === 'esm' ? 'server.mjs' : 'server.cjs');
  const contents = `import { solve } from 'comatroid/worker'; solve(${PROBLEM}).then(({ cost }) => console.log(cost));`;
  await build({
    stdin: { contents, resolveDir: app.path },
    bundle: true,
    minify: true,
    platform: 'node',
    format,
    outfile,
  });
  expect(await run(elsewhere.path, process.execPath, outfile).finally(elsewhere.remove)).toBe('4');
});

test('the types check a strict app of either module system, with no types of Node', async () => {
  const source = `
    import { InputError, type Problem, solve } from 'comatroid';
    import { descend } from 'comatroid/js';
    import { readProblem } from 'comatroid/io';
    import { createPool, type Pool } from 'comatroid/worker';
    const problem: Problem = ${PROBLEM};
    const pool: Pool = createPool({ size: 2 });
    export const gaps: [number, Promise<{ gap: number }>] = [solve(problem).gap, pool.solve(problem)];
    export const ids: Promise<readonly string[]> = readProblem('').then(({ siteIds }) => siteIds);
    export const explain = (error: unknown) => (error instanceof InputError ? error.message : '');
    // @ts-expect-error: the key is weights
    descend({ ...problem, weight: [] });`;
  const files = [write('app.mts', source), write('app.cts', source)];
  const compilerOptions = { strict: true, module: 'node16', noEmit: true, types: [], skipLibCheck: false };
  write('tsconfig.json', JSON.stringify({ compilerOptions, files }));
  const tsc = run(app.path, process.execPath, join(ROOT, 'node_modules/typescript/bin/tsc'));
  expect(await tsc.catch((error) => error.stdout || error.message)).toBe('');
});

test('the tarball holds only the build, and the types none of the kernels', () => {
  const files = readdirSync(join(app.path, 'node_modules/comatroid'), { recursive: true });
  const stray = files.filter((file) => !/^(dist|node_modules|package\.json|README\.md|LICENSE)/.test(file));
  expect(stray).toEqual([]);
  expect(files.filter((file) => /^dist.types.*(assembly|generated)/.test(file))).toEqual([]);
});

describe('an app that imports descend and solve', () => {
  /** The first bytes of any WebAssembly module, as the build writes them. */
  const MODULE_START = '0061736d';

  test('bundles to at most 155 KB gzipped, with no other package', async () => {
    const { code, inputs } = await bundleSolver('comatroid', app.path);
    expect(code).toContain(MODULE_START);
    expect(gzippedKilobytes(code)).toBeLessThanOrEqual(155);
    expect(inputs.filter((file) => !file.includes('node_modules/comatroid/'))).toEqual(['<stdin>']);
  });

  test('has no WebAssembly if it takes them from comatroid/js', async () => {
    const { code } = await bundleSolver('comatroid/js', app.path);
    expect(code).not.toContain('WebAssembly.');
    expect(code).not.toContain(MODULE_START);
  });
});
