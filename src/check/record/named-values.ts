import type { HeaderList } from '../../base/http.ts';
import { type JsonObject, member, setMember } from '../../base/json.ts';
import { valueText } from '../../base/json-text.ts';
import { PREDEFINED } from '../../contract/definition/predefined.ts';
import type { Parameter } from '../../spec/model.ts';
import { sameName } from '../parameters.ts';
import { literalRegex, placeholder, type Recording, volatileKind } from './stand-ins.ts';

const PER_RESPONSE = /^(?:date|etag|expires|last-modified|age|retry-after)$|rate-?limit/i;
const PER_EXCHANGE = /(?:request|correlation|trace)-?id$|^traceparent$|^idempotency-key$/i;
const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/i;
/** What is no secret in a credential: the scheme of an Authorization, or a cookie's name. */
const PUBLIC_PREFIX = { authorization: /^[A-Za-z]{1,16} /, 'set-cookie': /^[^=;]+=/ };

type Place = 'query' | 'header' | 'cookie';

/** Parameters, headers or cookies in a contract's shape, with the matchers that they need. */
export function recordNamed(
  pairs: HeaderList,
  place: Place,
  declared: Parameter[],
  recording: Recording,
): { values: JsonObject; matchers: JsonObject[] } {
  const values: JsonObject = {};
  const regexes = new Map<string, string>();
  for (const [sentName, sent] of pairs) {
    const parameter = declared.find(
      (each) => each.in === place && sameName(place, each.name, sentName),
    );
    const name = parameter?.name ?? (place === 'header' ? titleCase(sentName) : sentName);
    const isSecret =
      place === 'cookie' || recording.secrets.isName(name) || recording.secrets.areIn(sent);
    const { text, regex } = isSecret
      ? standIn(name, sent, parameter, recording)
      : { text: sent, regex: volatileRegex(name, sent, place, recording) };
    const earlier = member(values, name);
    setMember(values, name, earlier === undefined ? text : [earlier, text].flat());
    // One matcher covers every value of a repeated name.
    if (earlier !== undefined && regexes.get(name) !== regex) regexes.set(name, '.*');
    else if (regex !== undefined) regexes.set(name, regex);
  }
  const matchers = [...regexes].map(
    ([key, regex]): JsonObject =>
      place === 'query' ? { key, type: 'matching', value: regex } : { key, regex },
  );
  return { values, matchers };
}

function standIn(
  name: string,
  sent: string,
  parameter: Parameter | undefined,
  recording: Recording,
): { text: string; regex?: string } {
  const prefix = member(PUBLIC_PREFIX, name.toLowerCase())?.exec(sent)?.[0] ?? '';
  const value = placeholder(sent, prefix ? undefined : parameter?.schema, recording);
  const text = prefix + valueText(value);
  if (recording.rejected) return { text };
  return { text, regex: Number.isInteger(value) ? '-?[0-9]+' : `${literalRegex(prefix)}.+` };
}

function volatileRegex(
  name: string,
  text: string,
  place: Place,
  { side }: Recording,
): string | undefined {
  const kind = volatileKind(text);
  // An id in a query picks what is answered.
  if (kind) return kind === 'uuid' && place === 'query' ? undefined : PREDEFINED[kind].pattern;
  if (place !== 'header' || text === '') return undefined;
  if (PER_EXCHANGE.test(name) || (side === 'response' && PER_RESPONSE.test(name))) {
    return /^\d+$/.test(text) ? '[0-9]+' : '.+';
  }
  if (side === 'request') return undefined;
  if (/^location$/i.test(name)) return '.+';
  return UUID.test(text)
    ? text.split(UUID).map(literalRegex).join(PREDEFINED.uuid.pattern)
    : undefined;
}

function titleCase(name: string): string {
  return name.toLowerCase().replace(/\b[a-z]/g, (letter) => letter.toUpperCase());
}
