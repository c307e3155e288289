import { z } from '@hono/zod-openapi';
import { loadModule, ModuleError } from '@solverbench/engine';
import { InputError } from '@solverbench/formats';
import { sha256 } from '../documents.ts';
import { readModule } from '../modules.ts';
import { objectKeys } from '../object-keys.ts';
import type { Api } from './access.ts';
import { answers, binaryBody, digestParams, sendImmutable } from './routing.ts';

const WASM = 'application/wasm';

export function addModuleRoutes({ app, platform, guard }: Api): void {
  app.openapi(
    {
      method: 'get',
      path: '/modules/{digest}',
      summary: 'A WebAssembly module',
      request: { params: digestParams },
      responses: answers('The module.', WASM),
    },
    async (c) => {
      const { digest } = c.req.valid('param');
      const bytes = platform.kernel.module(digest) ?? (await readModule(platform.objects, digest));
      return sendImmutable(c, bytes, digest, WASM);
    },
  );

  app.openapi(
    {
      method: 'put',
      path: '/modules/{digest}',
      summary: 'Validate a module and store it under its SHA-256',
      ...guard('admin', 16),
      request: { params: digestParams, body: binaryBody(WASM) },
      responses: answers('It is stored.', z.object({ digest: z.string() }), 201),
    },
    async (c) => {
      const bytes = new Uint8Array(await c.req.arrayBuffer());
      const digest = sha256(bytes);
      if (digest !== c.req.valid('param').digest) throw new InputError(`The body has another SHA-256: ${digest}.`);
      await loadModule(bytes).catch((error) => {
        throw error instanceof ModuleError ? new InputError(error.message) : error;
      });
      await platform.objects.put(objectKeys.module(digest), bytes);
      return c.json({ digest }, 201);
    },
  );
}
