/** Redis's refusals in plain words. */
import { codeOf, messageOf } from '../../../support/errors.js';
import { QUEUE } from './protocol.js';

const PERMISSIONS = `~${QUEUE.prefix}:* +@all -@dangerous`;

/** Each is tried on an error's code and message. Within a script, Redis puts other words before its own code. */
const CAUSES: readonly (readonly [sign: RegExp, cause: (message: string) => string])[] = [
  [/ECONNREFUSED/, () => 'nothing is listening there'],
  [/\bOOM\b/, () => 'it is full: raise its maxmemory, or free some of it'],
  [/\bREADONLY\b/, () => 'it is a read-only replica: give the address of its primary'],
  [/\b(CROSSSLOT|MOVED|CLUSTERDOWN)\b/, () => 'Redis Cluster is not supported: use a single Redis server'],
  [
    /\bNOPERM\b|user executing the script|ACL failure/,
    (message) => `its user needs the permissions ${PERMISSIONS} (${message.replace(/ script: .*/, '')})`,
  ],
  [
    /SELF_SIGNED|UNABLE_TO_(VERIFY|GET_ISSUER)/,
    (message) => `${message}: to trust a private authority, name its certificate in NODE_EXTRA_CA_CERTS`,
  ],
];

export function causeOf(error: unknown): string {
  const message = messageOf(error);
  return CAUSES.find(([sign]) => sign.test(`${codeOf(error)} ${message}`))?.[1](message) ?? message;
}

/** Whether Redis itself said no, as opposed to a connection that failed. */
export function isRefusal(error: unknown): boolean {
  return error instanceof Error && error.name === 'ReplyError';
}

/** Whether a refusal ends by itself, as when Redis reads its data after a restart. */
export function isPassing(error: unknown): boolean {
  return /^(LOADING|BUSY|TRYAGAIN|MASTERDOWN|UNBLOCKED)\b/.test(messageOf(error));
}
