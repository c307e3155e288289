// Three ways to compute a column of exp(-gamma |z_i - z_j|^2). Each may write up to 7 entries past the column's end.
import { Matrix } from '../matrix';
import { allocateZeroed } from '../memory';
import { Pair } from '../simd';
import { Vector } from '../vector';
import { rowPosition } from './entrywise';
import { exponentiate } from './exponential';

/** Beyond this many features, comparing bits costs more than a sparse product and an exp. */
const MOST_BITS = 512;
/** A dense pass costs about this share of a sparse one, for each pair of entries that it meets. */
const DENSE_COST: f64 = 0.35;

export abstract class GaussianColumns {
  abstract compute(j: i32, column: Vector): void;
}

export function padded(n: i32): i32 {
  return (n + 7) & ~7;
}

/** For features that are 0 or 1: a squared distance is a count of bits, and its exp comes from a table. */
@final
class BinaryColumns extends GaussianColumns {
  /** Bytes for each sample: a multiple of 16. */
  private readonly stride: usize;
  private readonly bits: usize;
  private readonly table: Vector;

  constructor(Z: Matrix, gamma: f64) {
    super();
    const stride = (<usize>max((Z.cols + 127) >> 7, 1)) << 4;
    const bits = allocateZeroed(<u64>stride * padded(Z.rows));
    for (let i = 0; i < Z.rows; i++) {
      for (let p = Z.rowStart[i], end = Z.rowStart[i + 1]; p < end; p++) {
        const k = Z.column(p);
        const byte = bits + stride * i + (k >> 3);
        store<u8>(byte, <i32>load<u8>(byte) | (1 << (k & 7)));
      }
    }
    const table = Vector.zeros(padded(Z.cols + 1));
    for (let k = 0; k < table.length; k++) table[k] = k;
    exponentiate(-gamma, table.pointer, table.address(table.length));
    this.stride = stride;
    this.bits = bits;
    this.table = table;
  }

  compute(j: i32, column: Vector): void {
    const stride = this.stride;
    const own = this.bits + stride * j;
    const low = load<u64>(own);
    const high = load<u64>(own, 8);
    const table = this.table.pointer;
    const end = column.address(column.length);
    let other = this.bits;
    if (stride == 16) {
      for (let to = column.pointer; to < end; to += 32, other += 64) {
        store<f64>(
          to,
          BinaryColumns.lookUp(table, popcnt(load<u64>(other) ^ low) + popcnt(load<u64>(other, 8) ^ high)),
        );
        store<f64>(
          to,
          BinaryColumns.lookUp(table, popcnt(load<u64>(other, 16) ^ low) + popcnt(load<u64>(other, 24) ^ high)),
          8,
        );
        store<f64>(
          to,
          BinaryColumns.lookUp(table, popcnt(load<u64>(other, 32) ^ low) + popcnt(load<u64>(other, 40) ^ high)),
          16,
        );
        store<f64>(
          to,
          BinaryColumns.lookUp(table, popcnt(load<u64>(other, 48) ^ low) + popcnt(load<u64>(other, 56) ^ high)),
          24,
        );
      }
      return;
    }
    for (let to = column.pointer; to < end; to += 8) {
      let count: u64 = 0;
      for (let word = own; word < own + stride; word += 16, other += 16)
        count += popcnt(load<u64>(other) ^ load<u64>(word)) + popcnt(load<u64>(other, 8) ^ load<u64>(word, 8));
      store<f64>(to, BinaryColumns.lookUp(table, count));
    }
  }

  @inline
  private static lookUp(table: usize, count: u64): f64 {
    return load<f64>(table + ((<usize>count) << 3));
  }
}

/** Sums the squared differences for eight samples at a time, so nothing cancels. */
@final
class DenseColumns extends GaussianColumns {
  /** Blocks of eight samples, each laid out feature by feature. */
  private readonly blocks: usize;
  private readonly features: i32;

