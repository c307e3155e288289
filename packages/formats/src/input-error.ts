/** The user's input is at fault, and the message names the cause: exit code 2, or HTTP 400. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
}
