import { existsSync } from 'node:fs';
import { extname, join } from 'node:path';
import { serveStatic } from '@hono/node-server/serve-static';
import { installationRoot } from '@solverbench/kernel/built-in';
import type { Session } from './session.ts';

/** Adds the built site, in which any path that is not a file's is a page. Without one, / leads to the boards' JSON. */
export function addSite(app: Session['app']): void {
  const root = join(installationRoot(), 'dist', 'web');
  if (!existsSync(join(root, 'index.html'))) {
    app.get('/', (c) => c.redirect('/api/v1/boards'));
    return;
  }
  const [file, page] = [serveStatic({ root }), serveStatic({ root, path: 'index.html' })];
  app.get('*', async (c, next) => {
    if (c.req.path.startsWith('/api/')) return next();
    c.header('cache-control', 'no-cache');
    c.header('x-content-type-options', 'nosniff');
    const isPage = !extname(c.req.path) || c.req.header('accept')?.includes('text/html');
    return (await file(c, async () => {})) ?? (isPage ? page(c, next) : next());
  });
}
