import { StubwrightError } from '../base/error.ts';
import type { WireRequest } from '../base/http.ts';
import { isObject, type Json, type JsonObject } from '../base/json.ts';
import { tryParseJson } from '../base/json-text.ts';
import { checkRequest } from '../check/exchange.ts';
import { isValid } from '../schema/validate.ts';
import { findResponse, preferredContent } from '../spec/lookup.ts';
import type { Api } from '../spec/model.ts';
import { createRouter, type RouteMatch } from '../spec/route.ts';
import { REFUSAL_TITLES } from '../stubs/strict/response.ts';
import type { StubMapping } from '../wiremock/model.ts';

const MOST_PROBLEMS_TOLD = 10;
const MESSAGE_FIELD = /^(?:detail|(?:error_?)?(?:message|description)|msg|reason|error|title)$/i;

/** Gives the body of a strict 400 with what was wrong in it, in the declared shape where that fits. */
export function refusalExplainer(
  apis: Api[],
): (request: WireRequest, stub: StubMapping) => Json | undefined {
  const router = createRouter(apis);
  return (request, { response }) => {
    if (response.status !== 400) return undefined;
    const route = router.match(request.method, request.url, request.headers);
    const detail = route && describeProblems(route, request);
    if (!route || !detail) return undefined;
    const declared = tryParseJson(response.body ?? '');
    const schema = preferredContent(findResponse(route.operation, 400)?.content ?? [])?.schema;
    const candidates = isObject(declared) ? [...telling(declared, detail)] : [];
    const fitting = candidates.find((body) => !schema || isValid(schema, body, 'response'));
    return fitting ?? { status: 400, title: REFUSAL_TITLES[400], detail };
  };
}

function describeProblems(route: RouteMatch, request: WireRequest): string {
  try {
    return checkRequest(route, request)
      .filter(({ severity }) => severity === 'error')
      .slice(0, MOST_PROBLEMS_TOLD)
      .map(({ message }) => message)
      .join(' ');
  } catch (error) {
    if (error instanceof StubwrightError) return '';
    throw error;
  }
}

/** The body with the text in one of its message fields, or else in a new one. */
function* telling(body: JsonObject, detail: string): Iterable<JsonObject> {
  for (const [key, value] of Object.entries(body)) {
    const isHeading = key === 'title' || key === 'error';
    if (typeof value === 'string' && MESSAGE_FIELD.test(key) && !isHeading) {
      yield { ...body, [key]: detail };
    }
  }
  for (const [key, value] of Object.entries(body)) {
    const inner = Array.isArray(value) ? value[0] : value;
    if (!/^errors?$/i.test(key) || !isObject(inner)) continue;
    for (const told of telling(inner, detail)) {
      yield { ...body, [key]: Array.isArray(value) ? [told] : told };
    }
  }
  yield { ...body, detail };
  for (const key of Object.keys(body).filter((name) => MESSAGE_FIELD.test(name))) {
    yield { ...body, [key]: detail };
  }
}
