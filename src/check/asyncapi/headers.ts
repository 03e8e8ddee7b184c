import { maskComplaint } from '../../base/credentials.ts';
import { formatPath, type Json } from '../../base/json.ts';
import { suggest } from '../../base/suggest.ts';
import type { NamedValue } from '../../contract/model.ts';
import type { Schema } from '../../schema/model.ts';
import { declaredProperties, schemasAt } from '../../schema/navigate.ts';
import { undeclaredFields } from '../../schema/undeclared.ts';
import { type Violation, validate } from '../../schema/validate.ts';
import { schemaOfMember } from '../../spec/body/schema-hints.ts';
import { typeTree } from '../../spec/parameters/typed.ts';
import { requires } from '../body-matchers.ts';
import { checkSite } from '../matcher-fit.ts';
import { directionOf, type Problem, type Side } from '../problem.ts';
import type { IsPlaceholder } from '../supplied.ts';
import { isSurplus, subjectOf, violationHint } from '../value.ts';

export const CONTENT_TYPE = /^content[-_]?type$/i;
/** What brokers and their clients define. An AsyncAPI document must leave these out. */
const PROTOCOL_HEADER =
  /^(?:kafka_|amqp_|jms|(?:correlation|message)[-_]?id$|reply[-_]?to$|trace(?:parent|state)$|__TypeId__$)/i;

/** The application headers as one object, typed by its schema. */
export function headersValue(headers: NamedValue[], schema: Schema | undefined): Json {
  const declared = schema && declaredProperties(schema);
  const texts = new Map<string, string>();
  for (const { name, sent } of headers) {
    const isDeclared = schema && (declared?.has(name) || requires(schema, name));
    const isProtocol = CONTENT_TYPE.test(name) || PROTOCOL_HEADER.test(name);
    if (sent !== undefined && (isDeclared || !isProtocol)) texts.set(name, sent);
  }
  return typeTree(schema ?? {}, texts);
}

/** Names are compared with their case, as brokers keep it. */
export function checkHeaders(
  headers: NamedValue[],
  schema: Schema | undefined,
  side: Side,
): Problem[] {
  const value = headersValue(headers, schema);
  const undeclared = (name: string, declared: string[]): Problem => ({
    code: 'header-undeclared',
    severity: 'warning',
    message: `The spec does not declare the ${side} header "${name}".`,
    hint: suggest(name, declared) ?? 'Declare it in the spec, or remove it.',
    path: [side, 'headers', name],
    part: 'key',
  });
  if (!schema) return Object.keys(value ?? {}).map((name) => undeclared(name, []));
  const direction = directionOf(side);
  return [
    ...validate(schema, value, direction).map((each) => violationProblem(each, value, side)),
    ...undeclaredFields(schema, value, direction)
      .filter(({ path }) => path.length === 1)
      .map(({ path, declared }) => undeclared(String(path[0]), declared)),
  ];
}

function violationProblem(violation: Violation, headers: Json, side: Side): Problem {
  const [name] = subjectOf(violation);
  const [owner, ...below] = violation.path;
  const path = [side, 'headers', ...(name === undefined ? [] : [name])];
  const hint = violationHint(violation, headers);
  if (owner === undefined && violation.keyword === 'required') {
    const message = `The spec requires the ${side} header "${name}", which is missing.`;
    return { code: 'header-missing', severity: 'error', message, hint, path, missing: true };
  }
  const subject = owner === undefined ? `set of ${side} headers` : `${side} header "${owner}"`;
  const inside = below.length > 0 ? ` at ${formatPath(below)}` : '';
  return {
    code: 'header-invalid',
    severity: 'error',
    message: `The ${subject}${inside} ${maskComplaint(violation.message, path)}.`,
    hint,
    path,
    part: isSurplus(violation) ? 'key' : 'value',
  };
}

export function checkHeaderMatchers(
  headers: NamedValue[],
  schema: Schema,
  side: Side,
  isPlaceholder: IsPlaceholder,
): Problem[] {
  return headers.flatMap(({ name, sent, accepts }) => {
    // With nothing sent, a required header has been reported as missing.
    if (accepts.type === 'absent') return [];
    const site = {
      side,
      matcher: accepts,
      subject: `the ${side} header "${name}"`,
      path: [side, 'headers', name],
      schemas: schemasAt(schema, [name]),
      required: requires(schema, name),
      sent,
      decode: (text: string) => typeTree(schemaOfMember(schema, name), text),
    };
    return checkSite(site, isPlaceholder);
  });
}
