// Compiles assembly/ and inlines the bytes, so that no bundler needs configuring and nothing is fetched.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

/** Only AssemblyScript accepts a decorator on a function, so the sources keep it in a comment. */
function readFile(name, folder) {
  const path = resolve(folder, name);
  return existsSync(path)
    ? readFileSync(path, 'utf8')
        .replace(/^\/\/ @inline/gm, '@inline')
        .replace(/^export class /gm, '@unmanaged @final export class ')
    : null;
}

const names = [];

/** Each function is known by its place in the JavaScript kernel's table, whose names the bundler may then shorten. */
class NumberExports {
  afterCompile(module) {
    const exports = Array.from({ length: module.getNumExports() }, (_, k) =>
      binaryen.getExportInfo(module.getExportByIndex(k)),
    );
    const functions = exports.filter(({ kind }) => kind === binaryen.ExternalFunction);
    for (const { name, value } of functions) {
      module.removeExport(name);
      module.addFunctionExport(value, String(names.length));
      names.push(name);
    }
  }
}

/** One character for a byte below 48, else two. Unlike base64 that keeps repeats alike, so it gzips a quarter smaller. */
const encode = (byte) =>
  String.fromCharCode(...(byte < 48 ? [] : [83 + Math.floor(byte / 48)]), 35 + (byte % 48));

const { error } = await asc.main(['--config', 'asconfig.json', ...process.argv.slice(2)], {
  readFile,
  transforms: [NumberExports],
  stdout: process.stdout,
  stderr: process.stderr,
});
if (error) process.exit(1);

const text = Array.from(readFileSync('build/kernel.wasm'), encode).join('');
writeFileSync(
  'src/kernels/bytes.generated.ts',
  `export const KERNEL_TEXT: string = ${JSON.stringify(text)};\n`,
);
writeFileSync(
  'src/kernels/table.generated.ts',
  `import { ${names} } from '../../assembly/index';\n\nexport const PORTABLE = { ${names} };\n`,
);
