let compiling: Promise<WebAssembly.Module | undefined> | undefined;

async function compile(): Promise<WebAssembly.Module> {
  const text = atob((await import('./binary.generated')).PACKED);
  const packed = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) packed[k] = text.charCodeAt(k);
  const unpacker = new DecompressionStream('gzip');
  const unpacked = new Response(new Blob([packed]).stream().pipeThrough(unpacker));
  return WebAssembly.compile(await unpacked.arrayBuffer());
}

/** HiGHS, compiled once for all workers. Undefined where there is no WebAssembly, or a policy forbids it. */
export function compileHighs(): Promise<WebAssembly.Module | undefined> {
  compiling ??=
    typeof WebAssembly === 'undefined' ? Promise.resolve(undefined) : compile().catch(() => undefined);
  return compiling;
}
