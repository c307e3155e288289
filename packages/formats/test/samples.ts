import { readMatrix, toDense } from '../src/index.ts';

export const bytes = (text) => new TextEncoder().encode(text);
export const read = (text) => readMatrix(bytes(text));

export function rowsOf(matrix) {
  const { rows, cols, values } = toDense(matrix);
  return Array.from({ length: rows }, (_, i) => [...values.subarray(i * cols, (i + 1) * cols)]);
}

export const market = (type, body) => `%%MatrixMarket matrix ${type}\n${body}\n`;

export function boeing(type, shape, formats, body, vectorLine) {
  const counts = (numbers) => numbers.map((number) => String(number).padStart(14)).join('');
  const header = [
    `${'A title'.padEnd(72)}KEY`,
    counts([3, 1, 1, 1, vectorLine ? 1 : 0]),
    type.padEnd(14) + counts(shape),
  ];
  return `${[...header, formats, vectorLine ?? [], body].flat().join('\n')}\n`;
}

export const ROWS = [
  [1.5, 0, -0.25],
  [-200, 4, 0],
];
export const MARKET = market('coordinate real general', '% note\n2 3 4\n1 1 1.5\n2 1 -2e2\n2 2 4\n1 3 -.25');
export const BOEING = boeing(
  'RRA',
  [2, 3, 4, 0],
  '(4I2)           (4I1)           (3D10.3)            (2F5.1)',
  [' 1 3 4 5', '1221', ' 1.500D+00-2.000D+02 4.000D+00', '-2.500D-01', '  7.0  8.0'],
  'F                          1             0',
);

/** A tar archive of [path, text, type] members. */
export function tar(...members) {
  const blocks = members.flatMap(([path, text, type = '0']) => {
    const header = Buffer.alloc(512);
    header.write(path);
    header.write(text.length.toString(8).padStart(11, '0'), 124);
    header.write(`        ${type}`, 148);
    header.write('ustar\x0000', 257);
    header.write(
      `${header
        .reduce((sum, byte) => sum + byte)
        .toString(8)
        .padStart(6, '0')}\0`,
      148,
    );
    return [header, bytes(text), Buffer.alloc(-text.length & 511)];
  });
  return Buffer.concat([...blocks, Buffer.alloc(1024)]);
}
