import { isObject, type Json, type JsonObject, setMember } from '../base/json.ts';
import { mediaKind } from '../base/media-type.ts';
import { sample } from '../schema/sample/sample.ts';
import { requestPairs, requestPath } from '../spec/encode-request.ts';
import { exampleValues } from '../spec/example-request.ts';
import { concreteStatus, preferredContent, successResponse } from '../spec/lookup.ts';
import type { Api, Content, Operation } from '../spec/model.ts';

const MOST_FIELDS_SHOWN = 3;

export const STARTER_WITHOUT_SPEC: JsonObject = {
  name: 'service is up',
  request: { method: 'GET', urlPath: '/health' },
  response: { status: 200, body: { status: 'up' } },
};

/** Contracts in the YAML format's shape, one for each operation, the plainest operations first. */
export function* starterContracts(api: Api): Iterable<JsonObject> {
  const usable = api.operations.filter((operation) => !operation.flaw);
  for (const operation of usable.toSorted((left, right) => effort(left) - effort(right))) {
    const response = successResponse(operation);
    if (!response) continue;
    const status = concreteStatus(operation, response);
    const schema = jsonContent(response.content)?.schema;
    const seed = operation.key;
    const body = schema && sample(schema, { direction: 'response', seed, minimal: true }).value;
    const hasMore =
      response.content.some((content) => content.schema) ||
      response.headers.some((header) => header.required);
    yield {
      name: operation.summary ?? operation.operationId ?? operation.key,
      consumer: 'my-app',
      request: starterRequest(operation),
      response: {
        status,
        ...leadingFields(body),
        ...(hasMore && { fillFromSchema: true }),
      },
    };
  }
}

/** A reading operation with a JSON answer and few inputs makes the clearest first contract. */
function effort(operation: Operation): number {
  const answersJson = jsonContent(successResponse(operation)?.content ?? []) !== undefined;
  const inputs = operation.parameters.filter((parameter) => parameter.required).length;
  return (operation.method === 'GET' ? 0 : 100) + (answersJson ? 0 : 10) + inputs;
}

function jsonContent(contents: Content[]): Content | undefined {
  const content = preferredContent(contents);
  return content && mediaKind(content.mediaType) === 'json' ? content : undefined;
}

function starterRequest(operation: Operation): JsonObject {
  const { values } = exampleValues(operation, { minimal: true });
  const { body } = values;
  return {
    method: operation.method,
    urlPath: requestPath(operation, values),
    ...section('queryParameters', requestPairs(operation, values, 'query')),
    ...section('headers', requestPairs(operation, values, 'header')),
    ...section('cookies', requestPairs(operation, values, 'cookie')),
    ...(body && mediaKind(body.content.mediaType) === 'json' && { body: body.value }),
  };
}

function section(key: string, pairs: [string, string][]): JsonObject {
  const values: JsonObject = {};
  for (const [name, value] of pairs) setMember(values, name, value);
  return pairs.length > 0 ? { [key]: values } : {};
}

/**
 * A few plain fields are enough to show the idea; `fillFromSchema` adds the rest. Their values are
 * made up, so the producer is held to their types alone.
 */
function leadingFields(body: Json | undefined): JsonObject {
  if (!isObject(body)) return {};
  const fields = Object.entries(body)
    .filter(([name]) => /^\w+$/.test(name))
    .filter(([, value]) => value !== null && !isObject(value) && !Array.isArray(value))
    .slice(0, MOST_FIELDS_SHOWN);
  if (fields.length === 0) return {};
  const matchers = fields.map(([name]) => ({ path: `$.${name}`, type: 'by_type' }));
  return { body: Object.fromEntries(fields), matchers: { body: matchers } };
}
