import { defineConfig } from 'drizzle-kit';

export default defineConfig({
  dialect: 'postgresql',
  schema: ['database', 'submissions', 'schedules', 'regressions'].map(
    (folder) => `./packages/platform/src/${folder}/schema.ts`,
  ),
  out: './packages/platform/migrations',
});
