import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { dataPath, describeWithData, hasRealData } from '../../../test/support/real-data.ts';
import { FormatError, readDataFile, readMatrix, readVector, summarize, toSparse } from './index.ts';

const load = (...path) => readFileSync(dataPath(...path));
const listed = (key, ...path) => (hasRealData ? JSON.parse(load(...path))[key] : []);
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const expectNear = (actual, expected, size) => expect(Math.abs(actual - expected)).toBeLessThanOrEqual(1e-14 * size);

function expectVectors(vectors, figures, isSparse) {
  if (!figures) return expect(vectors).toEqual([]);
  const values = vectors.flatMap((vector) => [...vector]).filter((value) => !isSparse || value !== 0);
  expect(values.length).toBe(figures.length);
  expectNear(Math.hypot(...values), figures.norm2, figures.norm2);
  expectNear(total(values), figures.sum, total(values.map(Math.abs)));
}

function expectFigures(file, figures) {
  const { rows, cols, expanded_nonzeros: nonzeros, rhs } = figures;
  const summary = summarize(file.matrix);
  expect(summary).toMatchObject({ rows, cols, nonzeros, symmetric: figures.symmetric ?? summary.symmetric });
  expect(file.storedEntries).toBe(figures.stored_entries);
  if (figures.type) expect(file.type.toLowerCase()).toBe(figures.type.toLowerCase());
  expectNear(summary.frobenius, figures.frobenius_norm, figures.frobenius_norm);
  expectNear(summary.sum, figures.sum, figures.abs_sum);

  const A = toSparse(file.matrix);
  const weighted = A.values.slice();
  for (let i = 0; i < rows; i++) {
    for (let p = A.rowStart[i]; p < A.rowStart[i + 1]; p++) weighted[p] *= i + 1 + 2 * (A.columns[p] + 1);
  }
  expectNear(summarize({ ...A, values: weighted }).sum, figures.position_sum, figures.abs_sum * (rows + 2 * cols));

  expect(file.rightHandSides.length).toBe(rhs?.count ?? 0);
  expectVectors(file.rightHandSides, rhs?.values, rhs?.type === 'M');
  expectVectors(file.guesses, rhs?.guess);
  expectVectors(file.solutions, rhs?.solution);
}

describeWithData('public sample files', () => {
  for (const sample of listed('cases', 'formats', 'expected.json')) {
    it(sample.file, () => {
      const read = () => readMatrix(load('formats', sample.file));
      if (sample.complex) expect(read).toThrow(/complex/);
      else if (sample.expect === 'refuse') expect(read).toThrow(FormatError);
      else expectFigures(read(), sample);
    });
  }

  it('gives the right-hand side of a vector file, a matrix file and an archive', () => {
    expect([...readVector(load('formats', 'denserhs.rb'))]).toEqual([0, 0, 3, 4, 0]);
    expect(readVector(load('formats', 'lp_afiro.rra'))).toHaveLength(27);
    expect(readVector(load('formats', 'well1033.tar.gz'))).toHaveLength(1033);
  });
});

describeWithData('matrices of the SuiteSparse collection', () => {
  for (const entry of listed('matrices', 'matrices', 'index.json')) {
    it(entry.file, () => expectFigures(readMatrix(load('matrices', entry.file)), entry));
  }
});

describeWithData('LIBSVM files', () => {
  for (const { file, samples, features, storedEntries, labels, quirks } of listed('files', 'libsvm', 'index.json')) {
    it(file, () => {
      const read = readDataFile(load('libsvm', file));
      const noted = (pattern) => Number(pattern.exec(quirks.join('\n'))?.[1] ?? 0);
      const { rows, cols, values, rowStart } = read.matrix;
      expect([rows, cols]).toEqual([samples, noted(/largest index present is (\d+)/) || features]);
      expect(values.length).toBe(storedEntries - noted(/(\d+) explicit zeros/));
      expect(rowStart.filter((start, i) => start === rowStart[i + 1]).length).toBe(noted(/(\d+) samples with a label/));
      for (const [label, count] of Object.entries(labels)) {
        expect(read.labels.filter((each) => each === Number(label)).length).toBe(count);
      }
    });
  }
});

describeWithData('Maros-Meszaros and Netlib programs', () => {
  for (const folder of ['qps', 'mps']) {
    for (const entry of listed('files', folder, 'index.json')) {
      it(entry.file, () => {
        const { format, sense, matrix, hessian } = readDataFile(load(folder, entry.file));
        const { rows, columns, nonzeros, quadraticColumns = 0, offDiagonalQ = 0 } = entry.published ?? entry;
        expect([format, sense, matrix.rows, matrix.cols]).toEqual([folder, 'min', rows, columns]);
        // The published counts of KSIP and HUESTIS leave out their tiny entries.
        expect(matrix.values.filter((value) => Math.abs(value) > 1e-12).length).toBe(nonzeros);
        const belowDiagonal = (j, p) => p >= hessian.rowStart[j + 1];
        expect(new Set(hessian?.columns).size).toBe(quadraticColumns);
        expect(hessian?.columns.filter(belowDiagonal).length ?? 0).toBe(offDiagonalQ);
      });
    }
  }
});
