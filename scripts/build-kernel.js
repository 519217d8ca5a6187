// Compiles assembly/ and inlines the bytes, so that no bundler needs configuring and nothing is fetched.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

if (existsSync('assembly/index.ts')) {
  const { error } = await asc.main(['--config', 'asconfig.json', ...process.argv.slice(2)], {
    stdout: process.stdout,
    stderr: process.stderr,
  });
  if (error) process.exit(1);

  const base64 = readFileSync('build/kernel.wasm').toString('base64');
  writeFileSync('src/kernels/bytes.generated.ts', `export const KERNEL_BASE64: string = '${base64}';\n`);
}
