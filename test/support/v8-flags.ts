import { setFlagsFromString } from 'node:v8';

// V8's flags hold for the whole process, which test files share. After a file that ran cells, every large WebAssembly
// tool of the next, such as the compiler or the CloudFormation validator, would go through the optimiser first.
setFlagsFromString('--liftoff --wasm-dynamic-tiering --wasm-tier-up');
