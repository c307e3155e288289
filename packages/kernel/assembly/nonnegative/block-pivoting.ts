import * as blas from '../blas';
import { Cholesky } from '../dense/cholesky';
import { Indices } from '../indices';
import { allocate } from '../memory';
import { Random } from '../random';
import { Vector } from '../vector';
import { Factor } from './factor';

/** Full exchanges that may fail to lower the number of infeasible indices, before single ones take over. */
const CHANCES = 3;
/** Each row is drawn to its last value by this share of P_jj. That keeps a singular P solvable, and moves no fixed point. */
const PROXIMAL: f64 = 1e-11;
/** A gradient entry above minus this share of its target counts as feasible, or rounding would make the exchanges cycle. */
const ROUNDING: f64 = 1e-13;
const NONE = -1;

/** Solves the subproblem of every row of a factor by block principal pivoting (Judice and Pires, 1994). */
@final
export class BlockPivoting {
  factorizations: f64 = 0;

  private readonly rank: i32;
  /** One byte for each entry of the factor: 1 if it is free, and 0 if it is held at zero. */
  private readonly free: usize;
  /** For each row: the fewest infeasible indices so far, the chances left, and the next row of its bucket. */
  private readonly fewest: Indices;
  private readonly chances: Indices;
  private readonly next: Indices;
  /** The unfinished rows of this round and the next, by a hash of their free sets. */
  private buckets: Indices;
  private laterBuckets: Indices;
  private readonly keys: Indices;

  private readonly cholesky: Cholesky = new Cholesky();
  /** The free indices that `cholesky` is the factor for, and their number. */
  private readonly members: Indices;
  private size: i32 = 0;
  private readonly infeasible: Indices;
  private readonly packed: Vector;
  private readonly trial: Vector;

  constructor(private readonly factor: Factor) {
    const rows = factor.F.rows;
    const rank = factor.F.cols;
    const buckets = 2 << (31 - clz(rows));
    this.rank = rank;
    this.free = allocate(factor.F.values.length);
    this.fewest = Indices.zeros(rows);
    this.chances = Indices.zeros(rows);
    this.next = Indices.zeros(rows);
    this.buckets = Indices.zeros(buckets);
    this.laterBuckets = Indices.zeros(buckets);
    this.keys = Indices.zeros(rank);
    this.members = Indices.zeros(rank);
    this.infeasible = Indices.zeros(rank);
    this.packed = Vector.zeros(rank);
    this.trial = Vector.zeros(rank);
    const random = new Random(1);
    for (let j = 0; j < rank; j++) this.keys[j] = random.below(buckets);
  }

  /** Starts from each row's own support. A row that rounding keeps from settling stays as it was. */
  solve(): void {
    const F = this.factor.F;
    for (let p = 0; p < F.values.length; p++) store<bool>(this.free + p, F.values[p] > 0);
    this.fewest.fill(this.rank + 1);
    this.laterBuckets.fill(NONE);
    for (let i = 0; i < F.rows; i++) this.enqueue(i);
    for (let round = 0, unfinished = F.rows; unfinished > 0 && round < 20 + 10 * this.rank; round++) {
      const buckets = this.laterBuckets;
      this.laterBuckets = this.buckets;
      this.buckets = buckets;
      this.laterBuckets.fill(NONE);
      unfinished = 0;
      for (let k = 0; k < buckets.length; k++) unfinished += this.pivotBucket(buckets[k]);
    }
  }

  private freeSet(i: i32): usize {
    return this.free + <usize>(i * this.rank);
  }

  private enqueue(i: i32): void {
    const free = this.freeSet(i);
    let hash = 0;
    for (let j = 0; j < this.rank; j++) if (load<bool>(free + j)) hash ^= this.keys[j];
    this.next[i] = this.laterBuckets[hash];
    this.laterBuckets[hash] = i;
  }

  /** One exchange for each row of a bucket, with a new factor only where the free set changes. Returns the rows left. */
  private pivotBucket(first: i32): i32 {
    let unfinished = 0;
    let isFactored = false;
    for (let i = first, following = 0; i != NONE; i = following) {
      following = this.next[i];
      if (!isFactored || !this.isFactorOf(i)) isFactored = this.factorFor(i);
      if (!isFactored || this.pivot(i)) continue;
      this.enqueue(i);
      unfinished++;
    }
    return unfinished;
  }

  private isFactorOf(i: i32): bool {
    const free = this.freeSet(i);
    let k = 0;
    for (let j = 0; j < this.rank; j++) {
      if (!load<bool>(free + j)) continue;
      if (k == this.size || this.members[k] != j) return false;
      k++;
    }
    return k == this.size;
  }

  private factorFor(i: i32): bool {
    const free = this.freeSet(i);
    const members = this.members;
    const P = this.factor.P.values;
    let size = 0;
    for (let j = 0; j < this.rank; j++) if (load<bool>(free + j)) members[size++] = j;
    this.size = size;
    this.cholesky.reset(size);
    for (let k = 0; k < size; k++) {
      const from = P.address(members[k] * this.rank);
      let to = this.cholesky.fullRow(k);
      for (let l = 0; l <= k; l++, to += 8) store<f64>(to, load<f64>(from + ((<usize>members[l]) << 3)));
      this.cholesky.add(k, k, this.pull(members[k]));
    }
    this.factorizations++;
    return this.cholesky.factor();
  }

  /** The proximal weight. It freezes a variable whose column is zero. */
  private pull(j: i32): f64 {
    return PROXIMAL * this.factor.P.values[j * this.rank + j] || 1;
  }

  /** Solves row i on its free set. If that is optimal it is stored and the result is true; otherwise the set changes. */
  private pivot(i: i32): bool {
    const rank = this.rank;
    const first = i * rank;
    const values = this.factor.F.values;
    const targets = this.factor.targets.values;
    const members = this.members;
    const trial = this.trial;
    for (let k = 0; k < this.size; k++) {
      const j = members[k];
      this.packed[k] = targets[first + j] + this.pull(j) * values[first + j];
    }
    this.cholesky.solve(this.packed);
    trial.clear();
    for (let k = 0; k < this.size; k++) trial[members[k]] = this.packed[k];

    const free = this.freeSet(i);
    let count = 0;
    for (let j = 0; j < rank; j++) {
      const target = targets[first + j];
      const slack = load<bool>(free + j)
        ? trial[j]
        : blas.dot(this.factor.P.values.address(j * rank), trial.pointer, rank) - target + ROUNDING * abs(target);
      if (slack < 0) this.infeasible[count++] = j;
    }
    if (count == 0) memory.copy(values.address(first), trial.pointer, (<usize>rank) << 3);
    else this.exchange(i, count);
    return count == 0;
  }

  private exchange(i: i32, count: i32): void {
    this.chances[i] = count < this.fewest[i] ? CHANCES : this.chances[i] - 1;
    this.fewest[i] = min(count, this.fewest[i]);
    for (let k = this.chances[i] >= 0 ? 0 : count - 1; k < count; k++) {
      const flag = this.freeSet(i) + this.infeasible[k];
      store<bool>(flag, !load<bool>(flag));
    }
  }
}
