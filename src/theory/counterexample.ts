/** What went wrong in words, and the sets that show it. */
export interface Counterexample {
  message: string;
  sets: number[][];
}

/** Up to this size a check looks at every set. Each element more doubles its work. */
export const EXHAUSTIVE_SIZE = 16;

/** How many questions a sampling check asks: fewer about large sets, since each costs more. */
export function sampleBudget(size: number): number {
  return Math.max(200, Math.min(10_000, Math.floor(2e7 / size)));
}
