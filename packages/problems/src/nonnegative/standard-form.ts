import { fromTriplets, InputError, type Matrix, type ProgramFile, toDense, toSparse } from '@solverbench/formats';
import { isSemidefinite } from '../convex/semidefinite.ts';
import { dot, multiply } from '../linear/algebra.ts';

/** min x.Qx/2 + c.x with A x = b and x >= 0. */
export interface StandardForm {
  readonly Q: Matrix;
  readonly c: Float64Array;
  readonly A: Matrix;
  readonly b: Float64Array;
  /** The program's own objective, with its constant and sense. */
  objective(x: Float64Array): number;
}

/** A matrix that is fuller than this is cheaper to use when stored dense. */
const DENSE_SHARE = 0.5;

const bestStored = (M: Matrix): Matrix => (M.values.length > DENSE_SHARE * M.rows * M.cols ? toDense(M) : M);

/** What keeps a program from the standard form, if anything does. */
export function obstacleOf({ lower, upper, rowLower, rowUpper, integers }: ProgramFile): string | undefined {
  if (lower.length === 0) return 'it has no variables';
  if (integers.length > 0) return 'it has integer variables';
  const j = lower.findIndex((bound, k) => bound !== 0 || upper[k] !== Infinity);
  if (j >= 0) return `variable ${j + 1} has the bounds [${lower[j]}, ${upper[j]}]`;
  const i = rowLower.findIndex((bound, k) => bound !== rowUpper[k]);
  return i >= 0 ? `constraint ${i + 1} is not an equality` : undefined;
}

/** Throws an InputError, in the name of `user`, unless the program is convex and has that form. */
export function standardForm(program: ProgramFile, user: string): StandardForm {
  const obstacle = obstacleOf(program);
  if (obstacle) throw new InputError(`This program does not have the form of ${user}: ${obstacle}.`);
  const n = program.objective.length;
  const sign = program.sense === 'max' ? -1 : 1;
  const H = bestStored(program.hessian ?? fromTriplets(n, n, [], [], []));
  const Q = sign === 1 ? H : { ...H, values: H.values.map((value) => -value) };
  // The generators' matrices are semidefinite by construction, and large.
  if (program.format !== 'generated' && !isSemidefinite(Q)) {
    throw new InputError(`${user} needs a convex program, and this objective curves the wrong way in some direction.`);
  }
  return {
    Q,
    c: program.objective.map((value) => sign * value),
    A: bestStored(program.matrix),
    b: program.rowLower,
    objective: (x) => program.constant + dot(program.objective, x) + dot(x, multiply(H, x)) / 2,
  };
}

/** The program of a generator. Without A it has no constraints but x >= 0. */
export function generatedProgram(
  Q: Matrix,
  c: Float64Array,
  A?: Matrix,
  b: Float64Array = new Float64Array(),
): ProgramFile {
  return {
    kind: 'program',
    format: 'generated',
    sense: 'min',
    objective: c,
    constant: 0,
    hessian: Q,
    matrix: A ? toSparse(A) : fromTriplets(0, c.length, [], [], []),
    rowLower: b,
    rowUpper: b,
    lower: new Float64Array(c.length),
    upper: new Float64Array(c.length).fill(Infinity),
    integers: new Int32Array(),
  };
}
