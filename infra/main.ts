// Synthesizes the stack into cdk.out. `npm run synth` and the CDK command line both run this file.
import { readFileSync } from 'node:fs';
import { createApp } from './src/app.ts';
import { readSettings } from './src/settings.ts';
import { SolverbenchStack } from './src/solverbench-stack.ts';

// The command line passes cdk.json's context and its own -c flags in the environment, which takes precedence.
const { context } = JSON.parse(readFileSync(new URL('../cdk.json', import.meta.url), 'utf8'));
try {
  const app = createApp({ context, outdir: process.env.CDK_OUTDIR ?? 'cdk.out' });
  new SolverbenchStack(app, 'Solverbench', readSettings(app.node));
  console.error(`Synthesized and validated ${app.synth().directory}`);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
