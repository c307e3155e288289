import { ignoreDamage, readDocument, writeDocument } from '../documents.ts';
import { reasonOf } from '../errors.ts';
import { objectKeys } from '../object-keys.ts';
import type { ObjectStore } from '../ports.ts';
import { type AlertMessage, alertMessage, type Channel, type Receipt } from './alert.ts';

export function readReceipt(objects: ObjectStore, id: string): Promise<Receipt | undefined> {
  return readDocument<Receipt>(objects, objectKeys.receipt(id)).catch(ignoreDamage);
}

/** Gives an alert to each channel that does not have it yet. It needs no database: the outcome goes into a receipt. */
export async function deliverAlert(
  objects: ObjectStore,
  channels: readonly Channel[],
  message: unknown,
): Promise<void> {
  alertMessage.parse(message);
  const { alert } = message as AlertMessage;
  const delivered = [...((await readReceipt(objects, alert.id))?.delivered ?? [])];
  const errors: string[] = [];
  for (const channel of channels.filter(({ name }) => !delivered.includes(name))) {
    await channel.send(alert).then(
      () => delivered.push(channel.name),
      (error) => errors.push(`${channel.name}: ${reasonOf(error)}`),
    );
  }
  await writeDocument<Receipt>(objects, objectKeys.receipt(alert.id), { delivered, error: errors.join('; ') || null });
}
