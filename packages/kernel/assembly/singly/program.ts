import { Problem } from '../problem';
import { skip } from '../status';
import { Vector } from '../vector';
import { multiplyEntries } from './entrywise';
import { ExplicitQuadratic } from './explicit';
import { FactoredQuadratic } from './factored';
import { GaussianKernel } from './gaussian-kernel';
import { SeparableLogistic } from './logistic';
import { Objective } from './objective';
import { ReflectedQuadratic } from './reflected';

function readObjective(problem: Problem): Objective {
  if (problem.has('slope')) {
    const curvature = problem.vector('curvature');
    return new SeparableLogistic(curvature, problem.vector('centre'), problem.vector('slope'), problem.vector('shift'));
  }
  const c = problem.vector('c');
  if (problem.has('W')) return new FactoredQuadratic(problem.matrix('Q'), problem.vector('W'), c);
  if (problem.has('D')) return new ReflectedQuadratic(problem.vector('D'), problem.matrix('P'), c);
  if (problem.has('gamma'))
    return new GaussianKernel(problem.matrix('Z'), problem.scalar('gamma'), problem.vector('weights'), c);
  return new ExplicitQuadratic(problem.matrix('H'), c);
}

/** min f(x) subject to a.x = b and lower <= x <= upper. x starts feasible, and is the method's to move. */
@final
export class SinglyConstrained {
  readonly objective: Objective;
  readonly n: i32;
  readonly a: Vector;
  readonly b: f64;
  readonly lower: Vector;
  readonly upper: Vector;
  readonly x: Vector;
  /** After `toUnitSum`: the problem's variables are x times this. */
  private scale: Vector | null = null;
  private readonly unscaled: Vector;

  constructor(problem: Problem) {
    const x = problem.vector('x0');
    this.objective = readObjective(problem);
    this.n = x.length;
    this.a = problem.vector('a');
    this.b = problem.scalar('b');
    this.lower = problem.vector('lower');
    this.upper = problem.vector('upper');
    this.x = x;
    this.unscaled = Vector.zeros(x.length);
  }

  /** Changes the variables to a_i x_i, so that the equality is sum x = b. It skips a problem where some a_i is 0. */
  toUnitSum(): void {
    let isUnit = true;
    for (let i = 0; i < this.n; i++) {
      if (this.a[i] == 0) skip('the method moves pairs of variables, so each must appear in the equality');
      if (this.a[i] != 1) isUnit = false;
    }
    if (isUnit) return;
    const scale = this.a.reciprocals();
    this.objective.rescale(scale);
    this.scale = scale;
    for (let i = 0; i < this.n; i++) {
      const a = this.a[i];
      const from = a * this.lower[i];
      const to = a * this.upper[i];
      this.lower[i] = min(from, to);
      this.upper[i] = max(from, to);
      this.x[i] *= a;
      this.a[i] = 1;
    }
  }

  /** x in the problem's own variables. */
  answer(): Vector {
    const scale = this.scale;
    if (!scale) return this.x;
    multiplyEntries(this.x, scale, this.unscaled);
    return this.unscaled;
  }

  /** The largest g_i / a_i where a_i x_i can fall, less the smallest where it can rise. At most 0 at a KKT point. */
  violation(g: Vector): f64 {
    let highest = -Infinity;
    let lowest = Infinity;
    let alone = 0.0;
    for (let i = 0; i < this.n; i++) {
      const a = this.a[i];
      const canFall = this.x[i] > this.lower[i];
      const canRise = this.x[i] < this.upper[i];
      if (a == 0) {
        if (g[i] > 0 ? canFall : canRise) alone = max(alone, abs(g[i]));
        continue;
      }
      const ratio = g[i] / a;
      if (ratio > highest && (a > 0 ? canFall : canRise)) highest = ratio;
      if (ratio < lowest && (a > 0 ? canRise : canFall)) lowest = ratio;
    }
    return max(highest - lowest, alone);
  }
}
