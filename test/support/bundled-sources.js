// Vitest's own loader turns every call between modules into a property lookup, which makes the JavaScript kernel
// several times slower. So the sources that tests import are bundled afresh for each run, and Node loads them itself.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const OUTPUT = join(ROOT, 'build/tested');
const SOURCE_PATH = /(?<=(?:from |import\()')(?:\.\.\/)+(?:src|assembly)\/[^']+/g;

export const BUNDLED = /\/build\/tested\//;

function sourceOf(specifier, importer) {
  const path = resolve(dirname(importer), specifier).replace(/\.ts$/, '');
  return [`${path}.ts`, join(path, 'index.ts')].find((file) => existsSync(file));
}

/** One build for all, so that they share their modules as the sources do. */
async function bundleSources() {
  const tests = readdirSync(join(ROOT, 'test'), { recursive: true })
    .filter((name) => name.endsWith('.js'))
    .map((name) => join(ROOT, 'test', name));
  const importsOf = (test) =>
    (readFileSync(test, 'utf8').match(SOURCE_PATH) ?? []).flatMap((path) => sourceOf(path, test) ?? []);
  const sources = new Set(tests.flatMap(importsOf));
  const { dependencies, peerDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  await build({
    entryPoints: [...sources],
    outbase: ROOT,
    outdir: OUTPUT,
    bundle: true,
    splitting: true,
    format: 'esm',
    target: 'es2022',
    platform: 'node',
    external: Object.keys({ ...dependencies, ...peerDependencies }),
    sourcemap: true,
  });
  return sources;
}

/** The Vite plugin that leads a test's import of a source to its bundle. */
export function bundledSources() {
  let bundling;
  return {
    name: 'bundled-sources',
    enforce: 'pre',
    async resolveId(specifier, importer) {
      const source = importer && specifier.startsWith('../') && sourceOf(specifier, importer);
      if (!source) return null;
      bundling ??= bundleSources();
      return (await bundling).has(source) ? join(OUTPUT, relative(ROOT, source)).replace(/ts$/, 'js') : null;
    },
  };
}
