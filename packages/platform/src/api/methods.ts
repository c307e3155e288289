import { z } from '@hono/zod-openapi';
import { NotFoundError } from '../errors.ts';
import { methodInfoSchema } from '../suites/schema.ts';
import type { Api } from './access.ts';
import { answers, pageOf, pageQuery, pageSchema } from './routing.ts';

export function addMethodRoutes({ app, platform: { kernel } }: Api): void {
  app.openapi(
    {
      method: 'get',
      path: '/methods',
      summary: 'List the built-in methods',
      request: { query: pageQuery },
      responses: answers('A page of methods.', pageSchema(methodInfoSchema)),
    },
    (c) => c.json(pageOf(kernel.methods, c.req.valid('query'), ({ id }) => id)),
  );

  app.openapi(
    {
      method: 'get',
      path: '/methods/{id}',
      summary: 'A method with its source',
      request: { params: z.object({ id: z.string() }) },
      responses: answers('The method.', methodInfoSchema.and(z.object({ source: z.string() }))),
    },
    (c) => {
      const { id } = c.req.valid('param');
      const method = kernel.methods.find((each) => each.id === id);
      if (!method) throw new NotFoundError(`There is no method "${id}".`);
      return c.json({ ...method, source: kernel.source(id) });
    },
  );
}
