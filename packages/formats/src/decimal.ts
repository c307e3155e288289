/** 10^0 to 10^22, the powers that a double holds exactly. */
const EXACT_POWERS = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
];
/** Up to here no intermediate below overflows or underflows. */
const LARGEST_EXPONENT = 250;
/** A generous bound on the relative error of the double-double product, which is near 2^-103. */
const RELATIVE_ERROR = 1e-27;

/** Each power of ten as a sum of two doubles, filled in on first use. */
const widePowers = /* @__PURE__ */ new Float64Array(4 * LARGEST_EXPONENT + 2);

function fillWidePower(exponent: number, slot: number): void {
  const unit = 1n << BigInt(exponent < 0 ? 120 + Math.ceil(-3.33 * exponent) : 0);
  const power = 10n ** BigInt(Math.abs(exponent));
  const scaled = exponent < 0 ? unit / power : power;
  const high = Number(scaled);
  widePowers[slot] = high / Number(unit);
  widePowers[slot + 1] = Number(scaled - BigInt(high)) / Number(unit);
}

/** a * b - fl(a * b), exactly (Dekker's product). */
function productError(a: number, b: number): number {
  const aSplit = 134217729 * a;
  const bSplit = 134217729 * b;
  const aHigh = aSplit - (aSplit - a);
  const bHigh = bSplit - (bSplit - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/**
 * The double nearest to (head * 10^tailDigits + tail) * 10^exponent, for an integer head below 10^15.
 * NaN where that takes exact arithmetic: too many digits, an extreme exponent, or a value too close to a tie.
 */
export function nearestDouble(head: number, tail: number, tailDigits: number, exponent: number): number {
  if (tailDigits === 0 && exponent >= -22 && exponent <= 22) {
    return exponent < 0 ? head / EXACT_POWERS[-exponent] : head * EXACT_POWERS[exponent];
  }
  if (tailDigits > 15 || Math.abs(exponent) > LARGEST_EXPONENT) return Number.NaN;
  const slot = 2 * (exponent + LARGEST_EXPONENT);
  if (widePowers[slot] === 0) fillWidePower(exponent, slot);
  const power = widePowers[slot];
  const shifted = head * EXACT_POWERS[tailDigits];
  const digits = shifted + tail;
  const digitsLow = tail - (digits - shifted) + productError(head, EXACT_POWERS[tailDigits]);
  const high = digits * power;
  const low = productError(digits, power) + digits * widePowers[slot + 1] + digitsLow * power;
  const margin = high * RELATIVE_ERROR;
  const above = high + (low + margin);
  return above === high + (low - margin) ? above : Number.NaN;
}
