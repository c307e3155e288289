import { aws_ec2 as ec2 } from 'aws-cdk-lib';
import { Construct } from 'constructs';
import { logGroup } from './log-group.ts';

/**
 * Isolated subnets for the database and the functions that use it. There is no route to the internet: a function here
 * reaches S3, and the services given to `addEndpoint`, and nothing else.
 */
export class Network extends Construct {
  readonly vpc: ec2.IVpc;
  /** The security group of every function in the network. */
  readonly functions: ec2.ISecurityGroup;

  constructor(scope: Construct, id: string) {
    super(scope, id);
    this.vpc = new ec2.Vpc(this, 'Vpc', {
      maxAzs: 2,
      natGateways: 0,
      subnetConfiguration: [{ name: 'Isolated', subnetType: ec2.SubnetType.PRIVATE_ISOLATED }],
      gatewayEndpoints: { S3: { service: ec2.GatewayVpcEndpointAwsService.S3 } },
    });
    this.vpc.addFlowLog('Rejected', {
      trafficType: ec2.FlowLogTrafficType.REJECT,
      destination: ec2.FlowLogDestination.toCloudWatchLogs(logGroup(this, 'FlowLogs')),
    });
    this.functions = new ec2.SecurityGroup(this, 'Functions', { vpc: this.vpc, description: 'Lambda functions' });
  }

  /** Lets the functions reach a service. Each endpoint is billed by the hour, so one is added only when needed. */
  addEndpoint(service: ec2.InterfaceVpcEndpointAwsService): void {
    const id = `${service.shortName}-endpoint`;
    if (this.vpc.node.tryFindChild(id)) return;
    this.vpc.addInterfaceEndpoint(id, { service, open: false }).connections.allowDefaultPortFrom(this.functions);
  }
}
