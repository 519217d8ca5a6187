// Publishes the declarations that the entries reach, and no others, once for each module system.
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import { promisify } from 'node:util';

const EMITTED = 'build/types';
const SPECIFIER = /(?<=\bfrom ['"]|\bimport ?\(?['"])[^'"\n]+(?=['"][;)])/g;

/** A module's path from the project's root, without its extension. */
function resolve(importer, specifier) {
  const path = posix.join(posix.dirname(importer), specifier).replace(/\.[jt]s$/, '');
  if (!specifier.startsWith('.') || !path.startsWith('src/')) {
    throw new Error(`The public types of ${importer}.ts reach ${specifier}, which is not published.`);
  }
  return existsSync(`${EMITTED}/${path}.d.ts`) ? path : `${path}/index`;
}

export async function buildTypes(entries) {
  rmSync(EMITTED, { recursive: true, force: true });
  await promisify(execFile)(process.execPath, [
    'node_modules/typescript/bin/tsc',
    '-p',
    'tsconfig.types.json',
  ]);

  const modules = new Set(entries.map((file) => file.replace(/\.ts$/, '')));
  for (const module of modules) {
    const declarations = readFileSync(`${EMITTED}/${module}.d.ts`, 'utf8');
    const target = module.replace(/^src/, 'dist/types');
    mkdirSync(posix.dirname(target), { recursive: true });
    for (const extension of ['js', 'cjs']) {
      // Node's way of resolving modules needs the extensions that the source leaves out.
      const linked = declarations.replace(SPECIFIER, (specifier) => {
        const imported = resolve(module, specifier);
        modules.add(imported);
        return `${posix.relative(posix.dirname(module), imported).replace(/^(?!\.)/, './')}.${extension}`;
      });
      writeFileSync(`${target}.d.${extension.replace('js', 'ts')}`, linked);
    }
  }
}
