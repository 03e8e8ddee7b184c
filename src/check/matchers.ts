import type { WireRequest, WireResponse } from '../base/http.ts';
import type { Body, ContractRequest, ContractResponse, NamedValue } from '../contract/model.ts';
import { findResponse } from '../spec/lookup.ts';
import type { Content, Operation, Parameter, ParameterLocation } from '../spec/model.ts';
import { decodeParameter } from '../spec/parameters/decode.ts';
import { contentFor } from './body.ts';
import { checkBodyMatchers } from './body-matchers.ts';
import { takesJson } from './implied-media-type.ts';
import { checkMatcherFit } from './matcher-fit.ts';
import { describeParameter, parameterPath, sameName } from './parameters.ts';
import type { Problem, Side } from './problem.ts';

/** What the stub accepts, against the spec. */
export function checkRequestMatchers(
  request: ContractRequest,
  sent: WireRequest,
  { parameters, requestBody }: Operation,
): Problem[] {
  return [
    ...checkNamed(request.query, parameters, 'query', 'request'),
    ...checkNamed(request.headers, parameters, 'header', 'request'),
    ...checkNamed(request.cookies, parameters, 'cookie', 'request'),
    ...checkJsonBody(request.body, contentFor(requestBody?.content ?? [], sent), 'request'),
  ];
}

/** What the producer test accepts, against the spec. */
export function checkResponseMatchers(
  response: ContractResponse,
  sent: WireResponse,
  operation: Operation,
): Problem[] {
  const declared = findResponse(operation, response.status);
  if (!declared) return [];
  return [
    ...checkNamed(response.headers, declared.headers, 'header', 'response'),
    ...checkJsonBody(response.body, contentFor(declared.content, sent), 'response'),
  ];
}

function checkJsonBody(
  body: Body | undefined,
  content: Content | undefined,
  side: Side,
): Problem[] {
  if (body?.kind !== 'json' || !content?.schema) return [];
  return takesJson(content) ? checkBodyMatchers(body, content.schema, side) : [];
}

function checkNamed(
  values: NamedValue[],
  declared: Parameter[],
  location: ParameterLocation,
  side: Side,
): Problem[] {
  return values.flatMap(({ name, sent, accepts }) => {
    const parameter = declared.find(
      (each) => each.in === location && sameName(location, each.name, name),
    );
    // With nothing sent, a required parameter has been reported as missing.
    if (!parameter || accepts.type === 'absent') return [];
    return checkMatcherFit({
      side,
      matcher: accepts,
      subject: `the ${describeParameter(side, location, name)}`,
      path: parameterPath(side, location, name),
      schemas: [parameter.schema],
      required: parameter.required,
      sent,
      decode: (text) => decodeParameter(parameter, [[name, text]]) ?? text,
    });
  });
}
