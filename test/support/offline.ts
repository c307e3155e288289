// No test may reach AWS: whatever a test does not point at its own server goes to a closed loopback port.
Object.assign(process.env, {
  AWS_EC2_METADATA_DISABLED: 'true',
  AWS_ACCESS_KEY_ID: 'test',
  AWS_SECRET_ACCESS_KEY: 'test',
  AWS_REGION: 'us-east-1',
  AWS_ENDPOINT_URL: 'http://127.0.0.1:9',
  CDK_DISABLE_CLI_TELEMETRY: 'true',
  CDK_NOTICES: 'false',
});
for (const name of ['AWS_PROFILE', 'AWS_SESSION_TOKEN', 'DATABASE_URL']) delete process.env[name];
for (const name of Object.keys(process.env)) {
  if (name.startsWith('SOLVERBENCH_') && !['SOLVERBENCH_DATA', 'SOLVERBENCH_CHROMIUM'].includes(name))
    delete process.env[name];
}
