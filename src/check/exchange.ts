import {
  forbidsBody,
  headerValues,
  parseCookies,
  percentDecode,
  splitUrl,
  type WireRequest,
  type WireResponse,
} from '../base/http.ts';
import { mediaKind } from '../base/media-type.ts';
import { findResponse } from '../spec/lookup.ts';
import type { Content, Operation, ParameterLocation } from '../spec/model.ts';
import type { RouteMatch } from '../spec/route.ts';
import { checkBody, checkMediaType } from './body.ts';
import { checkParameters, type ParameterGroup } from './parameters.ts';
import type { Problem } from './problem.ts';

export type { Problem } from './problem.ts';

/** All the ways in which a request breaks its operation. Credentials are not asked for. */
export function checkRequest(route: RouteMatch, request: WireRequest): Problem[] {
  const { operation } = route;
  const pairsByLocation: Record<ParameterLocation, ParameterGroup['pairs']> = {
    path: [...route.pathValues].map(([name, value]) => [name, percentDecode(value)]),
    query: [...new URLSearchParams(splitUrl(request.url).query)],
    header: request.headers,
    cookie: headerValues(request.headers, 'cookie').flatMap(parseCookies),
  };
  const locations = Object.keys(pairsByLocation) as ParameterLocation[];
  const problems = locations.flatMap((location) =>
    checkParameters({
      side: 'request',
      location,
      pairs: pairsByLocation[location],
      declared: operation.parameters.filter((parameter) => parameter.in === location),
      alsoKnown: apiKeyNames(operation, location),
    }),
  );
  return [...problems, ...checkRequestBody(operation, request)];
}

function apiKeyNames(operation: Operation, location: ParameterLocation): string[] {
  return operation.security
    .flat()
    .flatMap(({ scheme }) =>
      scheme.type === 'apiKey' && scheme.in === location ? scheme.name : [],
    );
}

function checkRequestBody({ requestBody }: Operation, request: WireRequest): Problem[] {
  if (request.body?.length) return checkBody(requestBody?.content ?? [], request, 'request');
  if (!requestBody?.required) return [];
  return [
    {
      code: 'request-body-missing',
      severity: 'error',
      message: 'The spec requires a request body, but there is none.',
      hint: 'Add the body.',
      path: ['request', 'body'],
    },
  ];
}

/** All the ways in which a response breaks its operation. */
export function checkResponse(
  operation: Pick<Operation, 'key' | 'method' | 'responses'>,
  response: WireResponse,
): Problem[] {
  const declared = findResponse(operation, response.status);
  if (!declared) {
    const statuses = operation.responses.map(({ status }) => status).join(', ') || 'none';
    return [
      {
        code: 'status-undeclared',
        severity: 'error',
        message: `The spec does not declare status ${response.status} for ${operation.key}.`,
        hint: `Declared: ${statuses}.`,
        path: ['response', 'status'],
      },
    ];
  }
  const problems = checkParameters({
    side: 'response',
    location: 'header',
    pairs: response.headers,
    declared: declared.headers,
  });
  if (forbidsBody(operation.method, response.status)) return problems;
  if (response.body?.length)
    return [...problems, ...checkBody(declared.content, response, 'response')];

  problems.push(...checkMediaType(declared.content, response, 'response'));
  if (declared.content.some(needsBody)) {
    problems.push({
      code: 'response-body-missing',
      severity: 'error',
      message: `The spec declares a body for status ${response.status}, but there is none.`,
      path: ['response', 'body'],
    });
  }
  return problems;
}

/** An empty text or file is still a text or file; no other document can be empty. */
function needsBody({ mediaType, schema }: Content): boolean {
  return schema !== undefined && ['json', 'xml'].includes(mediaKind(mediaType));
}
