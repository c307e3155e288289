import { loadBuiltInKernel } from '@solverbench/kernel/built-in';
import { Compiler, compileSubmission } from '@solverbench/platform/compiler';
import { dataStore, queue } from '../shared/environment.ts';
import { eachMessage } from '../shared/sqs-handler.ts';

const ports = {
  objects: dataStore(),
  kernel: loadBuiltInKernel(),
  compiler: new Compiler(new URL('./compile-process.mjs', import.meta.url)),
  submissions: queue('Submissions'),
};

export const handler = eachMessage((message) => compileSubmission(ports, message));
