// Bundles src/ into dist/: ES modules that share their chunks, CommonJS, and the types of both.
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { embedHighs, highsWithoutNode, shareHighsBinary } from './build-highs.js';
import { buildLibraries, leaveLibrariesOut } from './build-libraries.js';
import { buildTypes } from './build-types.js';

const LIBRARY = {
  index: 'src/index.ts',
  js: 'src/js.ts',
  io: 'src/io/index.ts',
  queue: 'src/queue/index.ts',
  highs: 'src/highs/node.ts',
  'highs-browser': 'src/highs/browser.ts',
  worker: 'src/worker/node.ts',
  'worker-browser': 'src/worker/browser.ts',
};

const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const COMMON = {
  outdir: 'dist',
  bundle: true,
  target: 'es2022',
  external: ['node:*', ...Object.keys({ ...dependencies, ...peerDependencies })],
  plugins: [leaveLibrariesOut],
  logLevel: 'warning',
};

/** These cannot be required on every Node 20, so the CommonJS build has them compiled in. */
const ESM_ONLY = ['saxen'];

/** The workers' script goes inline into the pool, and into a file for pages that forbid inline workers. */
async function buildThreadScript(name) {
  await build({
    ...COMMON,
    entryPoints: { [`${name}-thread`]: `src/${name}/thread.ts` },
    format: 'iife',
    minify: true,
    lineLimit: 500,
    plugins: [highsWithoutNode],
  });
  const script = JSON.stringify(readFileSync(`dist/${name}-thread.js`, 'utf8'));
  writeFileSync(`src/${name}/script.generated.ts`, `export const THREAD_SCRIPT: string = ${script};\n`);
}

async function buildModules() {
  const entryPoints = { ...LIBRARY, cli: 'src/cli/main.ts', 'highs-binary': 'src/highs/binary.generated.ts' };
  await build({ ...COMMON, entryPoints, format: 'esm', splitting: true, chunkNames: 'chunks/[hash]' });
  const command = readFileSync('dist/cli.js', 'utf8').replace(/^(#!.*\n)?/, '#!/usr/bin/env node\n');
  writeFileSync('dist/cli.js', command);
  chmodSync('dist/cli.js', 0o755);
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
    external: COMMON.external.filter((name) => !ESM_ONLY.includes(name)),
    plugins: [...COMMON.plugins, shareInputError, shareHighsBinary],
    // Only the browser's second way to start a worker needs the module's URL, and it copes without.
    define: { 'import.meta.url': 'undefined' },
  });
}

/** The terms of what is compiled in must go with it. AssemblyScript's cover its standard library. */
function writeNotices(ofLibraries) {
  const files = [
    'assemblyscript/NOTICE',
    'assemblyscript/LICENSE',
    'highs/LICENSE',
    ...ESM_ONLY.map((name) => `${name}/LICENSE`),
  ];
  const notices = files.map((file) => `== ${file} ==\n\n${readFileSync(`node_modules/${file}`, 'utf8')}`);
  writeFileSync('dist/THIRD-PARTY-NOTICES.txt', [...notices, ...ofLibraries].join('\n'));
}

embedHighs();
rmSync('dist', { recursive: true, force: true });
const [ofLibraries] = await Promise.all([
  buildLibraries(),
  buildThreadScript('worker'),
  buildThreadScript('highs'),
]);
await Promise.all([buildModules(), buildCommonJs(), buildTypes(Object.values(LIBRARY))]);
writeNotices(ofLibraries);
