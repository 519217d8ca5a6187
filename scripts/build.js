// Bundles src/ into dist/: ES modules that share their chunks, CommonJS, and the types of both.
import { chmodSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { buildTypes } from './build-types.js';

const landed = (entries) =>
  Object.fromEntries(Object.entries(entries).filter(([, file]) => existsSync(file)));
const LIBRARY = landed({
  index: 'src/index.ts',
  js: 'src/js.ts',
  io: 'src/io/index.ts',
  worker: 'src/worker/node.ts',
  'worker-browser': 'src/worker/browser.ts',
});

const { dependencies = {} } = JSON.parse(readFileSync('package.json', 'utf8'));
const COMMON = {
  outdir: 'dist',
  bundle: true,
  target: 'es2022',
  external: ['node:*', ...Object.keys(dependencies)],
  logLevel: 'warning',
};

/** The workers' script goes inline into the pool, and into a file for pages that forbid inline workers. */
async function buildThreadScript() {
  const entryPoints = { 'worker-thread': 'src/worker/thread.ts' };
  const logOverride = { 'import-is-undefined': 'silent' };
  await build({ ...COMMON, entryPoints, format: 'iife', minify: true, lineLimit: 500, logOverride });
  const script = JSON.stringify(readFileSync('dist/worker-thread.js', 'utf8'));
  writeFileSync('src/worker/script.generated.ts', `export const THREAD_SCRIPT: string = ${script};\n`);
}

async function buildModules() {
  const entryPoints = landed({ ...LIBRARY, cli: 'src/cli/main.ts' });
  await build({ ...COMMON, entryPoints, format: 'esm', splitting: true, chunkNames: 'chunks/[hash]' });
  if (existsSync('dist/cli.js')) {
    const code = readFileSync('dist/cli.js', 'utf8');
    if (!code.startsWith('#!')) writeFileSync('dist/cli.js', `#!/usr/bin/env node\n${code}`);
    chmodSync('dist/cli.js', 0o755);
  }
}

/** esbuild cannot split CommonJS, so the one class that all entries must share is kept apart by hand. */
const shareInputError = {
  name: 'share-input-error',
  setup({ onResolve }) {
    onResolve({ filter: /\/input-error$/ }, () => ({ path: './input-error.cjs', external: true }));
  },
};

async function buildCommonJs() {
  await build({
    ...COMMON,
    entryPoints: { ...LIBRARY, 'input-error': 'src/input-error.ts' },
    format: 'cjs',
    platform: 'node',
    outExtension: { '.js': '.cjs' },
    plugins: [shareInputError],
    // Only the browser's second way to start a worker needs the module's URL, and it copes without.
    define: { 'import.meta.url': 'undefined' },
  });
}

rmSync('dist', { recursive: true, force: true });
await buildThreadScript();
await Promise.all([buildModules(), buildCommonJs(), buildTypes(Object.values(LIBRARY))]);
