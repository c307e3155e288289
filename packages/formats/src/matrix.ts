/** Compressed sparse rows. Columns ascend within a row; there are no duplicates and no stored zeros. */
export interface SparseMatrix {
  readonly storage: 'sparse';
  readonly rows: number;
  readonly cols: number;
  /** Row i holds the positions rowStart[i] up to, but not including, rowStart[i + 1]. */
  readonly rowStart: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

/** Entry (i, j) is values[i * cols + j]. */
export interface DenseMatrix {
  readonly storage: 'dense';
  readonly rows: number;
  readonly cols: number;
  readonly values: Float64Array;
}

export type Matrix = SparseMatrix | DenseMatrix;
