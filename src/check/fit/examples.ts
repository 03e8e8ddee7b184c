import { percentDecode } from '../../base/http.ts';
import type { Path } from '../../base/json.ts';
import { valueText } from '../../base/json-text.ts';
import { acceptsText } from '../../contract/match/value.ts';
import type { ContractRequest, NamedValue } from '../../contract/model.ts';
import { validate } from '../../schema/validate.ts';
import { parameterValue } from '../../spec/examples.ts';
import type { Parameter, ParameterLocation } from '../../spec/model.ts';
import { decodeParameter } from '../../spec/parameters/decode.ts';
import type { RouteMatch, Router } from '../../spec/route.ts';
import { regexSamples } from '../matcher-fit.ts';
import { sameName } from '../parameters.ts';

const SEEDS = ['a', 'b', 'c', 'd'];

/**
 * Draws anew each parameter that was generated from a matcher and that the spec refuses.
 * `generated` holds their places below `request`. What the author wrote stays.
 */
export function withFittingExamples(
  request: ContractRequest,
  generated: Path[],
  route: RouteMatch,
  router: Router,
): ContractRequest {
  if (generated.length === 0) return request;
  const fit = (values: NamedValue[], key: string, location: ParameterLocation): NamedValue[] =>
    values.map((value) => {
      const isGenerated = generated.some(
        ([section, name]) => section === key && name === value.name,
      );
      const parameter = route.operation.parameters.find(
        (each) => each.in === location && sameName(location, each.name, value.name),
      );
      return isGenerated && parameter ? fitValue(value, parameter) : value;
    });
  const hasGeneratedUrl = generated.some(([section]) => section === 'url' || section === 'urlPath');
  return {
    ...request,
    path: hasGeneratedUrl ? fitPath(request, route, router) : request.path,
    query: fit(request.query, 'queryParameters', 'query'),
    headers: fit(request.headers, 'headers', 'header'),
    cookies: fit(request.cookies, 'cookies', 'cookie'),
  };
}

function fitValue(value: NamedValue, parameter: Parameter): NamedValue {
  const { accepts } = value;
  if (value.sent === undefined || accepts.type !== 'regex') return value;
  const fits = (text: string): boolean => acceptsText(accepts, text) && allows(parameter, text);
  if (fits(value.sent)) return value;
  const candidates = [...specSamples(parameter), ...regexSamples(accepts.pattern)];
  return { ...value, sent: candidates.find(fits) ?? value.sent };
}

function fitPath(
  { method, path }: ContractRequest,
  route: RouteMatch,
  router: Router,
): ContractRequest['path'] {
  const { accepts } = path;
  if (accepts.type !== 'regex' || refusedInPath(route).length === 0) return path;
  const fits = (url: string): boolean => {
    const match = acceptsText(accepts, url) ? router.match(method, url) : undefined;
    return match?.operation === route.operation && refusedInPath(match).length === 0;
  };
  const candidates = [...redrawnPaths(route), ...regexSamples(accepts.pattern)];
  return { ...path, sent: candidates.find(fits) ?? path.sent };
}

/** The route's path, with the spec's own samples in place of the values that it refuses. */
function redrawnPaths(route: RouteMatch): string[] {
  const { operation, basePath, pathValues } = route;
  const samples = new Map(refusedInPath(route).map((each) => [each.name, specSamples(each)]));
  return SEEDS.map((_, draw) => {
    const valueFor = (_variable: string, name: string): string => {
      const drawn = samples.get(name)?.[draw];
      return drawn === undefined ? (pathValues.get(name) ?? '') : encodeURIComponent(drawn);
    };
    return basePath + operation.path.replace(/\{([^}]+)\}/g, valueFor);
  });
}

function refusedInPath({ operation, pathValues }: RouteMatch): Parameter[] {
  return operation.parameters.filter(
    (each) => each.in === 'path' && !allows(each, percentDecode(pathValues.get(each.name) ?? '')),
  );
}

function allows(parameter: Parameter, text: string): boolean {
  const value = decodeParameter(parameter, [[parameter.name, text]]) ?? text;
  return validate(parameter.schema, value, 'request').length === 0;
}

function specSamples(parameter: Parameter): string[] {
  return SEEDS.map((seed) => valueText(parameterValue(parameter, seed).value));
}
