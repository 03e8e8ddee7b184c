import {
  basicPassword,
  isCredentialName,
  MASK,
  maskUrl,
  namedScalars,
} from '../../base/credentials.ts';
import {
  type HeaderList,
  headerValue,
  headerValues,
  parseCookies,
  percentDecode,
  splitUrl,
  type WireRequest,
  type WireResponse,
} from '../../base/http.ts';
import { isNumber, type Json } from '../../base/json.ts';
import { tryParseJson } from '../../base/json-text.ts';
import { mediaKind } from '../../base/media-type.ts';
import type { Api } from '../../spec/model.ts';
import type { RouteMatch } from '../../spec/route.ts';

/** A shorter value turns up in other text by chance. */
const LEAST_TRACED_LENGTH = 8;
const MOST_TRACED = 200;
const JWT = /\beyJ[\w-]{8,}\.[\w-]{8,}\./;

export interface SecretContext {
  route?: RouteMatch;
  /** Lower-case names that hold credentials, beside the usual ones. */
  credentialNames: ReadonlySet<string>;
}

/** The credentials of one exchange, known by their names and traced to wherever they recur. */
export interface Secrets {
  isName(name: string): boolean;
  areIn(text: string): boolean;
  mask(text: string): string;
}

/** The names of the API keys that the specs' operations ask for. */
export function schemeNames(apis: Api[]): Set<string> {
  const requirements = apis
    .flatMap((api) => api.operations)
    .flatMap(({ security }) => security.flat());
  return new Set(
    requirements.flatMap(({ scheme }) =>
      scheme.type === 'apiKey' ? scheme.name.toLowerCase() : [],
    ),
  );
}

export function findSecrets(
  { request, response }: { request: WireRequest; response?: WireResponse },
  { route, credentialNames }: SecretContext,
): Secrets {
  const isName = (name: string): boolean =>
    !/^access-control-/i.test(name) &&
    (isCredentialName(name) || credentialNames.has(name.toLowerCase()));
  // `/settings/{key}` names a resource.
  const inPath = [...(route?.pathValues ?? [])].filter(([name]) => name !== 'key');
  const pairs = [
    ...inPath,
    ...new URLSearchParams(splitUrl(request.url).query),
    ...namedValues(request),
    ...(response ? namedValues(response) : []),
  ];
  const found = pairs.filter(([name]) => isName(name)).flatMap(([, value]) => spellings(value));
  const values = [...new Set(found)]
    .filter((value) => value.length >= LEAST_TRACED_LENGTH)
    .slice(0, MOST_TRACED)
    .sort((left, right) => right.length - left.length);
  const isSignedUrl = (text: string): boolean =>
    /^(?:\w+:\/)?\/\S*$/.test(text) && maskUrl(text) !== text.replace(/\?$/, '');
  return {
    isName,
    areIn: (text) =>
      JWT.test(text) || isSignedUrl(text) || values.some((value) => text.includes(value)),
    mask: (text) => values.reduce((masked, value) => masked.replaceAll(value, MASK), text),
  };
}

function namedValues({ headers, body }: WireRequest | WireResponse): HeaderList {
  const cookies = [
    ...headerValues(headers, 'cookie').flatMap(parseCookies),
    ...headerValues(headers, 'set-cookie').flatMap((line) => parseCookies(line).slice(0, 1)),
  ].map(([, value]): [string, string] => ['cookie', value]);
  const isForm = mediaKind(headerValue(headers, 'content-type') ?? '') === 'form';
  const text = body?.toString() ?? '';
  const fields = isForm ? new URLSearchParams(text) : leaves(tryParseJson(text) ?? null);
  return [...headers, ...cookies, ...fields];
}

function leaves(json: Json): HeaderList {
  return namedScalars(json)
    .filter(([, value]) => typeof value === 'string' || isNumber(value))
    .map(([name, value]) => [name, String(value)]);
}

function spellings(value: string): string[] {
  const [, scheme = '', token = value] = /^(\w+) (\S+)$/.exec(value) ?? [];
  const password = /^basic$/i.test(scheme) ? basicPassword(token) : '';
  return [token, percentDecode(token), encodeURIComponent(Buffer.from(token).toString()), password];
}
