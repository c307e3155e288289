import { loadBuiltInKernel } from '@solverbench/kernel/built-in';

/** A board that takes no time. Its square system is one that a method can store things about. */
export const SMALL_BOARD = {
  name: 'small',
  class: 'linear-system',
  methods: ['lsqr', 'cgls'],
  datasets: ['poisson:n=8', 'gaussian:m=30,n=8'],
  budget: 3e7,
};

export const asModule = (name, bytes) => ({ board: 'small', name, module: Buffer.from(bytes).toString('base64') });
export const asSource = (name, source) => ({ board: 'small', fileName: `${name}.ts`, source });
export const builtInAsSource = (id) => asSource(id, loadBuiltInKernel().source(id));

export const logOf = ({ log }) => log.map(({ stage, text }) => `${stage}: ${text}`).join('\n');
