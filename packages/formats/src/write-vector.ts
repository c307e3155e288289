/** A Matrix Market array of one column, with the 17 significant digits that read back to the same bits. */
export function writeVector(x: Float64Array): string {
  const lines = Array.from(x, (value) => `${Object.is(value, -0) ? '-' : ''}${value.toExponential(16)}\n`);
  return `%%MatrixMarket matrix array real general\n${x.length} 1\n${lines.join('')}`;
}
