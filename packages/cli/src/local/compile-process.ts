import { serveCompiler } from '@solverbench/platform/compile-process';

serveCompiler();
