import { once } from 'node:events';
import { connect, createServer } from 'node:net';

const ASK_FOR_PASSWORD = Buffer.from([0x52, 0, 0, 0, 8, 0, 0, 0, 3]);

/**
 * Stands in front of a real PostgreSQL as Aurora does: it asks each client for an IAM token, and can be paused.
 * `mayConnect(accessKey, user)` decides on a token. Its signature is not checked, and there is no TLS.
 */
export async function startAurora(postgres, mayConnect) {
  const open = new Set();
  let paused = false;
  let attempts = 0;

  async function admit(client) {
    const [startup] = await once(client, 'data');
    const fields = startup.subarray(8).toString().split('\0');
    const user = fields[fields.indexOf('user') + 1];
    client.write(ASK_FOR_PASSWORD);
    const [password] = await once(client, 'data');
    const token = new URL(`http://${password.subarray(5, -1)}`).searchParams;
    const [{ iam }] = await postgres.query(`select pg_has_role('${user}', 'rds_iam', 'member') as iam`);
    if (!iam || token.get('DBUser') !== user || !mayConnect(token.get('X-Amz-Credential').split('/')[0], user)) {
      return client.end(authenticationFailure(user));
    }
    const server = connect(postgres.port, '127.0.0.1').setNoDelay();
    server.on('error', () => client.destroy()).write(startup);
    client.on('close', () => server.destroy());
    client.pipe(server).pipe(client);
  }

  const listener = createServer({ noDelay: true }, (client) => {
    attempts++;
    open.add(client.on('close', () => open.delete(client)).on('error', () => client.destroy()));
    if (paused) client.destroy();
    else admit(client).catch(() => client.destroy());
  });
  await once(listener.listen(0, '127.0.0.1'), 'listening');

  function pause() {
    paused = true;
    for (const client of open) client.destroy();
  }

  return {
    port: listener.address().port,
    /** How many connections have been tried. Each would wake a paused cluster. */
    attempts: () => attempts,
    /** Cuts every connection, and drops new ones until `resume`. */
    pause,
    resume() {
      paused = false;
    },
    async stop() {
      pause();
      await once(listener.close(), 'close');
    },
  };
}

/** Gives a fresh PostgreSQL what a new Aurora cluster has. Its master user is not a superuser. */
export async function createCluster(postgres, { MasterUsername, DatabaseName }) {
  await postgres.query(`create role rds_iam;
    create role ${MasterUsername} login createdb createrole;
    grant rds_iam to ${MasterUsername} with admin option`);
  await postgres.query(`create database ${DatabaseName} owner ${MasterUsername}`);
}

function authenticationFailure(user) {
  const fields = Buffer.from(`SFATAL\0C28P01\0MPAM authentication failed for user "${user}"\0\0`);
  const header = Buffer.from('E\0\0\0\0');
  header.writeInt32BE(fields.length + 4, 1);
  return Buffer.concat([header, fields]);
}
