import { Matrix } from '../matrix';
import { Vector } from '../vector';
import { columnAt, diagonalOf, filled, inversePowerOfTwo, rowBegin } from './entries';
import { Program } from './program';

const PASSES = 4;
/** Factors no further apart than this do the rows little harm. */
const MILD: f64 = 64;

/** The sum over the rows of the logarithm of their greatest entry over their least, once the columns are scaled. */
function unevenness(C: Matrix, factors: Vector): f64 {
  let sum = 0.0;
  for (let i = 0, p = 0; i < C.rows; i++) {
    let least = Infinity;
    let greatest = 0.0;
    for (const end = rowBegin(C, i + 1); p < end; p++) {
      const size = abs(C.values[p]) * factors[columnAt(C, i, p)];
      if (size > 0) least = min(least, size);
      greatest = max(greatest, size);
    }
    if (greatest > 0) sum += Math.log(greatest / least);
  }
  return sum;
}

/** Balances the rows and the columns, by the geometric mean of the least and the greatest entry of each column. */
function balancingFactors(C: Matrix): Vector {
  const factors = filled(C.cols, 1);
  const least = Vector.zeros(C.cols);
  const greatest = Vector.zeros(C.cols);
  for (let pass = 0; pass < PASSES; pass++) {
    least.fill(Infinity);
    greatest.clear();
    for (let i = 0; i < C.rows; i++) {
      const end = rowBegin(C, i + 1);
      let size = 0.0;
      for (let p = rowBegin(C, i); p < end; p++) size = max(size, abs(C.values[p]) * factors[columnAt(C, i, p)]);
      for (let p = rowBegin(C, i); p < end; p++) {
        const j = columnAt(C, i, p);
        if (C.values[p] == 0) continue;
        least[j] = min(least[j], abs(C.values[p]) / size);
        greatest[j] = max(greatest[j], abs(C.values[p]) / size);
      }
    }
    // An entry that is negligible beside its row must not set the scale of its column.
    for (let j = 0; j < C.cols; j++)
      if (greatest[j] > 0) factors[j] = inversePowerOfTwo(Math.sqrt(max(least[j], 1e-4 * greatest[j]) * greatest[j]));
  }
  return factors;
}

/**
 * Powers of two for the variables. They give the Hessian a diagonal near 1, unless it has a zero there, or its entries
 * differ for some other reason than units, so that evening them out would make the rows uneven.
 */
export function columnFactors(program: Program): Vector {
  const C = program.C;
  const factors = diagonalOf(program.H);
  let least = Infinity;
  for (let j = 0; j < C.cols; j++) {
    if (!(factors[j] > 0)) return balancingFactors(C);
    factors[j] = inversePowerOfTwo(Math.sqrt(factors[j]));
    least = min(least, factors[j]);
  }
  if (factors.maxAbs() <= MILD * least) return factors;
  return unevenness(C, factors) <= unevenness(C, filled(C.cols, 1)) ? factors : balancingFactors(C);
}
