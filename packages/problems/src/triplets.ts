import { fromTriplets, type SparseMatrix } from '@solverbench/formats';

/** Collects the entries of a sparse matrix in any order. Duplicates add up. */
export class Triplets {
  readonly #rows: number[] = [];
  readonly #cols: number[] = [];
  readonly #values: number[] = [];

  add(i: number, j: number, value: number): void {
    this.#rows.push(i);
    this.#cols.push(j);
    this.#values.push(value);
  }

  toMatrix(rows: number, cols: number): SparseMatrix {
    return fromTriplets(rows, cols, this.#rows, this.#cols, this.#values);
  }
}
