// Bundles src/ into dist/, as ES modules and as CommonJS.
import { chmodSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const landed = (entries) =>
  Object.fromEntries(Object.entries(entries).filter(([, file]) => existsSync(file)));

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: landed({
    index: 'src/index.ts',
    js: 'src/js.ts',
    io: 'src/io/index.ts',
    worker: 'src/worker/node.ts',
    cli: 'src/cli/main.ts',
  }),
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  target: 'es2022',
  external: ['node:*', ...Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).dependencies ?? {})],
  logLevel: 'warning',
});
if (existsSync('dist/cli.js')) {
  const code = readFileSync('dist/cli.js', 'utf8');
  if (!code.startsWith('#!')) writeFileSync('dist/cli.js', `#!/usr/bin/env node\n${code}`);
  chmodSync('dist/cli.js', 0o755);
}