  constructor(
    Z: Matrix,
    private readonly gamma: f64,
  ) {
    super();
    this.features = Z.cols;
    this.blocks = allocateZeroed((<u64>padded(Z.rows) * Z.cols) << 3);
    for (let i = 0; i < Z.rows; i++) {
      const first = rowPosition(Z, i);
      for (let p = first, end = rowPosition(Z, i + 1); p < end; p++)
        store<f64>(this.sample(i) + ((<usize>(Z.isDense ? p - first : Z.column(p))) << 6), Z.values[p]);
    }
  }

  compute(j: i32, column: Vector): void {
    const own = this.sample(j);
    const ownEnd = own + ((<usize>this.features) << 6);
    const end = column.address(column.length);
    for (let to = column.pointer, block = this.blocks; to < end; to += 64) {
      let s0 = f64x2.splat(0);
      let s1 = s0;
      let s2 = s0;
      let s3 = s0;
      for (let feature = own; feature < ownEnd; feature += 64, block += 64) {
        const z = v128.load64_splat(feature);
        s0 = DenseColumns.addSquare(f64x2.sub(v128.load(block), z), s0);
        s1 = DenseColumns.addSquare(f64x2.sub(v128.load(block, 16), z), s1);
        s2 = DenseColumns.addSquare(f64x2.sub(v128.load(block, 32), z), s2);
        s3 = DenseColumns.addSquare(f64x2.sub(v128.load(block, 48), z), s3);
      }
      v128.store(to, s0);
      v128.store(to, s1, 16);
      v128.store(to, s2, 32);
      v128.store(to, s3, 48);
    }
    exponentiate(-this.gamma, column.pointer, end);
  }

  /** The address of sample i's first feature. */
  @inline
  private sample(i: i32): usize {
    return this.blocks + ((<usize>(i & ~7) * this.features + (i & 7)) << 3);
  }

  @inline
  private static addSquare(difference: v128, sum: v128): v128 {
    return Pair.mulAdd(difference, difference, sum);
  }
}

/** |z_i|^2 + |z_j|^2 - 2 z_i.z_j, visiting only the samples that share a feature with z_j. */
@final
class SparseColumns extends GaussianColumns {
  private readonly norms: Vector;

  constructor(
    private readonly Z: Matrix,
    private readonly byFeature: Matrix,
    private readonly gamma: f64,
  ) {
    super();
    this.norms = Z.rowNormsSquared();
  }

  compute(j: i32, column: Vector): void {
    const Z = this.Z;
    column.copyFrom(this.norms);
    for (let p = Z.rowStart[j], end = Z.rowStart[j + 1]; p < end; p++)
      this.byFeature.addRow(Z.column(p), -2 * Z.values[p], column);
    const own = v128.load64_splat(this.norms.address(j));
    const zero = f64x2.splat(0);
    const end = column.address(column.length);
    for (let to = column.pointer; to < end; to += 16) v128.store(to, f64x2.pmax(zero, f64x2.add(own, v128.load(to))));
    column[j] = 0;
    exponentiate(-this.gamma, column.pointer, end);
  }
}

function isBinary(Z: Matrix): bool {
  for (let p = 0; p < Z.values.length; p++) if (Z.values[p] != 1) return false;
  return true;
}

/** The cheapest of the three for these samples. */
export function gaussianColumns(Z: Matrix, gamma: f64): GaussianColumns {
  if (Z.isDense) return new DenseColumns(Z, gamma);
  if (Z.cols <= MOST_BITS && isBinary(Z)) return new BinaryColumns(Z, gamma);
  const byFeature = Z.transposed();
  let meetings = 0.0;
  for (let k = 0; k < Z.cols; k++) {
    const count = <f64>(byFeature.rowStart[k + 1] - byFeature.rowStart[k]);
    meetings += count * count;
  }
  if (meetings > DENSE_COST * Z.rows * Z.rows * Z.cols) return new DenseColumns(Z, gamma);
  return new SparseColumns(Z, byFeature, gamma);
}
