import type { Matrix } from './matrix.ts';

/** A matrix, with the vectors and the description that its file carries. */
export interface MatrixFile {
  kind: 'matrix';
  matrix: Matrix;
  /** 'harwell-boeing', 'rutherford-boeing' or 'matrix-market'. */
  format: string;
  /** The format's own type code, such as 'RUA' or 'coordinate real general'. */
  type: string;
  title?: string;
  name?: string;
  /** Entries written in the file, explicit zeros included. For an elemental file, its variable indices. */
  storedEntries: number;
  /** Each has one value per row. */
  rightHandSides: Float64Array[];
  /** Starting guesses. Each has one value per column. */
  guesses: Float64Array[];
  /** Each has one value per column. */
  solutions: Float64Array[];
}

export type DataFile = MatrixFile;
