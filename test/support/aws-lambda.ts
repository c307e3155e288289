import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { cpSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';

const PAYLOAD_LIMIT = 6 * 1024 * 1024;

const RUNTIME = `
  const { parentPort, workerData } = require('node:worker_threads');
  const loaded = import(workerData.file);
  parentPort.on('message', async ({ payload, context, deadline }) => {
    try {
      const handler = (await loaded)[workerData.name];
      const result = await handler(JSON.parse(payload), { ...context, getRemainingTimeInMillis: () => deadline - Date.now() });
      parentPort.postMessage({ payload: JSON.stringify(result ?? null) });
    } catch (error) {
      parentPort.postMessage({ error });
    }
  });`;

/**
 * Runs bundles as Lambda does: each instance has its own thread and environment, takes one event at a time and stays
 * warm. A bundle is copied out of the checkout first, so that it cannot lean on a file that was not deployed with it.
 */
export function createLambda(stack, environmentOf) {
  const tasks = mkdtempSync(join(tmpdir(), 'solverbench-lambda-'));
  const instances = new Set();
  const logs = [];

  function coldStart(lambda) {
    const folder = join(tasks, lambda.name);
    if (!existsSync(folder)) cpSync(stack.bundleOf(lambda), folder, { recursive: true });
    const [file, name] = lambda.properties.Handler.split('.');
    const workerData = { file: pathToFileURL(join(folder, `${file}.mjs`)).href, name };
    const options = { eval: true, execArgv: [], workerData, env: environmentOf(lambda), stdout: true, stderr: true };
    const instance = { lambda, thread: new Worker(RUNTIME, options), busy: false };
    for (const stream of [instance.thread.stdout, instance.thread.stderr]) {
      stream.on('data', (text) => logs.push(`${lambda.id}: ${text}`));
    }
    instance.thread.on('exit', () => instances.delete(instance));
    instances.add(instance);
    return instance;
  }

  async function invoke(lambda, event) {
    const payload = withinLimit(JSON.stringify(event), `The event for ${lambda.id}`);
    const instance = [...instances].find((one) => one.lambda === lambda && !one.busy) ?? coldStart(lambda);
    const { Timeout, MemorySize } = lambda.properties;
    const context = { awsRequestId: randomUUID(), functionName: lambda.name, memoryLimitInMB: `${MemorySize}` };
    instance.busy = true;
    instance.thread.postMessage({ payload, context, deadline: Date.now() + Timeout * 1000 });
    const ended = new AbortController();
    const onExit = () => ended.abort(new Error(`${lambda.id} was ended or ran out of time.`));
    const timer = setTimeout(() => instance.thread.terminate(), Timeout * 1000);
    instance.thread.once('exit', onExit);
    const [reply] = await once(instance.thread, 'message', ended).finally(() => clearTimeout(timer));
    instance.thread.off('exit', onExit);
    instance.busy = false;
    if (reply.error) throw reply.error;
    return JSON.parse(withinLimit(reply.payload, `The response of ${lambda.id}`));
  }

  /** Ends a function's instances, busy or not, so that its next invocation starts cold. With no function, ends all. */
  const kill = (lambda) =>
    Promise.all(
      [...instances].filter((one) => !lambda || one.lambda === lambda).map(({ thread }) => thread.terminate()),
    );

  return { invoke, kill, logs, stop: () => kill().then(() => rmSync(tasks, { recursive: true, force: true })) };
}

function withinLimit(payload, what) {
  if (Buffer.byteLength(payload) > PAYLOAD_LIMIT) throw new Error(`${what} is over Lambda's 6 MB payload limit.`);
  return payload;
}

/** A request as API Gateway passes it on (payload format 2.0). */
export async function toHttpEvent(request) {
  const { host, pathname, search } = new URL(request.url);
  const body = Buffer.from(await request.arrayBuffer());
  return {
    version: '2.0',
    routeKey: 'ANY /api/{proxy+}',
    rawPath: pathname,
    rawQueryString: search.slice(1),
    headers: { host, 'content-length': `${body.length}`, ...Object.fromEntries(request.headers) },
    requestContext: { domainName: host, http: { method: request.method, path: pathname, sourceIp: '127.0.0.1' } },
    ...(body.length > 0 && { body: body.toString('base64') }),
    isBase64Encoded: body.length > 0,
  };
}

export function fromHttpResult({ statusCode, headers, body, isBase64Encoded }) {
  return new Response(body ? Buffer.from(body, isBase64Encoded ? 'base64' : 'utf8') : null, {
    status: statusCode,
    headers,
  });
}
