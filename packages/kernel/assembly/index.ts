// What `import ... from 'solverbench/kernel'` gives. Specialised routines are imported by path: 'solverbench/kernel/blas'.
export { AliasTable } from './alias-table';
export { Indices } from './indices';
export { LinearSystem } from './linear-system';
export { Matrix } from './matrix';
export { Problem, Stop } from './problem';
export { Random } from './random';
export { ResidualTest, stationary } from './residual-test';
export { RowSampler } from './row-sampler';
export { breakdown, counter, Status, skip } from './status';
export { Vector } from './vector';
