import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: { alias: { native: fileURLToPath(new URL('src/kernels/twins', import.meta.url)) } },
  test: { include: ['test/**/*.test.{js,ts}'], testTimeout: 120_000, hookTimeout: 300_000 },
});
