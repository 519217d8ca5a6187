import { gunzipSync } from 'fflate';

/** What the build gzipped and wrote in base 64. */
export function unpack(packed: string): Uint8Array {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
  return gunzipSync(bytes);
}
