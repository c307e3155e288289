import { z } from '@hono/zod-openapi';
import { createToken, tokenRequestSchema } from '../tokens.ts';
import type { Api } from './access.ts';
import { answers, jsonBody } from './routing.ts';

export function addTokenRoutes({ app, platform, guard }: Api): void {
  app.openapi(
    {
      method: 'post',
      path: '/tokens',
      summary: 'Create a token, which is shown only in this answer',
      ...guard('admin', 1),
      request: { body: jsonBody(tokenRequestSchema) },
      responses: answers('The token.', tokenRequestSchema.extend({ id: z.string(), token: z.string() }), 201),
    },
    async (c) => c.json(await createToken(platform, c.req.valid('json')), 201),
  );
}
