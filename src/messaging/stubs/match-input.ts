import { isCredentialName, MASK, maskJson, maskText } from '../../base/credentials.ts';
import type { Finding } from '../../base/finding.ts';
import { formatPath, type Json } from '../../base/json.ts';
import { previewJson } from '../../base/json-text.ts';
import { withRegexBudget } from '../../base/regex/guard.ts';
import type { Mismatch } from '../../contract/match/mismatch.ts';
import type { ContractMessage, MessageContract } from '../../contract/model.ts';
import type { BrokerMessage } from '../broker.ts';
import { matchMessage } from '../wire.ts';

export type Listening = MessageContract & { input: ContractMessage };

const DEFAULT_PRIORITY = 5;
const MOST_NEAR_MISSES = 3;
const MOST_DIFFERENCES = 5;
const PREVIEW_LENGTH = 120;

/** Those that wait for a message: by priority, and then in the order of their files. */
export function listeningContracts(contracts: MessageContract[]): Listening[] {
  const priorityOf = ({ priority = DEFAULT_PRIORITY }: Listening): number => priority;
  return contracts
    .filter((contract): contract is Listening => contract.input !== undefined)
    .sort((left, right) => priorityOf(left) - priorityOf(right));
}

export function findMatch(candidates: Listening[], message: BrokerMessage): Listening | undefined {
  return withRegexBudget(() =>
    candidates.find(({ input }) => matchMessage(input, message).length === 0),
  );
}

/** Names the nearest of the contracts that a message missed, and how it differs from each. */
export function describeMiss(
  candidates: Listening[],
  destination: string,
  message: BrokerMessage,
): Finding {
  const nearest = withRegexBudget(() =>
    candidates.map(({ name, input }) => ({ name, mismatches: matchMessage(input, message) })),
  )
    .sort((left, right) => left.mismatches.length - right.mismatches.length)
    .slice(0, MOST_NEAR_MISSES);
  const lines = nearest.flatMap(({ name, mismatches }) => [
    `missed "${name}"`,
    ...mismatches.slice(0, MOST_DIFFERENCES).map((mismatch) => `  ${describeMismatch(mismatch)}`),
  ]);
  return {
    code: 'message-unmatched',
    severity: 'warning',
    message: [`No contract matches a message on "${destination}".`, ...lines].join('\n  '),
    hint: 'Send what a contract describes, or add a contract for this message.',
  };
}

function describeMismatch({ path: [part, ...path], place, expected, actual }: Mismatch): string {
  const field = part === 'headers' ? `header ${path[0]}` : `body ${place ?? formatPath(path)}`;
  const isSecret = [...path, place ?? ''].some((name) => isCredentialName(String(name)));
  if (actual === undefined) return `${field}: expected ${isSecret ? MASK : expected}, got nothing`;
  if (isSecret) return `${field}: expected ${MASK}, got another value`;
  return `${field}: expected ${expected}, got ${preview(actual)}`;
}

function preview(value: Json): string {
  return previewJson(typeof value === 'string' ? maskText(value) : maskJson(value), PREVIEW_LENGTH);
}
