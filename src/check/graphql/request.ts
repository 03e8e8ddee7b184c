import {
  type DocumentNode,
  GraphQLError,
  type GraphQLSchema,
  getOperationAST,
  Kind,
  parse,
  type SourceLocation,
  validate,
} from 'graphql';
import { messageOf } from '../../base/error.ts';
import { isObject, type JsonObject, type Path } from '../../base/json.ts';
import { previewJson, tryParseJson } from '../../base/json-text.ts';
import { nearest, suggest } from '../../base/suggest.ts';
import type { ContractRequest } from '../../contract/model.ts';
import type { Problem } from '../problem.ts';
import type { Execution } from './selection.ts';
import { checkVariables, variableInvalid } from './variables.ts';
import { splitSuggestion } from './wording.ts';

export interface GraphqlProblem extends Problem {
  /** The line of the query that is at fault. */
  inQuery?: SourceLocation & { text: string };
}

interface Members {
  values: JsonObject;
  placeOf(name: string): Path;
}

/** With no schema, only what needs none: the syntax and the operation's name. */
export function checkGraphqlRequest(
  request: ContractRequest,
  schema: GraphQLSchema | undefined,
): { problems: GraphqlProblem[]; execution?: Execution } {
  const { values, placeOf } = membersOf(request);
  const { query, operationName } = values;
  if (typeof query !== 'string') return { problems: [queryMissing(values, placeOf('query'))] };
  const inQuery = (error: unknown): GraphqlProblem => queryProblem(error, query, placeOf('query'));
  let document: DocumentNode;
  try {
    document = parse(query);
    const flaws = schema ? validate(schema, document) : [];
    if (flaws.length > 0) return { problems: flaws.map(inQuery) };
  } catch (error) {
    return { problems: [inQuery(error)] };
  }
  // Clients send null or an empty name for none.
  const name = operationName ? String(operationName) : undefined;
  const operation = getOperationAST(document, name);
  if (!operation) return { problems: [operationUnknown(document, name, placeOf)] };
  if (!schema) return { problems: [] };
  if (!schema.getRootType(operation.operation)) {
    const message = `The schema has no ${operation.operation} type.`;
    return { problems: [inQuery(new GraphQLError(message, { nodes: operation }))] };
  }
  const written = values.variables || {};
  const variables = typeof written === 'string' ? tryParseJson(written) : written;
  if (!isObject(variables)) {
    const message = `"variables" must be an object, but is ${previewJson(written)}.`;
    return { problems: [variableInvalid(message, placeOf('variables'))] };
  }
  const execution = { schema, document, operation, variables };
  return { problems: checkVariables(execution, placeOf('variables')), execution };
}

/** A query travels in a JSON body, as the whole body, or in the URL. */
function membersOf({ body, query }: ContractRequest): Members {
  const json = body?.kind === 'text' ? tryParseJson(body.sent) : body?.sent;
  if (!Buffer.isBuffer(json) && isObject(json)) {
    return { values: json, placeOf: (name) => ['request', 'body', name] };
  }
  const values = Object.fromEntries(query.map(({ name, sent = '' }) => [name, sent]));
  if (body?.kind === 'text') {
    return { values: { ...values, query: body.sent }, placeOf: () => ['request', 'body'] };
  }
  return { values, placeOf: (name) => ['request', body ? 'body' : 'queryParameters', name] };
}

function queryMissing(values: JsonObject, path: Path): Problem {
  const misspelt = nearest('query', Object.keys(values));
  const isMisspelt = misspelt !== undefined && misspelt !== 'query';
  return {
    code: 'graphql-query-invalid',
    severity: 'error',
    message: 'A GraphQL contract needs the text of a "query" in its request.',
    hint: isMisspelt ? `Is "${misspelt}" meant to be "query"?` : 'Add it to the request body.',
    path,
    missing: true,
  };
}

function queryProblem(error: unknown, query: string, path: Path): GraphqlProblem {
  const place = error instanceof GraphQLError ? error.locations?.[0] : undefined;
  const where = place ? ` at its line ${place.line}, column ${place.column}` : '';
  const [reason, hint] = splitSuggestion(messageOf(error));
  return {
    code: 'graphql-query-invalid',
    severity: 'error',
    message: `The query is invalid${where}. ${reason}`,
    hint: hint ?? 'Correct the query.',
    path,
    inQuery: place && { ...place, text: query.split(/\r\n?|\n/)[place.line - 1] ?? '' },
  };
}

function operationUnknown(
  { definitions }: DocumentNode,
  name: string | undefined,
  placeOf: Members['placeOf'],
): Problem {
  const operations = definitions.filter((node) => node.kind === Kind.OPERATION_DEFINITION);
  const names = operations.flatMap((node) => node.name?.value ?? []);
  return {
    code: 'graphql-operation-unknown',
    severity: 'error',
    message:
      name === undefined
        ? `The query has ${operations.length} operations, and no "operationName" picks one.`
        : `The query has no operation named "${name}".`,
    hint: suggest(name ?? '', names) ?? 'Name the operation in the query: query Name { … }.',
    path: placeOf(name === undefined ? 'query' : 'operationName'),
  };
}
