import { fromTriplets, type Matrix } from '@solverbench/formats';
import { Random } from '@solverbench/kernel';
import { deriveSeed } from './hashing.ts';
import type { ProblemData } from './types.ts';

/** How a cell's data is changed before its instance is built. A change to the rule needs a new version. */
export interface Disguise {
  readonly version: 1;
  readonly permute: boolean;
  readonly negate: boolean;
}

const PERTURBATION = 0.05;

/** Line k becomes line `place[k]`, and is multiplied by `scale[k]`. */
interface Change {
  readonly place: Int32Array;
  readonly scale: Float64Array;
}

function drawChange(length: number, { permute, negate }: Disguise, random: Random): Change {
  const factor = () => (negate && random.below(2) ? -1 : 1) * (1 + PERTURBATION * (2 * random.uniform() - 1));
  return {
    place: permute ? random.permutation(length) : Int32Array.from({ length }, (_, k) => k),
    scale: Float64Array.from({ length }, factor),
  };
}

function changeMatrix(A: Matrix, rows: Change, cols: Change): Matrix {
  const values = new Float64Array(A.values.length);
  // The factors are multiplied first, so that a_ij and a_ji round alike.
  const scaled = (p: number, i: number, j: number) => A.values[p] * (rows.scale[i] * cols.scale[j]);
  if (A.storage === 'dense') {
    for (let i = 0, p = 0; i < A.rows; i++) {
      for (let j = 0; j < A.cols; j++, p++) values[rows.place[i] * A.cols + cols.place[j]] = scaled(p, i, j);
    }
    return { ...A, values };
  }
  const rowOf = new Int32Array(values.length);
  for (let i = 0; i < A.rows; i++) {
    for (let p = A.rowStart[i]; p < A.rowStart[i + 1]; p++) {
      rowOf[p] = rows.place[i];
      values[p] = scaled(p, i, A.columns[p]);
    }
  }
  const columnOf = A.columns.map((j) => cols.place[j]);
  return fromTriplets(A.rows, A.cols, rowOf, columnOf, values);
}

function changeVector(vector: Float64Array, { place, scale }: Change, isSolution: boolean): Float64Array {
  const changed = new Float64Array(vector.length);
  for (const [k, value] of vector.entries()) changed[place[k]] = isSolution ? value / scale[k] : value * scale[k];
  return changed;
}

/**
 * Replaces A by P D A E Q, with permutations P and Q, and diagonal D and E whose entries are within 5% of 1 or -1.
 * Stored answers and factors no longer fit, while rank and consistency stay, and the condition number nearly so. A square
 * matrix is changed alike on both sides, which keeps its symmetry, its definiteness and nearly its eigenvalues.
 */
export function disguiseData(data: ProblemData, disguise: Disguise, seed: number): ProblemData {
  if (disguise.version !== 1) throw new Error(`This build has no disguise of version ${disguise.version}.`);
  const { matrix: A, planted, multiplier, image, ...rest } = data;
  const random = new Random(deriveSeed(seed, 'disguise'));
  const rows = drawChange(A.rows, disguise, random);
  const cols = A.rows === A.cols ? rows : drawChange(A.cols, disguise, random);
  return {
    ...rest,
    matrix: changeMatrix(A, rows, cols),
    // One that is as long as a row belongs to the transposed matrix.
    rightHandSides: data.rightHandSides.map((b) => changeVector(b, b.length === A.rows ? rows : cols, false)),
    guesses: [],
    solutions: [],
    ...(planted && { planted: changeVector(planted, cols, true) }),
  };
}
