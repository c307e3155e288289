import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { contentBytes, type DataFile } from '@solverbench/formats';

const encoder = new TextEncoder();

/** SHA-256 of the parts one after another, in hex. */
export function digestOf(...parts: readonly (Uint8Array | string)[]): string {
  const hash = sha256.create();
  for (const part of parts) hash.update(typeof part === 'string' ? encoder.encode(part) : part);
  return bytesToHex(hash.digest());
}

/** Identifies a dataset by its numbers, whichever format or title its file had. */
export function dataDigest(file: DataFile): string {
  return digestOf(...contentBytes(file));
}

/** A one-way hash of the cell's seed, so that a method's own stream tells it nothing about the instance's. */
export function deriveSeed(seed: number, purpose: 'generator' | 'problem' | 'method' | 'disguise'): bigint {
  return BigInt(`0x${digestOf(`solverbench ${purpose} ${seed}`).slice(0, 16)}`);
}
