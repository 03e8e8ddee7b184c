import { encodePath, type HeaderList, type WireRequest } from '../base/http.ts';
import type { Json } from '../base/json.ts';
import { encodeBody } from './body/encode.ts';
import type { Content, Operation, Parameter, ParameterLocation, SecurityScheme } from './model.ts';
import { encodeParameter } from './parameters/encode.ts';
import type { Pair } from './parameters/style.ts';
import { parsePathTemplate } from './path-template.ts';

/** What a request says, typed and not yet written in any style. It need not be valid. */
export interface RequestValues {
  parameters: { parameter: Parameter; value: Json }[];
  body?: { content: Content; value: Json };
}

interface PlacedPair {
  in: ParameterLocation;
  pair: Pair;
}

const PLACEHOLDER = 'example-credential';

/** The values as a request with no base path. `credentials` adds placeholders for `security`. */
export function encodeRequest(
  operation: Operation,
  values: RequestValues,
  { credentials = false }: { credentials?: boolean } = {},
): WireRequest {
  const pairsIn = (location: ParameterLocation): Pair[] =>
    overridden(
      requestPairs(operation, values, location),
      credentials ? credentialsOf(operation) : [],
      location,
    );
  const query = pairsIn('query').map((pair) => pair.map(escapeText).join('='));
  const url = requestPath(operation, values) + (query.length > 0 ? `?${query.join('&')}` : '');
  const headers: HeaderList = pairsIn('header').map(([name, text]) => [name, headerText(text)]);
  const cookies = pairsIn('cookie').map(([name, text]) => `${name}=${cookieText(text)}`);
  if (cookies.length > 0) headers.push(['Cookie', cookies.join('; ')]);
  const { method } = operation;
  if (!values.body) return { method, url, headers };
  const { contentType, bytes } = encodeBody(values.body.content, values.body.value);
  return { method, url, headers: [...headers, ['Content-Type', contentType]], body: bytes };
}

/** The path with its variables filled in, percent-encoded. */
export function requestPath(operation: Operation, values: RequestValues): string {
  return fillPath(operation.path, new Map(requestPairs(operation, values, 'path')));
}

export function fillPath(template: string, texts: Map<string, string>): string {
  const segments = parsePathTemplate(template).map((segment) =>
    segment.map((part) =>
      'literal' in part ? encodePath(part.literal) : variableText(texts.get(part.variable) ?? '1'),
    ),
  );
  return `/${segments.map((parts) => parts.join('')).join('/')}`;
}

/** The names and texts of one location, with the route's selectors, not yet percent-encoded. */
export function requestPairs(
  operation: Operation,
  values: RequestValues,
  location: ParameterLocation,
): Pair[] {
  const pairs = values.parameters
    .filter(({ parameter }) => parameter.in === location)
    .flatMap(({ parameter, value }) => encodeParameter(parameter, value));
  const selectors = operation.selectors
    .filter(({ name, value }) => value !== undefined || !holds(pairs, name, location))
    .map(({ in: place, name, value = '' }): PlacedPair => ({ in: place, pair: [name, value] }));
  return overridden(pairs, selectors, location);
}

function overridden(pairs: Pair[], others: PlacedPair[], location: ParameterLocation): Pair[] {
  const winners = others.filter((other) => other.in === location).map(({ pair }) => pair);
  return [...pairs.filter(([name]) => !holds(winners, name, location)), ...winners];
}

function holds(pairs: Pair[], name: string, location: ParameterLocation): boolean {
  const fold = (text: string): string => (location === 'header' ? text.toLowerCase() : text);
  return pairs.some(([key]) => fold(key) === fold(name));
}

/** Those of the first alternative that asks for any. Of two that share a header, the first. */
function credentialsOf({ security }: Operation): PlacedPair[] {
  const requirements = security.find((alternative) => alternative.length > 0) ?? [];
  const all = requirements.flatMap(({ scheme }) => credentialFor(scheme) ?? []);
  return all.filter(
    (one, index) =>
      all.findIndex((other) => other.in === one.in && other.pair[0] === one.pair[0]) === index,
  );
}

function credentialFor(scheme: SecurityScheme): PlacedPair | undefined {
  if (scheme.type === 'mutualTLS') return undefined;
  if (scheme.type === 'apiKey') return { in: scheme.in, pair: [scheme.name, PLACEHOLDER] };
  const name = scheme.type === 'http' ? scheme.scheme : 'bearer';
  const token = name === 'basic' ? btoa(`user:${PLACEHOLDER}`) : PLACEHOLDER;
  const title = name.charAt(0).toUpperCase() + name.slice(1);
  return { in: 'header', pair: ['Authorization', `${title} ${token}`] };
}

function escapeText(text: string): string {
  return encodeURIComponent(Buffer.from(text).toString());
}

/** The delimiters of the path styles stay as they are. */
function variableText(text: string): string {
  return escapeText(text).replace(/%(?:2C|3B|3D)/g, decodeURIComponent);
}

export function headerText(text: string): string {
  return text.trim().replace(/[^\t\x20-\x7e]/gu, escapeText);
}

export function cookieText(text: string): string {
  return text.replace(/[^\x21-\x7e]|[";\\]/gu, escapeText);
}
