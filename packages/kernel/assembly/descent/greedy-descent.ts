import { LinearSystem } from '../linear-system';
import { Problem } from '../problem';
import { ResidualTest } from '../residual-test';
import { Status } from '../status';
import { Vector } from '../vector';
import { Block } from './block';
import { Gram } from './gram';
import { paddedZeros, Score, Scores } from './scores';

/** An updated square is recomputed once it has fallen to this share of its peak, while it still has correct digits. */
const STALE_GRADIENT: f64 = 1e-14;
const STALE_RESIDUAL: f64 = 1e-10;

/**
 * What the methods share that choose columns by s = A^T (b - A x). A step calls `choose`, turns the block's d into its
 * move, and calls `move`. Only x and s are kept, so that in the Gram form no cost depends on the number of rows.
 */
@final
export class GreedyDescent {
  readonly gram: Gram;
  readonly x: Vector;
  readonly s: Vector;
  readonly scores: Scores;
  readonly block: Block;

  private readonly b: Vector;
  private readonly test: ResidualTest;
  /** r and r . r at the last refresh. */
  private readonly r: Vector;
  private residual: f64 = 0;
  /** x and s at the last refresh. They are empty unless |r| is to end the run. */
  private readonly anchorX: Vector;
  private readonly anchorS: Vector;
  /** The largest s . s since the last refresh. */
  private peak: f64 = 0;

  constructor(problem: Problem, kind: Score, form: string) {
    const system = new LinearSystem(problem);
    const n = system.A.cols;
    const gram = new Gram(system.A, form);
    const s = paddedZeros(n);
    const anchorLength = problem.ownTolerance > 0 && system.isConsistent ? n : 0;
    this.gram = gram;
    this.x = system.x;
    this.s = s;
    this.scores = new Scores(gram.columns, s, kind);
    this.block = new Block(n);
    this.b = system.b;
    this.test = new ResidualTest(problem, system);
    this.r = Vector.zeros(system.A.rows);
    this.anchorX = Vector.zeros(anchorLength);
    this.anchorS = Vector.zeros(anchorLength);
    this.refresh();
  }

  /** Takes the columns whose score reaches the bar, with d = s_J. False if there are none, which means that s = 0. */
  choose(bar: f64): bool {
    this.scores.collect(bar, this.block);
    return this.block.size > 0;
  }

  /** x_J += d, which ends the step. */
  move(): Status {
    this.block.addTo(1, this.x);
    this.gram.addProduct(this.block, -1, this.s);
    return this.finishStep();
  }

  /** Ends a step that has updated x and s by itself. The updated s drifts, so only a fresh one can end the run. */
  finishStep(): Status {
    this.scores.update();
    const gradient = this.scores.gradient;
    const residual = this.estimateResidual();
    this.peak = max(this.peak, gradient);
    const isStale = gradient <= STALE_GRADIENT * this.peak || residual <= STALE_RESIDUAL * this.residual;
    if (!isStale && this.test.status(residual, gradient) == Status.Continue) return Status.Continue;
    this.refresh();
    return this.test.status(this.residual, this.scores.gradient);
  }

  /** |r|^2 = |r_0|^2 - (x - x_0) . (s + s_0), from the last refresh. */
  private estimateResidual(): f64 {
    let residual = this.residual;
    for (let j = 0; j < this.anchorX.length; j++) {
      residual -= (this.x[j] - this.anchorX[j]) * (this.s[j] + this.anchorS[j]);
    }
    return residual;
  }

  private refresh(): void {
    const r = this.r;
    if (this.x.maxAbs() == 0) {
      r.copyFrom(this.b);
      this.residual = r.normSquared();
    } else this.residual = this.gram.A.residual(this.x, this.b, r);
    this.s.clear();
    this.gram.columns.multiply(r, this.s);
    this.scores.update();
    this.peak = this.scores.gradient;
    if (this.anchorX.length == 0) return;
    this.anchorX.copyFrom(this.x);
    this.anchorS.copyFrom(this.s);
  }
}
