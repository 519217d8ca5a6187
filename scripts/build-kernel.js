// Compiles assembly/ and inlines the bytes, so that no bundler needs configuring and nothing is fetched.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Runtime } from 'assemblyscript';
import asc from 'assemblyscript/asc';

/** Takes NAME.wasm.ts in place of its plain twin. TypeScript has no decorators on functions, so they stand in comments. */
function readFile(name, folder) {
  const plain = resolve(folder, name);
  const path = [plain.replace(/\.ts$/, '.wasm.ts'), plain].find(existsSync);
  return path ? readFileSync(path, 'utf8').replaceAll('// @', '@') : null;
}

/** The compiler takes any runtime of one's own for a garbage collector, and would keep a stack of roots for it. */
class NoRoots {
  afterParse() {
    Object.assign(this.program.options, { runtime: Runtime.Stub, stackSize: 0 });
    this.program.module.useShadowStack = false;
  }
}

const { error } = await asc.main(['--config', 'asconfig.json', ...process.argv.slice(2)], {
  readFile,
  transforms: [NoRoots],
  stdout: process.stdout,
  stderr: process.stderr,
});
if (error) process.exit(1);

// Hexadecimal keeps bytes apart, and so compresses a seventh better than base64.
const text = readFileSync('build/kernel.wasm', 'hex');
writeFileSync('src/kernels/bytes.generated.ts', `export const KERNEL_HEX: string = '${text}';\n`);
