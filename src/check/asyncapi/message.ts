import type { Json } from '../../base/json.ts';
import { essenceOf } from '../../base/media-type.ts';
import type { ContractMessage } from '../../contract/model.ts';
import type { Schema } from '../../schema/model.ts';
import { validate } from '../../schema/validate.ts';
import type { Message } from '../../spec/asyncapi/model.ts';
import { undeclaredBody } from '../body.ts';
import { checkInBody } from '../matchers.ts';
import { directionOf, type Problem, type Side } from '../problem.ts';
import { type IsPlaceholder, placeholdersAt, withoutPlaceholders } from '../supplied.ts';
import { checkHeaderMatchers, checkHeaders, headersValue } from './headers.ts';
import { checkContentType, checkPayload, readPayload } from './payload.ts';

/** How well a contract's message fits a declared one. */
export interface Fit {
  problems: Problem[];
  /** It misses the very type, or a constant such as an event's name: another message is meant. */
  isOtherKind?: boolean;
}

interface Comparison {
  sent: ContractMessage;
  declared: Message;
  side: Side;
  isPlaceholder: IsPlaceholder;
}

export function fitMessage(sent: ContractMessage, declared: Message, side: Side): Fit {
  const isPlaceholder = placeholdersAt((sent.supplied ?? []).map(({ at }) => [side, ...at]));
  const comparison = { sent, declared, side, isPlaceholder };
  const parts = [fitHeaders(comparison), fitPayload(comparison)];
  return {
    problems: [
      ...withoutPlaceholders(checkContentType(sent, declared, side), isPlaceholder),
      ...parts.flatMap(({ problems }) => problems),
    ],
    isOtherKind: parts.some(({ isOtherKind }) => isOtherKind),
  };
}

/** One that has no error, else one of the same kind, and then the one with the fewest faults. */
export function closestFit<Candidate extends Fit>(fits: Candidate[]): Candidate | undefined {
  const rank = ({ problems, isOtherKind }: Fit): number => {
    if (problems.every(({ severity }) => severity !== 'error')) return 0;
    return isOtherKind ? 2 : 1;
  };
  return fits.toSorted(
    (left, right) => rank(left) - rank(right) || left.problems.length - right.problems.length,
  )[0];
}

function fitHeaders({ sent: { headers }, declared, side, isPlaceholder }: Comparison): Fit {
  if (declared.headers && 'foreignFormat' in declared.headers) {
    return { problems: [foreignSchema(side, 'headers', declared.headers.foreignFormat)] };
  }
  const schema = declared.headers?.schema;
  const problems = withoutPlaceholders(checkHeaders(headers, schema, side), isPlaceholder);
  if (!schema) return { problems };
  return {
    problems: [...problems, ...checkHeaderMatchers(headers, schema, side, isPlaceholder)],
    isOtherKind: missesKind(schema, headersValue(headers, schema), side),
  };
}

function fitPayload({ sent, declared, side, isPlaceholder }: Comparison): Fit {
  if (!declared.payload) return { problems: sent.body ? [undeclaredBody(side)] : [] };
  if ('foreignFormat' in declared.payload) {
    return { problems: [foreignSchema(side, 'body', declared.payload.foreignFormat)] };
  }
  const { schema } = declared.payload;
  const payload = readPayload(sent, declared, schema);
  const { content, decoded } = payload;
  return {
    problems: [
      ...withoutPlaceholders(checkPayload(payload, side), isPlaceholder),
      ...checkInBody(sent.body, content, side, isPlaceholder),
    ],
    isOtherKind: decoded && ('value' in decoded ? missesKind(schema, decoded.value, side) : true),
  };
}

function missesKind(schema: Schema, value: Json, side: Side): boolean {
  return validate(schema, value, directionOf(side)).some(
    ({ keyword, path, allowed }) =>
      allowed?.length === 1 || (keyword === 'type' && path.length === 0),
  );
}

function foreignSchema(side: Side, section: 'headers' | 'body', format: string): Problem {
  return {
    code: section === 'body' ? 'payload-unchecked' : 'headers-unchecked',
    severity: 'warning',
    message: `Nothing checks the ${side} ${section}: the schema is in ${essenceOf(format)}.`,
    hint: 'Only JSON Schema is read. Describe the message in it to have it checked.',
    path: [side, section],
    part: 'key',
  };
}
