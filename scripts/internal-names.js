// An app's minifier must keep every property name, since it cannot tell which are ours alone. The build can.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const INTERNAL = /^(assembly\/|src\/(median|costs|kernels|problem)\/)/;

/** Frequent in the core. They occur outside it too, but are never public, spelt in a string, or a library's. */
const ALSO_INTERNAL =
  'view|handle|lists|lines|network|depth|distance|constraints|offer|reach|whole|blocks|cover|direction|scale|group|found';

const sourcesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((name) => `${folder}/${name}`.replaceAll('\\', '/'))
    .filter((path) => path.endsWith('.ts') && !path.includes('.generated.'));

const matches = (paths, pattern) =>
  paths.flatMap((path) => {
    const code = readFileSync(path, 'utf8').replace(/\/\*[\s\S]*?\*\/|^\s*\/\/.*$/gm, '');
    return [...code.matchAll(pattern)].map((match) => match[1]);
  });

/** The properties of the language's own objects, as TypeScript declares them. */
function builtInNames() {
  const require = createRequire(import.meta.url);
  const compiler = `@typescript/typescript-${process.platform}-${process.arch}/package.json`;
  const files = sourcesIn(join(dirname(require.resolve(compiler)), 'lib'));
  return matches(
    files.filter((path) => /lib\.es/.test(path)),
    /(\w+)\??\s*[:(<]/g,
  );
}

/**
 * A pattern for the kernel's exports and the members of the core's classes that may be renamed: those whose names
 * occur nowhere else in the source, which holds the public types, nor in the loader, nor in the language.
 */
export function internalNames() {
  const sources = [...sourcesIn('assembly'), ...sourcesIn('src')];
  const internal = sources.filter((path) => INTERNAL.test(path));
  const others = [
    ...sources.filter((path) => !INTERNAL.test(path)),
    'node_modules/@assemblyscript/loader/index.js',
  ];
  const kept = new Set([
    ...matches(others, /[.'](\w+)/g),
    ...matches(others, /(\w+)\??\s*[:(,}]/g),
    ...builtInNames(),
    'constructor',
    'now',
  ]);
  const members = matches(
    internal,
    /^ {2,4}(?:(?:public|private|protected|abstract|readonly|override|get) )*(\w+)\??(?:[:(]| =)/gm,
  );
  members.push(...matches(['assembly/index.ts'], /(\w+)(?:,| })/g));
  return new RegExp(
    `^(${ALSO_INTERNAL}|${[...new Set(members)].filter((name) => !kept.has(name)).join('|')})$`,
  );
}
