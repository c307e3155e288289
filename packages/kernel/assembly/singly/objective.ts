import { Vector } from '../vector';

/**
 * The function that a problem with one equality and bounds minimises. A method uses it by whole vectors (`gradient`,
 * `multiply`), by columns of the Hessian (`addColumns`), or one coordinate at a time (`track`, `partial`, `move`).
 */
export abstract class Objective {
  constructor(
    readonly n: i32,
    /** If not, there is no Hessian: `multiply` and `addColumns` may not be called. */
    readonly isQuadratic: bool,
  ) {}

  /** g = the gradient at x, from scratch; returns f(x). It leaves the tracked point alone. */
  abstract gradient(x: Vector, g: Vector): f64;

  /** w = H d. Zeros in d cost little. */
  abstract multiply(d: Vector, w: Vector): void;

  /** g += s H_i + t H_j */
  abstract addColumns(i: i32, s: f64, j: i32, t: f64, g: Vector): void;

  /** A new vector of H_ii or, if f is not quadratic, of upper bounds on it. */
  abstract diagonal(): Vector;

  /** Makes x the point that `partial` and `move` speak of. Calling it again clears the rounding errors of the moves. */
  abstract track(x: Vector): void;

  /** The i-th derivative at the tracked point. */
  abstract partial(i: i32): f64;

  /** Takes note that the caller has added s to x_i and t to x_j. */
  abstract move(i: i32, s: f64, j: i32, t: f64): void;

  /** Prepares `cross` for the column j. */
  abstract setPivot(j: i32): void;

  /** H_ij, for the pivot j and any other i. */
  abstract cross(i: i32): f64;

  /** Becomes the function y -> f(s y), entry by entry. Call it before anything else. */
  abstract rescale(s: Vector): void;
}

/** x.Hx / 2 - c.x. Unless a form has something cheaper, tracking keeps the whole gradient. */
export abstract class Quadratic extends Objective {
  private tracked: Vector = new Vector(0, 0);

  constructor(readonly c: Vector) {
    super(c.length, true);
  }

  gradient(x: Vector, g: Vector): f64 {
    this.multiply(x, g);
    const value = 0.5 * x.dot(g) - x.dot(this.c);
    g.axpy(-1, this.c);
    return value;
  }

  track(x: Vector): void {
    if (this.tracked.length == 0) this.tracked = Vector.zeros(this.n);
    this.gradient(x, this.tracked);
  }

  partial(i: i32): f64 {
    return this.tracked[i];
  }

  move(i: i32, s: f64, j: i32, t: f64): void {
    this.addColumns(i, s, j, t, this.tracked);
  }
}
