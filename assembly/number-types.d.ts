// AssemblyScript's number types, so that TypeScript can read assembly/ too.
type i32 = number;
type f64 = number;
