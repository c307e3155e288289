import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { boeing, market, tar } from '../../packages/formats/test/samples.ts';
import { dataPath, hasRealData } from '../support/real-data.ts';

const SIZE = 20;

/** 4 on the diagonal, and `below` under it. */
function bidiagonal(below) {
  const columns = Array.from({ length: SIZE }, (_, j) =>
    j + 1 < SIZE
      ? [
          [j + 1, 4],
          [j + 2, below],
        ]
      : [[j + 1, 4]],
  );
  return columns.flatMap((column, j) => column.map(([row, value]) => ({ row, col: j + 1, value })));
}

function generatedBoeing() {
  const entries = bidiagonal(-1);
  const starts = [...Array.from({ length: SIZE }, (_, j) => 2 * j + 1), entries.length + 1];
  const line = (numbers) => numbers.map((number) => `${number}`.padStart(2)).join('');
  const body = [line(starts), line(entries.map(({ row }) => row)), line(entries.map(({ value }) => value))];
  return Buffer.from(boeing('RUA', [SIZE, SIZE, entries.length, 0], '(40I2)          (40I2)          (40F2.0)', body));
}

function generatedArchive() {
  const lines = bidiagonal(3).map(({ row, col, value }) => `${row} ${col} ${value}`);
  const text = market('coordinate real general', [`${SIZE} ${SIZE} ${lines.length}`, ...lines].join('\n'));
  return gzipSync(tar(['bidiagonal/bidiagonal.mtx', text]));
}

/** A Harwell-Boeing file to upload. */
export const uploaded = {
  name: 'uploaded',
  bytes: hasRealData ? readFileSync(dataPath('formats', 'illc1033.rra')) : generatedBoeing(),
};

/** An archive for the collection to serve, with its rows, columns and nonzeros. */
export const fetched = hasRealData
  ? { name: 'HB/west0067', shape: [67, 67, 294], bytes: readFileSync(dataPath('formats', 'west0067.tar.gz')) }
  : { name: 'Test/bidiagonal', shape: [SIZE, SIZE, 2 * SIZE - 1], bytes: generatedArchive() };

/** A loopback stand-in for the SuiteSparse Matrix Collection that holds `fetched`. */
export async function startCollection() {
  const files = {
    '/files/ssstats.csv': `1\ndate\n${[...fetched.name.split('/'), ...fetched.shape]},1,0\n`,
    [`/MM/${fetched.name}.tar.gz`]: fetched.bytes,
  };
  const server = createServer(({ url }, response) => response.writeHead(url in files ? 200 : 404).end(files[url]));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${server.address().port}`, stop: () => once(server.close(), 'close') };
}
