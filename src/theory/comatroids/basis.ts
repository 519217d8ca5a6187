import { divided, dot, eliminate } from './vectors';

/** Past this condition number the updated duals drift too far to settle anything. */
const MAX_CONDITION = 1e6;

/** Independent unit vectors, known by their duals: dual k has product 1 with member k and 0 with the rest. */
export class Basis {
  readonly members: number[] = [];
  readonly duals: Float64Array[] = [];

  constructor(private readonly vectors: readonly Float64Array[]) {}

  /**
   * Puts `element` at `slot`, which may be one past the end. `normal` is at right angles to the members that
   * stay, and not to the element.
   */
  place(slot: number, element: number, normal: Float64Array): void {
    const vector = this.vectors[element];
    const dual = divided(normal, dot(normal, vector));
    for (const other of this.duals) eliminate(other, vector, dual);
    this.members[slot] = element;
    this.duals[slot] = dual;
  }

  /** Short duals prove that any space of lower dimension misses some member by more than `tolerance`. */
  isClearlyIndependent(tolerance: number): boolean {
    const condition = Math.sqrt(this.duals.reduce((sum, dual) => sum + dot(dual, dual), 0));
    return condition < MAX_CONDITION && 2 * condition * Math.sqrt(this.duals.length) * tolerance < 1;
  }
}
