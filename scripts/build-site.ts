// Builds the site into dist/web, and the form that `solverbench export --site` copies into dist/web-copy.
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { siteConfig } from '../web/vite.config.ts';

const root = fileURLToPath(new URL('../web', import.meta.url));
await Promise.all(
  ['production', 'copy'].map((mode) => build({ ...siteConfig({ mode }), root, mode, configFile: false })),
);
