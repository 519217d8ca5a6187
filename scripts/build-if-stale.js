// Builds, unless dist/ is newer than all that it is made from. Compiling the kernel takes longer than many tests.
import { execSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const FOLDERS = ['assembly', 'src', 'scripts'];
const SETTINGS = [
  'asconfig.json',
  'package.json',
  'package-lock.json',
  'tsconfig.json',
  'tsconfig.types.json',
];
/** The build writes this last, so a failed one leaves none. */
const LAST_OUTPUT = 'dist/THIRD-PARTY-NOTICES.txt';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
// Folders count too, since their time is all that shows of a deleted file.
const treeOf = (folder) => [
  folder,
  ...readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
];

const builtAt = changedAt(LAST_OUTPUT);
if ([...SETTINGS, ...FOLDERS.flatMap(treeOf)].some((path) => changedAt(path) > builtAt))
  execSync('npm run build', { stdio: 'inherit' });
