import { DenseProduct } from '../dense/product';
import { requireSymmetric } from '../krylov/structure';
import { LinearSystem } from '../linear-system';
import { Matrix } from '../matrix';
import { skip } from '../status';
import { Vector } from '../vector';

const LARGEST_ORDER = 800;

function infinityNorm(A: Matrix): f64 {
  let largest = 0.0;
  for (let i = 0, p = 0; i < A.rows; i++) {
    let sum = 0.0;
    for (const end = p + A.cols; p < end; p++) sum += abs(A.values[p]);
    largest = max(largest, sum);
  }
  return largest;
}

/** The coefficients of 1 + (1 - t) sum_{j <= q} a_j (-t)^j, from the constant up. */
function factorPolynomial(q: i32): Vector {
  const coefficients = Vector.zeros(q + 2);
  coefficients[0] = 1;
  let term = 1.0;
  for (let j = 0; j <= q; j++) {
    coefficients[j] += term;
    coefficients[j + 1] -= term;
    term *= -(<f64>(2 * j + 1)) / <f64>(2 * j + 2);
  }
  return coefficients;
}

function addToDiagonal(A: Matrix, value: f64): void {
  for (let p = 0; p < A.values.length; p += A.cols + 1) A.values[p] += value;
}

/**
 * Kovarik's iteration A <- F A, b <- F b, on a dense copy of the system A d = b - A x0 divided by s. Every matrix in it
 * is a polynomial in the symmetric A, so only half of each product is worked out.
 */
@final
export class Orthogonalization {
  readonly A: Matrix;
  readonly b: Vector;
  private readonly coefficients: Vector;
  private readonly product: DenseProduct;
  private readonly F: Matrix;
  private readonly spare: Matrix;
  private readonly nextB: Vector;

  /** s = 0 stands for |A|_inf + 1. */
  constructor(system: LinearSystem, q: i32, s: f64) {
    const given = system.A;
    const n = given.rows;
    requireSymmetric(given);
    if (n > LARGEST_ORDER) skip('the iteration is dense, and takes an order of at most ' + LARGEST_ORDER.toString());
    const A = given.isDense ? Matrix.fromValues(n, n, given.values.clone()) : given.toDense();
    const b = Vector.zeros(n);
    given.residual(system.x, system.b, b);
    const factor = 1 / (s > 0 ? s : infinityNorm(A) + 1);
    A.values.scale(factor);
    b.scale(factor);
    this.A = A;
    this.b = b;
    this.coefficients = factorPolynomial(q);
    this.product = new DenseProduct(n);
    this.F = Matrix.zeros(n, n);
    this.spare = Matrix.zeros(n, n);
    this.nextB = Vector.zeros(n);
  }

  /** q products give F by Horner's rule, and one more gives F A. */
  next(): void {
    const F = this.F;
    const degree = this.coefficients.length - 1;
    F.values.axpby(this.coefficients[degree], this.A.values, 0);
    addToDiagonal(F, this.coefficients[degree - 1]);
    for (let j = degree - 2; j >= 0; j--) {
      this.multiplyInto(F);
      addToDiagonal(F, this.coefficients[j]);
    }
    F.multiply(this.b, this.nextB);
    this.b.swap(this.nextB);
    this.multiplyInto(this.A);
  }

  trace(): f64 {
    let sum = 0.0;
    for (let p = 0; p < this.A.values.length; p += this.A.cols + 1) sum += this.A.values[p];
    return sum;
  }

  /** |A^2 - A|_F, which is 0 for a projector. It costs one product. */
  projectorDistance(): f64 {
    this.product.multiply(this.A, this.A, this.spare, true);
    return Math.sqrt(this.spare.values.axpby(-1, this.A.values, 1));
  }

  /** target = F A */
  private multiplyInto(target: Matrix): void {
    this.product.multiply(this.F, this.A, this.spare, true);
    target.values.swap(this.spare.values);
  }
}
