import { isUtf8 } from 'node:buffer';
import { headerValue, type WireRequest, type WireResponse } from '../../base/http.ts';
import {
  formatPath,
  isNumber,
  isObject,
  type Json,
  type JsonObject,
  type Path,
} from '../../base/json.ts';
import { stringifyJson, tryParseJson, valueText } from '../../base/json-text.ts';
import { mediaKind } from '../../base/media-type.ts';
import type { Schema } from '../../schema/model.ts';
import { schemasAt } from '../../schema/navigate.ts';
import type { Content } from '../../spec/model.ts';
import { contentFor } from '../body.ts';
import { literalRegex, placeholder, type Recording, volatileKind } from './stand-ins.ts';

export type RecordedBody = { body?: Json; matchers: JsonObject[] } | { reason: string };

/** A place in a JSON body, and the matcher that it needs, if any. */
interface Place {
  path: Path;
  matcher?: JsonObject;
}

export function recordBody(
  message: WireRequest | WireResponse,
  contents: Content[],
  recording: Recording,
): RecordedBody {
  if (!message.body?.length) return { matchers: [] };
  const { side, secrets } = recording;
  const kind = mediaKind(headerValue(message.headers, 'content-type') ?? 'text/plain');
  if (kind === 'multipart' || kind === 'binary' || !isUtf8(message.body)) {
    return { reason: `the ${side} body is multipart, binary or not UTF-8` };
  }
  const text = message.body.toString();
  const schema = contentFor(contents, message)?.schema;
  if (kind === 'form') return recordForm(text, schema, recording);
  const json = kind === 'json' ? tryParseJson(text) : undefined;
  if (isObject(json) || Array.isArray(json)) return recordJson(json, schema, recording);
  const namesSecret = (text.match(/[\w-]+/g) ?? []).some(secrets.isName);
  if (namesSecret || secrets.areIn(text)) {
    return { reason: `the ${side} body is text that may hold a credential` };
  }
  return { body: text, matchers: [] };
}

function recordJson(root: Json, schema: Schema | undefined, recording: Recording): RecordedBody {
  const { secrets, rejected } = recording;
  const places: Place[] = [];
  let hasSecretKey = false;
  const copyScalar = (value: Json, place: Place, isNamedSecret: boolean): Json => {
    const canBeSecret = isNumber(value) || (typeof value === 'string' && value !== '');
    if (canBeSecret && (isNamedSecret || secrets.areIn(String(value)))) {
      const [own] = schema ? schemasAt(schema, place.path, root) : [];
      // The spec has published these.
      if (own?.enum) return value;
      if (!rejected) place.matcher = { type: 'by_type' };
      return placeholder(value, own, recording);
    }
    const predefined = volatileKind(value);
    if (predefined) place.matcher = { type: 'by_regex', predefined };
    return value;
  };
  const copy = (value: Json, path: Path, isNamedSecret: boolean): Json => {
    const place: Place = { path };
    places.push(place);
    if (Array.isArray(value))
      return value.map((item, at) => copy(item, [...path, at], isNamedSecret));
    if (isObject(value)) {
      hasSecretKey ||= Object.keys(value).some((key) => !secrets.isName(key) && secrets.areIn(key));
      const members = Object.entries(value).map(([key, item]) => [
        key,
        copy(item, [...path, key], isNamedSecret || secrets.isName(key)),
      ]);
      return Object.fromEntries(members);
    }
    return copyScalar(value, place, isNamedSecret);
  };
  const body = copy(root, [], false);
  if (hasSecretKey) return { reason: `a key of the ${recording.side} body is a credential` };
  return { body, matchers: bodyMatchers(places) };
}

/** One wildcard path where all the items of an array agree, else a path for each. */
function bodyMatchers(places: Place[]): JsonObject[] {
  const groups = new Map<string, Place[]>();
  for (const place of places) {
    const steps = place.path.map((step) =>
      typeof step === 'number' ? '[*]' : formatPath([step]).slice(1),
    );
    const wildcard = `$${steps.join('')}`;
    const group = groups.get(wildcard) ?? [];
    group.push(place);
    groups.set(wildcard, group);
  }
  return [...groups].flatMap(([wildcard, group]): JsonObject[] => {
    const shared = group[0]?.matcher;
    const agrees = ({ matcher }: Place): boolean =>
      stringifyJson(matcher) === stringifyJson(shared);
    if (shared && group.every(agrees)) return [{ path: wildcard, ...shared }];
    return group.flatMap(({ path, matcher }) =>
      matcher ? [{ path: formatPath(path), ...matcher }] : [],
    );
  });
}

/** A form is compared as whole text, so one regex covers it. */
function recordForm(text: string, schema: Schema | undefined, recording: Recording): RecordedBody {
  const { secrets, rejected } = recording;
  const fields = text.split('&').map((pair) => {
    const [[name, value] = ['', '']] = new URLSearchParams(pair);
    const isSecret = name.split(/[[\]]/).some(secrets.isName) || secrets.areIn(value);
    if (!isSecret) return { pair, regex: literalRegex(pair) };
    const [own] = schema ? schemasAt(schema, [name]) : [];
    const key = pair.split('=', 1)[0] ?? '';
    const standIn = encodeURIComponent(valueText(placeholder(value, own, recording)));
    return { pair: `${key}=${standIn}`, regex: `${literalRegex(key)}=[^&]*` };
  });
  const body = fields.map(({ pair }) => pair).join('&');
  const value = fields.map(({ regex }) => regex).join('&');
  return { body, matchers: body === text || rejected ? [] : [{ type: 'by_regex', value }] };
}
