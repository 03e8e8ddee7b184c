import type { WireRequest } from '../base/http.ts';
import { isObject, type Json, member, type Path, valueAt } from '../base/json.ts';
import { tryParseJson, valueText } from '../base/json-text.ts';
import type {
  Body,
  ContractResponse,
  JsonPattern,
  Matcher,
  NamedValue,
  TemplatedValue,
} from './model.ts';
import { resolveReference } from './request-reference.ts';

/** The response with each templated value as it resolves for `request`, on both sides. */
export function resolveTemplates(
  response: ContractResponse,
  request: WireRequest,
): ContractResponse {
  const resolved = { ...response };
  for (const { at, parts } of response.templates ?? []) {
    const [section, ...path] = at;
    const value = resolveParts(parts, request);
    if (section === 'headers' || section === 'cookies') {
      resolved[section] = withNamedValue(resolved[section], path, valueText(value));
    } else if (resolved.body) {
      resolved.body = withBodyValue(resolved.body, path, value);
    }
  }
  return resolved;
}

/** A reference to something that the request lacks gives empty text, as in WireMock. */
export function resolveParts(parts: TemplatedValue['parts'], request: WireRequest): Json {
  const values = parts.map((part) => {
    const value = typeof part === 'string' ? part : resolveReference(part, request);
    return value === undefined ? '' : value;
  });
  const [only] = values;
  return values.length === 1 && only !== undefined ? only : values.map(valueText).join('');
}

function withNamedValue(values: NamedValue[], [name, index = 0]: Path, sent: string): NamedValue[] {
  const target = values.filter((value) => value.name === name)[Number(index)];
  return values.map((value) =>
    value === target ? { ...value, sent, accepts: follow(value.accepts, value.sent, sent) } : value,
  );
}

/** A matcher that demands the templated value moves with it. Any other stays. */
function follow(matcher: Matcher, before: Json | undefined, value: Json): Matcher {
  if (matcher.type === 'equalJson') {
    return { ...matcher, value: tryParseJson(valueText(value)) ?? value };
  }
  const demandsIt =
    matcher.type === 'equal' && valueText(matcher.value) === valueText(before ?? null);
  return demandsIt ? { ...matcher, value } : matcher;
}

function withBodyValue(body: Body, path: Path, value: Json): Body {
  const text = valueText(value);
  switch (body.kind) {
    case 'text':
      return { ...body, sent: text, accepts: follow(body.accepts, body.sent, text) };
    case 'xml':
      return { ...body, sent: text, accepts: body.accepts === body.sent ? text : body.accepts };
    case 'json':
      return {
        ...body,
        sent: withValueAt(body.sent, path, value),
        accepts: withPatternAt(body.accepts, body.sent, path, value),
      };
    default:
      return body;
  }
}

/** A copy of `root` with `value` at `path`. */
export function withValueAt(root: Json | undefined, [step, ...rest]: Path, value: Json): Json {
  if (step === undefined) return value;
  if (Array.isArray(root)) {
    return root.map((item, at) => (at === Number(step) ? withValueAt(item, rest, value) : item));
  }
  const object = isObject(root) ? root : {};
  return { ...object, [step]: withValueAt(member(object, String(step)), rest, value) };
}

function withPatternAt(
  pattern: JsonPattern,
  before: Json | undefined,
  [step, ...rest]: Path,
  value: Json,
): JsonPattern {
  if (pattern.kind === 'value') {
    if (step !== undefined) return pattern;
    return { kind: 'value', matcher: follow(pattern.matcher, before, value) };
  }
  if (pattern.kind === 'anything' || step === undefined) return pattern;
  const below = (inner: JsonPattern, key: string | number): JsonPattern =>
    String(key) === String(step)
      ? withPatternAt(inner, valueAt(before, [key]), rest, value)
      : inner;
  if (pattern.kind === 'array') return { kind: 'array', items: pattern.items.map(below) };
  const members = Array.from(pattern.members, ([key, inner]) => [key, below(inner, key)] as const);
  return { kind: 'object', members: new Map(members) };
}
