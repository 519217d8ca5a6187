// The built package, by its name, as a program that was written for the released version uses it.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { transform } from 'esbuild';
import { afterAll, expect, test } from 'vitest';
import { ROOT } from '../package/install.js';
import { withClaimsChecked } from '../support/examples.js';
import { recorded } from './recorded.js';

const require = createRequire(import.meta.url);
const PROGRAM = join(ROOT, 'test/compat/program.ts');

// Inside the package, where its name leads to the build.
mkdirSync(join(ROOT, 'build/tested'), { recursive: true });
const folder = mkdtempSync(join(ROOT, 'build/tested/compat-'));
afterAll(() => rmSync(folder, { recursive: true }));

let modules = 0;
function importCode(code) {
  const path = join(folder, `${modules++}.js`);
  writeFileSync(path, code);
  return import(path);
}

const EXPORTS = Object.entries(recorded('exports'));

test.each(EXPORTS)('%s has every released export, imported or required', async (entry, names) => {
  const path = require.resolve(entry).replace(/\.c?js$/, '');
  const loaded = [await importCode(`export * from '${entry}';`), require(`${path}.cjs`)];
  if (entry === 'comatroid/worker')
    loaded.push(await import(`${path}-browser.js`), require(`${path}-browser.cjs`));
  for (const exports of loaded)
    expect(names.filter((name) => typeof exports[name] !== 'function')).toEqual([]);
});

test.each(Object.entries(recorded('examples')))(
  'the released example at %s gives what it said',
  async (_, lines) => {
    await expect(importCode(withClaimsChecked(lines.join('\n')))).resolves.toBeDefined();
  },
);

test('a program written against the released types compiles', () => {
  const tsc = [join(ROOT, 'node_modules/typescript/bin/tsc'), '-p', join(ROOT, 'test/compat')];
  expect(spawnSync(process.execPath, tsc, { encoding: 'utf8' })).toMatchObject({ status: 0, stdout: '' });
});

test('that program uses every released export, and gets the released results', async () => {
  const { code } = await transform(readFileSync(PROGRAM, 'utf8'), { loader: 'ts' });
  const words = code.split(/\W+/);
  expect(EXPORTS.flatMap(([, names]) => names).filter((name) => !words.includes(name))).toEqual([]);

  const program = await importCode(code);
  expect(program.medians).toEqual(new Array(36).fill(3));
  const theory = {
    sets: new Array(6).fill([1, 2]),
    ascent: [1, 2],
    figures: [1, 0, 0],
    faults: [undefined, undefined],
    values: [7, 3],
  };
  expect(program.theories).toEqual([theory, theory]);
  expect(await program.files()).toMatchObject({
    loads: [{ id: 'b', clients: 3, load: 3, cost: 3 }],
    assignments: 'client,site,cost,weight\na,b,1,1\nb,b,0,1\nc,b,2,1\n',
    geojson: 'FeatureCollection',
    option: 'costColumn',
    candidates: ['distance', 'time'],
  });
  expect(await program.workers()).toEqual(['3 wasm', '3 wasm', '3 js', '3 js']);
  expect(program.errors).toEqual(['why', 'why', 'why', 'why']);
});
