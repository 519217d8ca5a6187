// npm runs this on an install from git or in a clone, and before packing. It also runs it on every
// `npx comatroid` in a clone and, before version 11, on `npm pack --ignore-scripts`. Building again there
// would only be slow, and pull dist/ from under other runs.
import { existsSync } from 'node:fs';

const { npm_command: command, npm_config_ignore_scripts: ignoreScripts } = process.env;
const isUnwanted = command === 'exec' || (command === 'pack' && ignoreScripts === 'true');

if (!isUnwanted || !existsSync('dist/cli.js')) {
  await import('./build-kernel.js');
  await import('./build.js');
}
