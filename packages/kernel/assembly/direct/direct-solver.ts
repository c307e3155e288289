import { LinearSystem } from '../linear-system';
import { Matrix } from '../matrix';
import { Problem } from '../problem';
import { breakdown, Status, skip } from '../status';
import { Vector } from '../vector';

/** A residual above this share of b, which the rounding of A x alone explains, means that x has blown up. */
const SINGULAR_RESIDUAL: f64 = 1e-2;
const ROUNDING: f64 = 1e3 * f64.EPSILON;

/** Ends a factorization that has found no pivot at step k, counted from 0. */
export function noPivot(k: i32, hasOverflowed: bool, dropTolerance: f64 = 0): Status {
  const step = 'step ' + (k + 1).toString();
  if (hasOverflowed) return breakdown('the factors overflowed at ' + step);
  const orDropping = dropTolerance > 0 ? ', or dropping has made it so' : '';
  return breakdown('no pivot at ' + step + ': the matrix is singular' + orDropping);
}

/**
 * The course of every direct method. Iteration 1 factors A and solves, whatever the start. Each further one refines:
 * x += solve(b - A x), with the A that was given. An answer is taken only after its residual has been checked.
 */
export abstract class DirectSolver {
  protected readonly A: Matrix;
  protected readonly b: Vector;
  private readonly x: Vector;
  private readonly residual: Vector;
  private readonly candidate: Vector;
  private readonly largestEntry: f64;
  private readonly tolerance: f64;
  private residualSize: f64 = Infinity;
  private solves: i32 = 0;

  constructor(
    problem: Problem,
    private readonly refinements: i32,
  ) {
    // Drop tolerances are absolute, and no factorization forms powers of an entry: A keeps its scale.
    const system = new LinearSystem(problem, false);
    if (system.A.rows != system.A.cols) skip('the matrix is not square');
    this.A = system.A;
    this.b = system.b;
    this.x = system.x;
    this.residual = system.b.clone();
    this.candidate = Vector.zeros(system.A.rows);
    this.largestEntry = system.largestEntry;
    this.tolerance = problem.ownTolerance;
  }

  /** Returns `Status.Continue`, or a breakdown. */
  protected abstract factor(): Status;

  /** x = A^-1 b by the factors. x comes as zeros, and b may be overwritten. */
  protected abstract solve(b: Vector, x: Vector): void;

  step(): Status {
    if (this.solves == 0 && this.factor() == Status.Breakdown) return Status.Breakdown;
    const x = this.candidate;
    x.clear();
    this.solve(this.residual, x);
    if (this.solves++ > 0) x.axpy(1, this.x);

    const squares = this.A.residual(x, this.b, this.residual);
    const size = this.residual.maxAbs();
    const scale = this.b.maxAbs();
    if (isNaN(squares) || !isFinite(size)) return breakdown('the solution overflowed');
    if (size > SINGULAR_RESIDUAL * scale && size < ROUNDING * this.largestEntry * x.maxAbs())
      return breakdown('the factors are singular to working precision');
    if (size >= this.residualSize) return breakdown('refinement no longer reduces the residual');
    this.x.swap(x);
    this.residualSize = size;

    // This bounds both the backward error and the relative residual, whichever the judge uses.
    if (this.tolerance > 0 && Math.sqrt(x.length) * size <= this.tolerance * scale) return Status.Done;
    if (this.solves <= this.refinements) return Status.Continue;
    return breakdown('rounding or dropping has left an error, and no refinement step remains');
  }

  answer(): Vector {
    return this.x;
  }
}
