import { messageOf } from '../../base/error.ts';
import { isObject, type Json, type JsonObject, jsonEqual, valueAt } from '../../base/json.ts';
import { valueText } from '../../base/json-text.ts';
import { parseYaml } from '../../base/yaml.ts';
import type { RequestPattern } from '../model.ts';
import type { Condition } from './condition.ts';
import type { ReceivedRequest } from './received.ts';

/** The one extension that is built in: Spring Cloud Contract's matcher for GraphQL. */
export function customConditions({ customMatcher }: RequestPattern): Condition[] {
  if (customMatcher == null) return [];
  const { name, parameters } = customMatcher;
  if (name !== 'spring-cloud-contract') {
    throw new Error(`the custom matcher "${name}" is not supported`);
  }
  if (parameters?.tool !== 'graphql') {
    throw new Error(`the custom matcher's tool "${parameters?.tool}" is not supported`);
  }
  const body = contractBody(parameters.contract);
  return [
    graphQlField(body, 'query', withoutSpace),
    graphQlField(body, 'variables'),
    graphQlField(body, 'operationName'),
  ];
}

function contractBody(contract: Json | undefined): JsonObject {
  let documents: Json[];
  try {
    documents = typeof contract === 'string' ? parseYaml(contract) : [];
  } catch (error) {
    throw new Error(
      `the custom matcher's contract is not YAML: ${messageOf(error).split('\n')[0]}`,
    );
  }
  const body = valueAt(documents.flat()[0], ['request', 'body']);
  if (isObject(body) && typeof body.query === 'string') return body;
  throw new Error('the custom matcher needs a contract whose request body has a "query"');
}

function withoutSpace(query: Json): Json {
  return typeof query === 'string' ? query.replace(/\s+/g, '') : query;
}

/** A missing field is the same as null. */
function graphQlField(
  body: JsonObject,
  name: string,
  normalise = (value: Json): Json => value,
): Condition {
  const written = body[name] ?? null;
  const expected = normalise(written);
  const read = (request: ReceivedRequest): Json => valueAt(request.body.json, [name]) ?? null;
  return {
    part: 'graphql',
    name,
    pattern: { equalTo: valueText(written) },
    values: (request) => [valueText(read(request))],
    test: (request) => jsonEqual(expected, normalise(read(request))),
  };
}
