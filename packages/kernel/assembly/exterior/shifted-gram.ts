import { Cholesky } from '../dense/cholesky';
import { Indices } from '../indices';
import { Matrix } from '../matrix';
import { Vector } from '../vector';
import { SparseLdl } from './sparse-ldl';

/** Solves with a matrix G whose diagonal changes. An infinite diagonal entry holds its variable at zero. */
@final
export class ShiftedGram {
  private readonly sparse: SparseLdl | null;
  private readonly dense: Cholesky = new Cholesky();
  private readonly kept: Indices;
  private readonly packed: Vector;
  private size: i32 = 0;

  constructor(private readonly G: Matrix) {
    this.sparse = G.isDense ? null : new SparseLdl(G);
    this.kept = Indices.zeros(G.rows);
    this.packed = Vector.zeros(G.rows);
  }

  /** False if G with this diagonal is not positive definite to working precision. */
  factor(diagonal: Vector): bool {
    const sparse = this.sparse;
    if (sparse) return sparse.factor(diagonal);
    const G = this.G;
    const kept = this.kept;
    let size = 0;
    for (let j = 0; j < G.rows; j++) if (isFinite(diagonal[j])) kept[size++] = j;
    this.size = size;
    this.dense.reset(size);
    for (let k = 0; k < size; k++) {
      const row = this.dense.fullRow(k);
      const first = kept[k] * G.cols;
      if (kept[k] == k) memory.copy(row, G.values.address(first), (<usize>k) << 3);
      else for (let l = 0; l < k; l++) store<f64>(row + ((<usize>l) << 3), G.values[first + kept[l]]);
      store<f64>(row + ((<usize>k) << 3), diagonal[kept[k]]);
    }
    return this.dense.factor();
  }

  /** Overwrites b with the solution. */
  solve(b: Vector): void {
    const sparse = this.sparse;
    if (sparse) {
      sparse.solve(b);
      return;
    }
    for (let k = 0; k < this.size; k++) this.packed[k] = b[this.kept[k]];
    this.dense.solve(this.packed);
    b.clear();
    for (let k = 0; k < this.size; k++) b[this.kept[k]] = this.packed[k];
  }
}
