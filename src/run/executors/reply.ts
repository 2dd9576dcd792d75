/** What comes back from a job. */
import { InputError, messageOf } from '../../support/errors.js';

/** A job's result or its error, as plain data: an error loses its class on the way between threads or machines. */
export type Reply = { result: Uint8Array } | { failure: string; isBadInput: boolean };

export function failureReply(error: unknown): Reply {
  return { failure: messageOf(error), isBadInput: error instanceof InputError };
}

export function resultOf(reply: Reply): Uint8Array {
  if ('result' in reply) return reply.result;
  throw reply.isBadInput ? new InputError(reply.failure) : new Error(reply.failure);
}
