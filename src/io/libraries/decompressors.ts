// Apart from the rest of Parquet, since importing them compiles WebAssembly.
export { compressors } from 'hyparquet-compressors';
