import { digestOf } from '@solverbench/problems';

const CANONICAL_NAN = 0x7ff8000000000000n;

/** SHA-256 of the values' bytes. Processors disagree on the bits of a NaN, so every NaN hashes alike. */
export function answerDigest(values: Float64Array): string {
  const copy = values.slice();
  const bits = new BigUint64Array(copy.buffer);
  for (let i = 0; i < copy.length; i++) if (Number.isNaN(copy[i])) bits[i] = CANONICAL_NAN;
  return digestOf(new Uint8Array(copy.buffer));
}
