import { readFileSync } from 'node:fs';
import { readDataFile } from '@solverbench/formats';
import { describe, expect, it } from 'vitest';
import { run } from '../../../test/support/methods.ts';
import { dataPath, describeWithData } from '../../../test/support/real-data.ts';

const SMALL = `NAME SMALL
ROWS
 N COST
 L SUM
COLUMNS
 X1 COST -4 SUM 1
 X2 COST -2 SUM 1
RHS
 RHS SUM 1.5
QUADOBJ
 X1 X1 2
 X2 X2 2
ENDATA
`;
const CHEAP = 'HS21 HS35 HS35MOD HS51 HS53 HS76 HS118 HS268 QPTEST QAFIRO QPCBLEND QPCBOEI2 DUAL4 DUALC1'.split(' ');

describe.each(['goldfarb-idnani', 'exterior-newton-qp'])('%s', (id) => {
  it('solves a small program', async () => {
    const cell = await run(id, readDataFile(new TextEncoder().encode(SMALL)));
    expect(cell).toMatchObject({ status: 'solved', x: [expect.closeTo(1.25, 6), expect.closeTo(0.25, 6)] });
  });

  it.each([
    'degenerate=0.5,dependent=0.5',
    'degenerate=1,dependent=0.3,spread=6',
    'linear=0.5,degenerate=0.3,dependent=0.3,spread=3',
    'linear=1',
  ])('finds the planted optimum with %s', async (options) => {
    const cell = await run(id, `planted-qp:n=20,m=50,equalities=10,${options}`);
    expect(cell.status).toBe('solved');
    expect(Math.abs(cell.objective - 1)).toBeLessThan(1e-6);
  });

  it.each(['infeasible', 'unbounded'])('says that a program is %s', async (flaw) => {
    const cell = await run(id, `planted-qp:n=9,m=6,equalities=1,flaw=${flaw}`);
    expect(cell).toMatchObject({ status: 'breakdown', reason: expect.stringContaining(flaw) });
  });

  describeWithData('on the Maros-Meszaros files', () => {
    it.each(CHEAP)('matches the listed optimum of %s', async (name) => {
      const { files } = JSON.parse(readFileSync(dataPath('qps', 'index.json'), 'utf8'));
      const { file, optimum } = files.find((entry) => entry.name === name);
      const cell = await run(id, readDataFile(readFileSync(dataPath('qps', file))));
      // The optima of HS51 and HS268 are 0, and are listed with their rounding error.
      const scale = Math.abs(optimum) < 1e-6 ? 1 : Math.abs(optimum);
      expect(cell.status).toBe('solved');
      expect(Math.abs(cell.objective - optimum) / scale).toBeLessThan(1e-6);
    });
  });
});
