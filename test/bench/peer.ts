import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

/** Starts a Python script of this folder on one thread. Undefined, with a notice, if Python or SciPy is missing. */
export async function startPeer(script) {
  // A forced core type would keep OpenBLAS from its fastest kernels.
  const { OPENBLAS_CORETYPE, OPENBLAS_L2_SIZE, ...inherited } = process.env;
  const env = { ...inherited, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1', MKL_NUM_THREADS: '1' };
  const child = spawn('python3', [fileURLToPath(new URL(script, import.meta.url))], {
    env,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  child.on('error', () => child.stdout.destroy());
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const closed = new Promise((resolve) => child.on('close', () => resolve({})));
  const read = async () => JSON.parse((await Promise.race([lines.next(), closed])).value ?? 'null');
  const greeting = await read();
  if (!greeting) return void console.log('Skipped: this needs python3 with SciPy.');
  return {
    version: greeting.version,
    ask(request) {
      child.stdin.write(`${JSON.stringify(request)}\n`);
      return read();
    },
    close: () => child.stdin.end(),
  };
}

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
