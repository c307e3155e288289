import { loadBuiltInKernel } from '@solverbench/kernel/built-in';
import { Compiler, compileSubmission } from '@solverbench/platform/compiler';
import { dataStore, queue } from '../common/environment.ts';
import { eachMessage } from '../common/sqs-handler.ts';

const ports = {
  objects: dataStore(),
  kernel: loadBuiltInKernel(),
  compiler: new Compiler(new URL('./compile-process.mjs', import.meta.url)),
  submissions: queue('Submissions'),
};

export const handler = eachMessage((message) => compileSubmission(ports, message));
