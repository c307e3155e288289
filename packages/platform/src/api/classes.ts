import { z } from '@hono/zod-openapi';
import { problemClasses } from '@solverbench/problems';
import type { Api } from './access.ts';
import { answers, pageOf, pageQuery, pageSchema } from './routing.ts';

const described = z.object({ id: z.string(), description: z.string() });

const classSchema = described.extend({
  title: z.string(),
  certificate: z.string(),
  version: z.int(),
  stopRules: z.array(z.string()),
  problems: z.array(described.extend({ options: z.array(z.looseObject({ name: z.string() })) })),
});

export function addClassRoutes({ app }: Api): void {
  app.openapi(
    {
      method: 'get',
      path: '/classes',
      summary: 'List the problem classes with their problems and certificates',
      request: { query: pageQuery },
      responses: answers('A page of classes.', pageSchema(classSchema)),
    },
    (c) => {
      // Parsing keeps the documented fields and drops the code.
      const classes = problemClasses.map((each) => classSchema.parse(each));
      return c.json(pageOf(classes, c.req.valid('query'), ({ id }) => id));
    },
  );
}
