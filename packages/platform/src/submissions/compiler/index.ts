export { checkSize, compileFile, compileSubmission, sourceText } from './compile-file.ts';
export { Compiler } from './compiler.ts';
export type { CompiledMethod, MethodFile } from './protocol.ts';
