import type { RequestPattern, ValuePattern } from '../../wiremock/model.ts';

/** One way to break an operation. A mapping cannot say "or" across places, so each has its own. */
export interface Breach {
  /** Unique within the operation. */
  key: string;
  /** What it asks beyond the route. A URL here takes the place of the route's. */
  request: RequestPattern;
  /** Called on first use, as it may read large schemas. */
  body?(): ValuePattern[];
}

/** Names a rule of the spec that no mapping holds requests to. */
export type NoteUnchecked = (rule: string) => void;

export const PLACE_KEYS = {
  query: 'queryParameters',
  header: 'headers',
  cookie: 'cookies',
} as const;

export const ABSENT: ValuePattern = { absent: true };
export const PRESENT: ValuePattern = { not: ABSENT };

/** WireMock wants at least two operands. */
export function allOf(patterns: ValuePattern[]): ValuePattern | undefined {
  return patterns.length > 1 ? { and: patterns } : patterns[0];
}

export function anyOf(patterns: ValuePattern[]): ValuePattern | undefined {
  return patterns.length > 1 ? { or: patterns } : patterns[0];
}
