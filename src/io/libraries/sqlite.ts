import initSqlJs from 'sql.js/dist/sql-wasm-browser.js';
import { PACKED } from './sqlite.generated';
import { unpack } from './unpack';

export type Value = number | bigint | string | Uint8Array | null;

export interface Database {
  rows(query: string): Generator<Value[]>;
  close(): void;
}

let engine: ReturnType<typeof initSqlJs> | undefined;

export async function openDatabase(bytes: Uint8Array): Promise<Database> {
  engine ??= initSqlJs({ wasmBinary: unpack(PACKED).buffer as ArrayBuffer });
  const database = new (await engine).Database(bytes);
  return {
    *rows(query) {
      // The published types lack the second parameter, without which a 64-bit id loses digits.
      const statement = database.prepare(query) as unknown as {
        step(): boolean;
        get(parameters: null, options: { useBigInt: boolean }): Value[];
      };
      while (statement.step()) yield statement.get(null, { useBigInt: true });
    },
    close: () => database.close(),
  };
}
