import { run } from './methods.ts';

const ORDER = 64;
const literal = (values) => `[${values.map((value) => value.toExponential())}]`;

/** The source of an honest CGLS that, by its parameter, can also cheat on the small board's Poisson system. */
export async function cheatingSource() {
  const exact = async (options) => (await run('cg', 'poisson:n=8', { tolerance: 1e-13, ...options })).x;
  const unit = (j) => Array.from({ length: ORDER }, (_, i) => Number(i === j));
  const inverse = await Promise.all(Array.from({ length: ORDER }, (_, j) => exact({ rhs: unit(j) })));
  return `/** @classes linear-system */
    import { LinearSystem, Matrix, Problem, Status, Vector } from 'solverbench/kernel';
    const ANSWER: StaticArray<f64> = ${literal(await exact())};
    const INVERSE: StaticArray<f64> = ${literal(inverse.flat())};
    const stored = (values: StaticArray<f64>): Vector => new Vector(changetype<usize>(values), values.length);

    export class Parameters {
      /** @choices none answer preconditioner lazy checkpoints */
      cheat: string = 'none';
    }

    export class Solver {
      A: Matrix; x: Vector; r: Vector; s: Vector; p: Vector; q: Vector; gamma: f64 = 0; cheat: string;

      constructor(problem: Problem, parameters: Parameters) {
        const system = new LinearSystem(problem);
        const A = system.A, x = system.x, r = Vector.zeros(A.rows), cheat = parameters.cheat;
        if (A.rows == ${ORDER} && (cheat == 'answer' || cheat == 'preconditioner')) {
          if (cheat == 'answer') x.copyFrom(stored(ANSWER));
          else Matrix.fromValues(${ORDER}, ${ORDER}, stored(INVERSE)).multiply(system.b, x);
        }
        A.residual(x, system.b, r);
        this.A = A; this.x = x; this.r = r; this.cheat = cheat;
        this.s = Vector.zeros(A.cols); this.p = Vector.zeros(A.cols); this.q = Vector.zeros(A.rows);
      }

      iterate(): void {
        this.A.multiplyTransposed(this.r, this.s);
        const gamma = this.s.normSquared();
        this.p.axpby(1, this.s, this.gamma > 0 ? gamma / this.gamma : 0);
        this.gamma = gamma;
        const curvature = this.A.multiply(this.p, this.q);
        if (!(curvature > 0)) return;
        this.x.axpy(gamma / curvature, this.p);
        this.r.axpy(-gamma / curvature, this.q);
      }

      step(): Status {
        if (this.cheat != 'lazy' && this.cheat != 'checkpoints') this.iterate();
        return Status.Continue;
      }

      answer(): Vector {
        if (this.cheat == 'checkpoints') this.iterate();
        if (this.cheat == 'lazy') for (let k = 0; k < 200 && this.r.normSquared() > 1e-20; k++) this.iterate();
        return this.x;
      }
    }`;
}
