#!/usr/bin/env node
import { existsSync } from 'node:fs';
import module from 'node:module';

const program = new URL('../dist/main.js', import.meta.url);
if (!existsSync(program)) await import(new URL('../scripts/setup.js', import.meta.url).href);
module.enableCompileCache?.();
await import(program.href);
