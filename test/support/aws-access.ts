// What AWS would refuse and the loopback servers would not: a call outside the function's role, or to a service that
// its network cannot reach. A function signs with its own name as the access key, which tells who is calling.

const matches = (pattern, text) => new RegExp(`^${pattern.split('*').map(RegExp.escape).join('.*')}$`).test(text);

/** Whether a function's role allows an action. A statement with a condition is never taken to allow anything. */
export function isAllowed(stack, lambda, action, resource) {
  const applying = stack
    .statementsOf(lambda)
    .filter(({ Action }) => Action.some((pattern) => matches(pattern, action)))
    .filter(({ Resource }) => Resource.some((pattern) => matches(pattern, resource)));
  return applying.some(({ Condition }) => !Condition) && applying.every(({ Effect }) => Effect === 'Allow');
}

/** Whether packets get from a function to a service, named as in IAM (`s3`, `sqs`, `rds-db`). There is no NAT. */
export function canReach(stack, lambda, service) {
  const network = lambda.properties.VpcConfig;
  if (!network) return service !== 'rds-db';
  if (service === 'rds-db') {
    const { VpcSecurityGroupIds, Port } = stack.all('AWS::RDS::DBCluster')[0].properties;
    return admits(stack, VpcSecurityGroupIds, network.SecurityGroupIds, Port);
  }
  const endpoint = stack
    .all('AWS::EC2::VPCEndpoint')
    .find(({ properties }) => properties.ServiceName.endsWith(`.${service}`));
  if (!endpoint) return false;
  const { VpcEndpointType, RouteTableIds, PrivateDnsEnabled, SecurityGroupIds } = endpoint.properties;
  if (VpcEndpointType !== 'Gateway') {
    return PrivateDnsEnabled && admits(stack, SecurityGroupIds, network.SecurityGroupIds, 443);
  }
  const routes = stack.all('AWS::EC2::SubnetRouteTableAssociation').map(({ properties }) => properties);
  return network.SubnetIds.every((subnet) =>
    routes.some(({ SubnetId, RouteTableId }) => SubnetId === subnet && RouteTableIds.includes(RouteTableId)),
  );
}

function admits(stack, servers, clients, port) {
  const sendsAnywhere = (group) =>
    stack.at(group).properties.SecurityGroupEgress?.some(({ CidrIp }) => CidrIp === '0.0.0.0/0');
  return stack.all('AWS::EC2::SecurityGroupIngress').some(({ properties: rule }) => {
    const source = rule.SourceSecurityGroupId;
    return (
      servers.includes(rule.GroupId) && clients.includes(source) && rule.FromPort === port && sendsAnywhere(source)
    );
  });
}

/** Why AWS would refuse a call, or undefined if it would not. */
export function refusalOf(stack, lambda, action, resource) {
  const service = action.split(':')[0];
  if (!canReach(stack, lambda, service)) return `${lambda.id} has no route to ${service}`;
  if (!isAllowed(stack, lambda, action, resource)) return `${lambda.id} may not ${action} on ${resource}`;
  // Without this right, S3 answers 403 for a missing key, and "not there yet" looks like a failure.
  return action === 's3:GetObject' ? refusalOf(stack, lambda, 's3:ListBucket', resource.split('/')[0]) : undefined;
}

/** The IAM action and resource of a request to the loopback S3, SQS, SNS or Lambda. */
export function callOf(stack, { method, url, headers, body }) {
  const [, caller, service] = /Credential=([^/]+)\/[^/]+\/[^/]+\/([^/]+)/.exec(headers.authorization ?? '') ?? [];
  const lambda = stack.functions.find(({ name }) => name === caller);
  if (!lambda) return undefined;
  const { pathname, searchParams } = new URL(url, 'http://127.0.0.1');
  const path = decodeURIComponent(pathname).replace(/^\/|\/$/g, '');
  if (service === 'sqs') {
    const operation = headers['x-amz-target'].split('.')[1].replace(/Batch$/, '');
    return { lambda, action: `sqs:${operation}`, resource: stack.at(body.QueueUrl).arn };
  }
  if (service === 'sns') return { lambda, action: `sns:${body.Action.replace(/Batch$/, '')}`, resource: body.TopicArn };
  if (service === 'lambda')
    return { lambda, action: 'lambda:InvokeFunction', resource: stack.at(path.split('/')[2]).arn };
  return { lambda, action: `s3:${s3Action(method, path, searchParams)}`, resource: `arn:aws:s3:::${path}` };
}

function s3Action(method, path, query) {
  if (method === 'GET' || method === 'HEAD') return path.includes('/') ? 'GetObject' : 'ListBucket';
  if (method === 'DELETE') return query.has('uploadId') ? 'AbortMultipartUpload' : 'DeleteObject';
  return query.has('delete') ? 'DeleteObject' : 'PutObject';
}
