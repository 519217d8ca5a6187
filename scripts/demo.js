// Builds the page into build/demo and, with --serve, serves it on this computer only.
import { parseArgs } from 'node:util';
import { preview } from 'vite';
import { buildDemo } from './build-demo.js';

const FOLDER = 'build/demo';
const options = { serve: { type: 'boolean' }, port: { type: 'string', default: process.env.PORT ?? '4173' } };
const { serve, port } = parseArgs({ options }).values;

await buildDemo(FOLDER);
console.log(`The page's static files are in ${FOLDER}.`);
if (serve) {
  const { resolvedUrls } = await preview({
    configFile: false,
    appType: 'mpa',
    build: { outDir: FOLDER },
    preview: { host: '127.0.0.1', port: Number(port) },
  });
  console.log(`Open ${resolvedUrls.local[0]} in a browser. Ctrl-C stops the server.`);
}
