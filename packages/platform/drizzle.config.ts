import { defineConfig } from 'drizzle-kit';

export default defineConfig({
  dialect: 'postgresql',
  schema: ['./packages/platform/src/database/schema.ts', './packages/platform/src/submissions/schema.ts'],
  out: './packages/platform/migrations',
});
