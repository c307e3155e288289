import { SymmetricEigen } from '../dense/symmetric-eigen';
import { Random } from '../random';
import { Vector } from '../vector';
import { Hessian } from './hessian';

/** Enough to come within a few percent on any spectrum, where accelerated steps stay stable up to a quarter. */
const LANCZOS_STEPS = 20;
const EXHAUSTED = 1e-10;

/** The top Ritz value of P from a fixed random start. It is exact if P has few distinct eigenvalues. */
export function largestEigenvalue(P: Hessian): f64 {
  const n = P.diagonal.length;
  const steps = min(n, LANCZOS_STEPS);
  const T = Vector.zeros(steps * steps);
  const v = Vector.zeros(n);
  const previous = Vector.zeros(n);
  const w = Vector.zeros(n);
  const random = new Random(1);
  for (let i = 0; i < n; i++) v[i] = random.uniform() - 0.25;
  v.scale(1 / v.norm());
  for (let k = 0; k < steps; k++) {
    P.multiplyAdd(v, previous, w);
    const alpha = w.dot(v);
    const beta = Math.sqrt(w.axpby(-alpha, v, 1));
    T[k * steps + k] = alpha;
    if (k + 1 == steps || beta <= EXHAUSTED * T[0]) break;
    T[(k + 1) * steps + k] = beta;
    previous.axpby(-beta, v, 0);
    v.axpby(1 / beta, w, 0);
  }
  return new SymmetricEigen(steps).largest(T, steps);
}
