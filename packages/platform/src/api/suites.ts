import { z } from '@hono/zod-openapi';
import { builtInSuite, builtInSuiteNames } from '../suites/built-in.ts';
import { suiteSchema } from '../suites/schema.ts';
import type { Api } from './access.ts';
import { answers, pageOf, pageQuery, pageSchema } from './routing.ts';

export function addSuiteRoutes({ app }: Api): void {
  app.openapi(
    {
      method: 'get',
      path: '/suites',
      summary: 'List the built-in suites',
      request: { query: pageQuery },
      responses: answers('A page of suites.', pageSchema(suiteSchema)),
    },
    (c) => {
      const { items, next } = pageOf(builtInSuiteNames(), c.req.valid('query'), (name) => name);
      return c.json({ items: items.map(builtInSuite), next });
    },
  );

  app.openapi(
    {
      method: 'get',
      path: '/suites/{name}',
      summary: 'A built-in suite',
      request: { params: z.object({ name: z.string() }) },
      responses: answers('The suite.', suiteSchema),
    },
    (c) => c.json(builtInSuite(c.req.valid('param').name)),
  );
}
