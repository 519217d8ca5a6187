// Compiles assembly/ and inlines the bytes, so that no bundler needs configuring and nothing is fetched.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import asc from 'assemblyscript/asc';

/** Only AssemblyScript accepts a decorator on a function, so the sources keep it in a comment. */
function readFile(name, folder) {
  const path = resolve(folder, name);
  return existsSync(path) ? readFileSync(path, 'utf8').replace(/^\/\/ @inline/gm, '@inline') : null;
}

const { error } = await asc.main(['--config', 'asconfig.json', ...process.argv.slice(2)], {
  readFile,
  stdout: process.stdout,
  stderr: process.stderr,
});
if (error) process.exit(1);

// Hex keeps bytes aligned, and so gzips smaller than base64.
const hex = readFileSync('build/kernel.wasm').toString('hex');
writeFileSync('src/kernels/bytes.generated.ts', `export const KERNEL_HEX: string = '${hex}';\n`);
