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
import { isObject, type Json, type JsonObject } from '../../base/json.ts';
import { valueText } from '../../base/json-text.ts';
import { essenceOf } from '../../base/media-type.ts';
import { findResponse } from '../../spec/lookup.ts';
import type { Response } from '../../spec/model.ts';
import type { RouteMatch } from '../../spec/route.ts';
import { sameName } from '../parameters.ts';
import { recordBody } from './body.ts';
import { recordNamed } from './named-values.ts';
import { findSecrets, type SecretContext } from './secrets.ts';
import { literalRegex, placeholder, type Recording } from './stand-ins.ts';

/** These describe the bytes as they travelled, which a contract does not hold. */
const FRAMING = /^(?:content-(?:type|length|encoding)|transfer-encoding|cookie)$/i;
const MOST_NAME_LENGTH = 200;

export interface RecordingContext extends SecretContext {
  /** Without one, the contract is named after its operation and status. */
  name?: string;
}

/** A contract, or a part of one, in the YAML format's shape; or why the exchange has none. */
export type Recorded = { definition: JsonObject } | { reason: string };

/**
 * One exchange as a contract: no credentials, only the headers that matter, and matchers for what
 * changes from run to run. Bodies come with their content encodings undone. Nothing is checked.
 */
export function exchangeAsContract(
  exchange: { request: WireRequest; response: WireResponse },
  context: RecordingContext,
): Recorded {
  const { status } = exchange.response;
  if (status === 101) return { reason: 'it switched to another protocol' };
  const { route } = context;
  const secrets = findSecrets(exchange, context);
  const declared = route && findResponse(route.operation, status);
  const rejected = status === 401 || status === 403;
  const request = recordRequest(exchange.request, route, declared, {
    side: 'request',
    secrets,
    rejected,
  });
  if ('reason' in request) return request;
  const response = recordResponse(exchange.response, declared, {
    side: 'response',
    secrets,
    rejected: false,
  });
  if ('reason' in response) return response;

  const subject =
    route?.operation.operationId ?? `${exchange.request.method} ${request.definition.urlPath}`;
  const name = secrets.mask(context.name ?? `${subject} ${status}`).slice(0, MOST_NAME_LENGTH);
  return { definition: { name, request: request.definition, response: response.definition } };
}

function recordRequest(
  request: WireRequest,
  route: RouteMatch | undefined,
  answer: Response | undefined,
  recording: Recording,
): Recorded {
  const { parameters = [], selectors = [], requestBody } = route?.operation ?? {};
  const body = recordBody(request, requestBody?.content ?? [], recording);
  if ('reason' in body) return body;
  const matters = (place: 'header' | 'cookie', name: string): boolean =>
    recording.secrets.isName(name) ||
    [...parameters, ...selectors].some(
      (each) => each.in === place && sameName(place, each.name, name),
    );
  const choosesType =
    (answer?.content.length ?? 0) > 1 && headerValue(request.headers, 'accept') !== '*/*';
  const sentHeaders = meaningfulHeaders(request, (name) =>
    /^accept$/i.test(name) ? choosesType : !/^proxy-/i.test(name) && matters('header', name),
  );
  const sentCookies = headerValues(request.headers, 'cookie').flatMap(parseCookies);
  const { path, query: queryText } = splitUrl(request.url);

  const url = recordPath(path, route, recording);
  const query = recordNamed([...new URLSearchParams(queryText)], 'query', parameters, recording);
  const headers = recordNamed(sentHeaders, 'header', parameters, recording);
  const cookies = recordNamed(
    sentCookies.filter(([name]) => matters('cookie', name)),
    'cookie',
    parameters,
    recording,
  );
  const matchers = filled({
    url: url.matcher,
    queryParameters: query.matchers,
    headers: headers.matchers,
    cookies: cookies.matchers,
    body: body.matchers,
  });
  const definition = {
    method: request.method,
    urlPath: url.path,
    ...filled({ queryParameters: query.values, headers: headers.values, cookies: cookies.values }),
    ...(body.body !== undefined && { body: body.body }),
    ...filled({ matchers }),
  };
  return { definition };
}

function recordResponse(
  response: WireResponse,
  declared: Response | undefined,
  recording: Recording,
): Recorded {
  const body = recordBody(response, declared?.content ?? [], recording);
  if ('reason' in body) return body;
  const known = declared?.headers ?? [];
  const names = ['Location', ...known.map(({ name }) => name)];
  const sent = meaningfulHeaders(response, (name) =>
    names.some((each) => sameName('header', each, name)),
  );
  const headers = recordNamed(sent, 'header', known, recording);
  const definition = {
    status: response.status,
    ...filled({ headers: headers.values }),
    ...(body.body !== undefined && { body: body.body }),
    ...filled({ matchers: filled({ headers: headers.matchers, body: body.matchers }) }),
  };
  return { definition };
}

function meaningfulHeaders(
  { headers, body }: WireRequest | WireResponse,
  matters: (name: string) => boolean,
): HeaderList {
  const chosen = headers.filter(([name]) => !FRAMING.test(name) && matters(name));
  const contentType = body?.length ? headerValue(headers, 'content-type') : undefined;
  return contentType ? [['Content-Type', essenceOf(contentType)], ...chosen] : chosen;
}

/** Ids in a path stay as they are, since they pick what is answered. Credentials do not. */
function recordPath(
  path: string,
  route: RouteMatch | undefined,
  recording: Recording,
): { path: string; matcher: JsonObject } {
  const variables = [...(route?.pathValues ?? [])];
  const segments = path.split('/').map((text) => {
    const [name] = variables.find(([, value]) => value === text) ?? [];
    const isNamedSecret = name !== undefined && name !== 'key' && recording.secrets.isName(name);
    if (!isNamedSecret && !recording.secrets.areIn(text))
      return { text, regex: literalRegex(text) };
    const parameter = route?.operation.parameters.find(
      (each) => each.in === 'path' && each.name === name,
    );
    const value = placeholder(percentDecode(text), parameter?.schema, recording);
    return { text: encodeURIComponent(valueText(value)), regex: '[^/]+' };
  });
  const recorded = segments.map(({ text }) => text).join('/');
  if (recorded === path || recording.rejected) return { path: recorded, matcher: {} };
  return { path: recorded, matcher: { regex: segments.map(({ regex }) => regex).join('/') } };
}

/** Leaves out the sections that hold nothing. */
function filled(sections: Record<string, JsonObject | Json[]>): JsonObject {
  const sizeOf = (section: JsonObject | Json[]): number =>
    (isObject(section) ? Object.keys(section) : section).length;
  return Object.fromEntries(Object.entries(sections).filter(([, section]) => sizeOf(section) > 0));
}
