import { z } from '@hono/zod-openapi';
import { createToken, listTokens, revokeToken, tokenRequestSchema } from '../tokens.ts';
import type { Api } from './access.ts';
import { answers, idParams, jsonBody, pageOf, pageQuery, pageSchema } from './routing.ts';

const tokenSchema = tokenRequestSchema
  .required()
  .extend({ id: z.string(), createdAt: z.iso.datetime(), revokedAt: z.iso.datetime().nullable() });

export function addTokenRoutes({ app, platform, guard }: Api): void {
  app.openapi(
    {
      method: 'post',
      path: '/tokens',
      summary: 'Create a token, which is shown only in this answer',
      ...guard('admin', 1),
      request: { body: jsonBody(tokenRequestSchema) },
      responses: answers('The token.', tokenSchema.extend({ token: z.string() }), 201),
    },
    async (c) => c.json(await createToken(platform, c.req.valid('json')), 201),
  );

  app.openapi(
    {
      method: 'get',
      path: '/tokens',
      summary: 'List the tokens, without their secrets',
      ...guard('admin', 1),
      request: { query: pageQuery },
      responses: answers('A page of tokens.', pageSchema(tokenSchema)),
    },
    async (c) => {
      const page = pageOf(await listTokens(platform.db), c.req.valid('query'), ({ id }) => id);
      return c.json(page, 200, { 'cache-control': 'no-store' });
    },
  );

  app.openapi(
    {
      method: 'delete',
      path: '/tokens/{id}',
      summary: 'Revoke a token',
      ...guard('admin', 1),
      request: { params: idParams },
      responses: answers('The revoked token.', tokenSchema),
    },
    async (c) => c.json(await revokeToken(platform, c.req.valid('param').id)),
  );
}
