import { App, type AppProps, type CfnElement, Stack, Validations } from 'aws-cdk-lib';
import { AwsSolutionsChecks } from 'cdk-nag';
import type { IConstruct } from 'constructs';

const FLAGS = {
  // Without this the CloudFormation validator only warns.
  '@aws-cdk/core:validateAgainstDefaultRules': true,
  '@aws-cdk/core:checkSecretUsage': true,
  '@aws-cdk/aws-iam:minimizePolicies': true,
  '@aws-cdk/aws-s3:publicAccessBlockedByDefault': true,
  'aws:cdk:enable-path-metadata': true,
};

/** An app whose `synth()` throws on any finding of cdk-nag or the CloudFormation validator. */
export function createApp({ context, ...props }: AppProps = {}): App {
  const app = new App({ analyticsReporting: false, autoSynth: false, context: { ...FLAGS, ...context }, ...props });
  Validations.of(app).addPlugins(new AwsSolutionsChecks(app));
  return app;
}

/** Accepts findings of cdk-nag within a construct: each key is a rule such as `S1`, and its value the reason. */
export function acknowledge(scope: IConstruct, reasons: Readonly<Record<string, string>>): void {
  for (const [rule, reason] of Object.entries(reasons)) {
    Validations.of(scope).acknowledge({ id: `AwsSolutions-${rule}`, reason });
  }
}

/** How cdk-nag writes a resource's ARN in the id of a finding. */
export function arnInFinding(resource: IConstruct): string {
  const stack = Stack.of(resource);
  return `<${stack.resolve(stack.getLogicalId(resource.node.defaultChild as CfnElement))}.Arn>`;
}
