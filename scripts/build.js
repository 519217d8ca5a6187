import { build } from 'esbuild';

await build({
  entryPoints: ['src/index.ts', 'src/js.ts'],
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  target: 'es2022',
  logLevel: 'warning',
});
