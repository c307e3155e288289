import { extname } from 'node:path';
import { Compiler } from '@solverbench/platform/compiler';

/** Its process starts with the first job, and does not keep this one alive. */
export const localCompiler = (): Compiler =>
  new Compiler(new URL(`./compile-process${extname(import.meta.url)}`, import.meta.url));
