import type { Path } from '../../base/json.ts';
import { plural } from '../../base/plural.ts';
import type { Problem } from '../../check/exchange.ts';
import type { Mismatch } from '../../contract/match/body.ts';
import type { ContractMessage } from '../../contract/model.ts';
import type { BrokerMessage } from '../../messaging/broker.ts';
import { bodyHint, describeMismatch } from '../compare.ts';
import { placedMatchers } from '../placed-matchers.ts';

const MOST_MESSAGES = 5;
const MOST_DIFFERENCES = 5;
/** A body of another kind altogether is further off than one with many wrong fields. */
const WHOLE_BODY_DISTANCE = 1000;

/** A message that arrived and did not match. */
export interface Miss {
  /** In the order of arrival, from 1. */
  number: number;
  message: BrokerMessage;
  mismatches: Mismatch[];
  /** Where the contract has what the message first departs from. */
  path: Path;
}

export function missOf(
  expected: ContractMessage,
  found: Pick<Miss, 'number' | 'message' | 'mismatches'>,
): Miss {
  const [{ matcher, path = [] } = {}] = found.mismatches;
  const written = matcher && placedMatchers(expected, 'outputMessage').get(matcher);
  return { ...found, path: written ?? ['outputMessage', ...path] };
}

/** The few that are worth showing, nearest first. */
export function nearestOf(misses: Miss[]): Miss[] {
  return misses
    .toSorted((left, right) => distanceOf(left) - distanceOf(right))
    .slice(0, MOST_MESSAGES);
}

function distanceOf({ mismatches }: Miss): number {
  return mismatches.reduce((sum, { path, place, actual }) => {
    if (path.length === 1 && place === undefined) return sum + WHOLE_BODY_DISTANCE;
    return sum + (actual === undefined ? 2 : 1);
  }, 0);
}

export interface Wait {
  destination: string;
  timeout: number;
  arrived: number;
  nearest: Miss[];
  /** What to try where nothing arrived. */
  silenceHint: string;
}

/** They share one place, so that a report in file order keeps the nearest first. */
export function timeoutProblems(wait: Wait): Problem[] {
  const { destination, timeout, arrived, nearest, silenceHint } = wait;
  const common = {
    severity: 'error',
    path: nearest[0]?.path ?? ['outputMessage', 'sentTo'],
  } as const;
  const span = `on ${JSON.stringify(destination)} within ${timeout} ms`;
  const code = 'message-timeout';
  if (arrived === 0) {
    return [{ ...common, code, message: `No message arrived ${span}.`, hint: silenceHint }];
  }
  const shown = arrived > nearest.length ? ` The nearest ${nearest.length} follow.` : '';
  const message = `No matching message arrived ${span}, but ${plural(arrived, 'other')} did.${shown}`;
  return [
    { ...common, code, message, hint: 'Mend the producer, or agree on a new contract.' },
    ...nearest.map((miss) => ({
      ...common,
      code: 'message-mismatch',
      message: `Message ${miss.number} of ${arrived}: ${describeMiss(miss)}.`,
      hint: bodyHint(Buffer.from(miss.message.body)),
    })),
  ];
}

function describeMiss({ mismatches }: Miss): string {
  const shown = mismatches.slice(0, MOST_DIFFERENCES).map((mismatch) => {
    const [section, ...path] = mismatch.path;
    return describeMismatch(section === 'body' ? 'body' : 'header', { ...mismatch, path });
  });
  const rest = mismatches.length - shown.length;
  return [...shown, ...(rest > 0 ? [`and ${rest} more`] : [])].join('; ');
}
