// npm runs this on an install from git or in a clone, and before packing. It also runs it on every
// `npx comatroid` in a clone, where building again would only be slow and pull dist/ from under other runs.
import { existsSync } from 'node:fs';

if (process.env.npm_command !== 'exec' || !existsSync('dist/cli.js')) {
  await import('./build-kernel.js');
  await import('./build.js');
}
