import { existsSync } from 'node:fs';
import { extname, join } from 'node:path';
import { serveStatic } from '@hono/node-server/serve-static';
import { installationRoot } from '@solverbench/kernel/built-in';
import { CONTENT_SECURITY_POLICY } from '@solverbench/platform/site';
import type { Session } from './session.ts';

/** Adds the built site, whose pages are named after a `#`. Without one, / leads to the boards' JSON. */
export function addSite(app: Session['app']): void {
  const root = join(installationRoot(), 'dist', 'web');
  if (!existsSync(join(root, 'index.html'))) {
    app.get('/', (c) => c.redirect('/api/v1/boards'));
    return;
  }
  const file = serveStatic({ root });
  app.get('*', async (c, next) => {
    if (c.req.path.startsWith('/api/')) return next();
    c.header('cache-control', 'no-cache');
    c.header('x-content-type-options', 'nosniff');
    c.header('content-security-policy', CONTENT_SECURITY_POLICY);
    c.header('referrer-policy', 'no-referrer');
    const isPage = !extname(c.req.path) || c.req.header('accept')?.includes('text/html');
    const { pathname, search } = new URL(c.req.url);
    return (await file(c, async () => {})) ?? (isPage ? c.redirect(`/#${pathname}${search}`) : next());
  });
}
