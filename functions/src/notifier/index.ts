import { type Channel, configuredWebhooks, deliverAlert } from '@solverbench/platform/alerts';
import { snsChannel } from '@solverbench/platform/sns';
import { dataStore, variable } from '../common/environment.ts';
import { eachMessage } from '../common/sqs-handler.ts';

/** A webhook that is configured wrongly fails its own deliveries, and not those of SNS. */
function webhooks(): Channel[] {
  try {
    return configuredWebhooks(process.env);
  } catch (error) {
    return [{ name: 'webhook', send: () => Promise.reject(error) }];
  }
}

const objects = dataStore();
const channels = [snsChannel(variable('SOLVERBENCH_ALERT_TOPIC')), ...webhooks()];

export const handler = eachMessage((message) => deliverAlert(objects, channels, message));
