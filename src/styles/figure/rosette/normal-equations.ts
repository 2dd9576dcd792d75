/** Linear least squares, gathered one equation at a time and solved by Cholesky's method. */

/** Keeps a number that no equation touches where it is. */
const DAMPING = 1e-4;

export class NormalEquations {
  /** The lower triangle of the matrix, row by row, and after `factorise` that of its factor. */
  private readonly matrix: Float64Array;
  private readonly right: Float64Array;

  constructor(readonly size: number) {
    this.matrix = new Float64Array(size * size);
    this.right = new Float64Array(size);
  }

  /** Asks that `row` times the unknowns be `value`. Only the row's first `used` entries are read. */
  add(row: Float64Array, used: number, value: number, weight: number): void {
    const { matrix, right, size } = this;
    for (let i = 0; i < used; i++) {
      const weighted = weight * row[i];
      right[i] += weighted * value;
      for (let j = 0, at = i * size; j <= i; j++, at++) matrix[at] += weighted * row[j];
    }
  }

  /** Call it once, after the last `add`. */
  factorise(): this {
    const { matrix, size } = this;
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) {
        let sum = matrix[i * size + j];
        for (let k = 0; k < j; k++) sum -= matrix[i * size + k] * matrix[j * size + k];
        matrix[i * size + j] = i === j ? Math.sqrt(Math.max(0, sum) + DAMPING) : sum / matrix[j * size + j];
      }
    }
    return this;
  }

  /** The unknowns; or, for another right-hand side, the inverse of the matrix times that. */
  solve(right: Float64Array = this.right): Float64Array {
    const { matrix, size } = this;
    const unknowns = right.slice();
    for (let i = 0; i < size; i++) {
      for (let k = 0; k < i; k++) unknowns[i] -= matrix[i * size + k] * unknowns[k];
      unknowns[i] /= matrix[i * size + i];
    }
    for (let i = size - 1; i >= 0; i--) {
      for (let k = i + 1; k < size; k++) unknowns[i] -= matrix[k * size + i] * unknowns[k];
      unknowns[i] /= matrix[i * size + i];
    }
    return unknowns;
  }
}
