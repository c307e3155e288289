import { Indices } from './indices';
import { allocate } from './memory';
import { Random } from './random';
import { Vector } from './vector';

/**
 * Draws i with probability weights[i] / sum(weights) in constant time, by Walker's alias method in Vose's construction.
 * An index of weight zero is never drawn, unless every weight is zero.
 */
@final
export class AliasTable {
  /** Two u32 to a slot: keep the slot's own index if 32 random bits are below the first, else take the second. */
  private readonly slots: usize;
  private readonly size: u64;

  constructor(weights: Vector) {
    const n = weights.length;
    const slots = allocate((<u64>n) << 3);
    this.slots = slots;
    this.size = n;

    const total = weights.sum();
    const share = weights.clone();
    share.scale(total > 0 ? <f64>n / total : 0);

    // One array holds both stacks: light slots grow up from the front, heavy ones down from the back.
    const pending = Indices.zeros(n);
    let light = 0;
    let heavy = n;
    let donor = 0;
    for (let i = 0; i < n; i++) {
      if (share[i] < 1) pending[light++] = i;
      else pending[--heavy] = i;
      if (share[i] > 0) donor = i;
    }
    while (light > 0 && heavy < n) {
      const i = pending[--light];
      donor = pending[heavy];
      AliasTable.fillSlot(slots, i, share[i], donor);
      share[donor] = share[donor] + share[i] - 1;
      if (share[donor] < 1) {
        heavy++;
        pending[light++] = donor;
      }
    }
    // What is left has a share of 1 but for rounding.
    while (heavy < n) pending[light++] = pending[heavy++];
    while (light > 0) {
      const i = pending[--light];
      AliasTable.fillSlot(slots, i, 0, weights[i] > 0 ? i : donor);
    }
  }

  @inline
  draw(random: Random): i32 {
    // The high word of n u picks the slot, and the fraction that remains decides between its two indices.
    const u = random.bits();
    const scaled = (u >> 32) * this.size + ((<u64>(<u32>u) * this.size) >> 32);
    const i = <u32>(scaled >> 32);
    const slot = this.slots + (i << 3);
    return select<i32>(i, load<u32>(slot, 4), <u32>scaled < load<u32>(slot));
  }

  @inline
  private static fillSlot(slots: usize, i: i32, share: f64, alias: i32): void {
    store<u32>(slots + ((<usize>i) << 3), <u32>(share * 4294967296.0));
    store<u32>(slots + ((<usize>i) << 3), alias, 4);
  }
}
