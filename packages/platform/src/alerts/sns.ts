import { PublishCommand, SNSClient } from '@aws-sdk/client-sns';
import type { Channel } from './alert.ts';

const LONGEST_SUBJECT = 99;

/** Publishes alerts to a topic: a line of text to e-mail and SMS subscribers, and JSON to all others. */
export function snsChannel(topicArn: string): Channel {
  const client = new SNSClient({});
  return {
    name: 'sns',
    async send(alert) {
      const Subject = `Regression: ${alert.text}`.replace(/[^ -~]/g, '?').slice(0, LONGEST_SUBJECT);
      const Message = JSON.stringify({ default: JSON.stringify(alert), email: alert.text, sms: alert.text });
      await client.send(new PublishCommand({ TopicArn: topicArn, Subject, Message, MessageStructure: 'json' }));
    },
  };
}
