import { type Command, Option } from 'commander';
import { addServerOptions, type ServerOptions } from '../client/options.ts';
import { printJson } from '../output.ts';

async function createCommand(name: string, options: ServerOptions & { role: string; json?: boolean }): Promise<void> {
  const { withApi } = await import('../client/with-api.ts');
  const { role } = options;
  await withApi(options, async (api) => {
    const created = await api.send<{ token: string }>('POST', '/tokens', { name, role });
    if (options.json) return printJson(created);
    console.error(`Created a token of the role ${role}. Keep it now: it cannot be shown again.`);
    console.log(created.token);
  });
}

export function register(program: Command): void {
  const create = program
    .command('token')
    .description('manage the tokens that allow writing through the API')
    .command('create')
    .description('create a token and show it, once')
    .argument('<name>', 'whom it is for')
    .addOption(new Option('--role <role>', 'what it may do').choices(['submitter', 'admin']).default('submitter'));
  addServerOptions(create).action(createCommand);
}
