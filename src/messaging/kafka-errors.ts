import { codeOf, messageOf } from '../base/error.ts';
import { Refusal } from './failure.ts';

/** What KafkaJS adds to its errors. `type` is the protocol's name for the broker's answer. */
interface ClientError extends Error {
  type?: string;
  retriable?: boolean;
}

/** Answers that are about one topic or message. */
const REFUSALS = new Map([
  ['UNKNOWN_TOPIC_OR_PARTITION', 'the topic does not exist, and the broker did not create it'],
  ['INVALID_TOPIC_EXCEPTION', 'the name is not that of a topic that clients may use'],
  ['TOPIC_AUTHORIZATION_FAILED', 'this user may not use the topic'],
  ['MESSAGE_TOO_LARGE', 'the message is larger than the topic allows'],
]);

/** Answers which show that nothing was written, so that sending again makes no duplicate. */
const NOT_WRITTEN = new Set([
  'LEADER_NOT_AVAILABLE',
  'NOT_LEADER_FOR_PARTITION',
  'UNKNOWN_TOPIC_OR_PARTITION',
]);

function rootOf(error: unknown): ClientError {
  if (!(error instanceof Error)) return new Error(messageOf(error));
  return error.cause instanceof Error ? rootOf(error.cause) : error;
}

export function isTransient(error: unknown): boolean {
  return rootOf(error).retriable === true;
}

export function isLeaderPending(error: unknown): boolean {
  return NOT_WRITTEN.has(rootOf(error).type ?? '');
}

export function explain(error: unknown): Error {
  const root = rootOf(error);
  if (/compression not implemented/.test(root.message)) {
    return new Refusal(root.message, 'Have the producer use gzip or no compression.');
  }
  const refusal = REFUSALS.get(root.type ?? '');
  if (refusal) return new Refusal(refusal);
  // Node.js gives only a code when each address of a host has refused.
  const said = root.message.replace(/: $/, `: ${codeOf(root) ?? 'no reason given'}`);
  return new Error(said);
}
