import type { WireRequest, WireResponse } from '../base/http.ts';
import type { Body, ContractRequest, ContractResponse, NamedValue } from '../contract/model.ts';
import { findResponse } from '../spec/lookup.ts';
import type { Content, Operation, Parameter, ParameterLocation } from '../spec/model.ts';
import { decodeParameter } from '../spec/parameters/decode.ts';
import { contentFor } from './body.ts';
import { checkBodyMatchers } from './body-matchers.ts';
import { fieldSites, xmlSites } from './field-matchers.ts';
import { takesJson } from './implied-media-type.ts';
import { checkSite, type MatcherSite } from './matcher-fit.ts';
import { describeParameter, parameterPath, sameName } from './parameters.ts';
import type { Problem, Side } from './problem.ts';
import type { IsPlaceholder } from './supplied.ts';

/** What the stub accepts, against the spec. */
export function checkRequestMatchers(
  request: ContractRequest,
  sent: WireRequest,
  { parameters, requestBody }: Operation,
  isPlaceholder: IsPlaceholder,
): Problem[] {
  const sites = [
    ...namedSites(request.query, parameters, 'query', 'request'),
    ...namedSites(request.headers, parameters, 'header', 'request'),
    ...namedSites(request.cookies, parameters, 'cookie', 'request'),
  ];
  const content = contentFor(requestBody?.content ?? [], sent);
  return [
    ...sites.flatMap((site) => checkSite(site, isPlaceholder)),
    ...checkInBody(request.body, content, 'request', isPlaceholder),
  ];
}

/** What the producer test accepts, against the spec. */
export function checkResponseMatchers(
  response: ContractResponse,
  sent: WireResponse,
  operation: Operation,
  isPlaceholder: IsPlaceholder,
): Problem[] {
  const declared = findResponse(operation, response.status);
  if (!declared) return [];
  const sites = namedSites(response.headers, declared.headers, 'header', 'response');
  return [
    ...sites.flatMap((site) => checkSite(site, isPlaceholder)),
    ...checkInBody(response.body, contentFor(declared.content, sent), 'response', isPlaceholder),
  ];
}

export function checkInBody(
  body: Body | undefined,
  content: Content | undefined,
  side: Side,
  isPlaceholder: IsPlaceholder,
): Problem[] {
  if (!body || !content?.schema || body.kind === 'text' || body.kind === 'binary') return [];
  const { schema } = content;
  if (body.kind === 'json') {
    return takesJson(content) ? checkBodyMatchers(body, schema, side, isPlaceholder) : [];
  }
  const sites = body.kind === 'xml' ? xmlSites(body, schema, side) : fieldSites(body, schema, side);
  return sites.flatMap((site) => checkSite(site, isPlaceholder));
}

function namedSites(
  values: NamedValue[],
  declared: Parameter[],
  location: ParameterLocation,
  side: Side,
): MatcherSite[] {
  return values.flatMap(({ name, sent, accepts }) => {
    const parameter = declared.find(
      (each) => each.in === location && sameName(location, each.name, name),
    );
    // With nothing sent, a required parameter has been reported as missing.
    if (!parameter || accepts.type === 'absent') return [];
    return {
      side,
      matcher: accepts,
      subject: `the ${describeParameter(side, location, name)}`,
      path: parameterPath(side, location, name),
      schemas: [parameter.schema],
      required: parameter.required,
      sent,
      decode: (text) => decodeParameter(parameter, [[name, text]]) ?? text,
    };
  });
}
