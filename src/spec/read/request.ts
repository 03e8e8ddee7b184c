import { isObject } from '../../base/json.ts';
import { nearest, suggest } from '../../base/suggest.ts';
import type { Operation, Parameter, RequestBody } from '../model.ts';
import { splitPathKey, templateVariables } from '../path-template.ts';
import { childOf, itemsOf, originOf, type SourceNode } from '../source/node.ts';
import { readContents } from './content.ts';
import { flagOf, textOf } from './context.ts';
import type { OperationContext } from './deferred.ts';
import { impliedParameter, readParameter, readQueryString } from './parameter.ts';
import { readBodyParameter, readFormParameters } from './swagger-bodies.ts';

/** An operation as the spec declares it. */
export interface OperationSource extends Pick<Operation, 'key' | 'method' | 'path'> {
  node: SourceNode;
  /** The members of its path item. */
  pathItem: Map<string, SourceNode>;
}

const VALUE_PLACES = ['path', 'query', 'header', 'cookie'] as const;
const PLACES = [...VALUE_PLACES, 'querystring', 'body', 'formData'] as const;

interface Declared {
  name: string;
  place: (typeof PLACES)[number];
  node: SourceNode;
}

export function readRequest(
  context: OperationContext,
  source: OperationSource,
): { parameters: Parameter[]; requestBody: RequestBody | undefined } {
  const declared = mergeParameters(context, source);
  const parameters = declared.flatMap(({ name, place, node }) => {
    if (place === 'querystring') return readQueryString(context, node);
    if (place === 'body' || place === 'formData') return [];
    if (place === 'header' && isDescribedElsewhere(context, name)) return [];
    const queryName = place === 'path' ? queryNameOf(source.path, name) : undefined;
    if (queryName !== undefined) return [readParameter(context, node, queryName, 'query')];
    return [readParameter(context, node, name, place)];
  });
  return {
    parameters: alignWithPath(context, source, parameters),
    requestBody: readRequestBody(context, source.node, declared),
  };
}

/** In `/search?q={term}`, the path parameter `term` is really the query parameter `q`. */
function queryNameOf(template: string, variable: string): string | undefined {
  const { path, suffix } = splitPathKey(template);
  const slot = `{${variable}}`;
  if (!suffix.startsWith('?') || path.includes(slot)) return undefined;
  return [...new URLSearchParams(suffix)].find(([, value]) => value === slot)?.[0];
}

/** Media types and security describe these headers, and OpenAPI 3 says to ignore them here. */
function isDescribedElsewhere(context: OperationContext, header: string): boolean {
  const name = header.toLowerCase();
  if (name === 'authorization') return !context.isSwagger;
  return name === 'accept' || name === 'content-type';
}

/** The path item's parameters, overridden by the operation's. */
function mergeParameters(context: OperationContext, source: OperationSource): Declared[] {
  const merged = new Map<string, Declared>();
  for (const list of [source.pathItem.get('parameters'), childOf(source.node, 'parameters')]) {
    const seen = new Set<string>();
    for (const item of itemsOf(list && context.open(list))) {
      const declared = identify(context, context.open(item));
      if (!declared) continue;
      const { name, place } = declared;
      const id = `${place} ${place === 'header' ? name.toLowerCase() : name}`;
      if (seen.has(id)) {
        const message = `The ${place} parameter "${name}" is declared twice. The last one counts.`;
        context.warn(item, { code: 'invalid-parameter', message, hint: 'Remove one of them.' });
      }
      seen.add(id);
      merged.set(id, declared);
    }
  }
  return [...merged.values()];
}

function identify(context: OperationContext, node: SourceNode): Declared | undefined {
  if (!isObject(node.value)) return undefined;
  const written = textOf(node, 'in') ?? '';
  const place = PLACES.find((known) => known.toLowerCase() === written.toLowerCase());
  const name = textOf(node, 'name') ?? (place === 'body' ? place : '');
  if (place && name !== '') return { name, place, node };
  const lack = written === '' ? 'has no "in"' : `is in "${written}", which is no location`;
  context.warn(place ? node : (childOf(node, 'in') ?? node), {
    code: 'invalid-parameter',
    message: `${place ? 'The parameter has no name' : `The parameter "${name}" ${lack}`}. It is ignored.`,
    hint: place ? 'Give it a name.' : suggest(written, PLACES),
  });
  return undefined;
}

/** Gives each variable of the path exactly one parameter. */
function alignWithPath(
  context: OperationContext,
  { key: operation, path, node }: OperationSource,
  parameters: Parameter[],
): Parameter[] {
  const variables = new Set(templateVariables(path));
  const inPath = parameters.filter((parameter) => parameter.in === 'path');
  const strays = inPath.filter(({ name }) => !variables.has(name));
  const missing = [...variables].filter((name) => !inPath.some((known) => known.name === name));
  for (const { name, origin } of strays) {
    context.warn(origin, {
      code: 'unused-path-parameter',
      message: `The path parameter "${name}" is not in ${path}, so it is ignored.`,
      hint: suggest(name, missing) ?? `Add {${name}} to the path, or change its "in".`,
      operation,
    });
  }
  const implied = missing.map((name) => {
    const strayNames = strays.map((stray) => stray.name);
    const misspelt = nearest(name, strayNames);
    const message = `No parameter describes {${name}} in ${path}, so it takes any text.`;
    const hint = misspelt ? `Rename "${misspelt}" to "${name}".` : 'Declare it with "in: path".';
    context.warn(node, { code: 'undeclared-path-parameter', message, hint, operation }, 'key');
    const origin = originOf(node);
    return impliedParameter({
      name,
      in: 'path',
      required: true,
      schema: { type: ['string'] },
      origin,
    });
  });
  return [...parameters.filter((parameter) => !strays.includes(parameter)), ...implied];
}

function readRequestBody(
  context: OperationContext,
  operation: SourceNode,
  declared: Declared[],
): RequestBody | undefined {
  const node = context.field(operation, 'requestBody');
  if (node && isObject(node.value)) {
    const required = flagOf(node, 'required') ?? false;
    return { required, content: readContents(context, node), origin: originOf(node) };
  }
  const body = declared.findLast(({ place }) => place === 'body');
  const fields = declared.filter(({ place }) => place === 'formData');
  const rival =
    body && declared.find((other) => other !== body && /^(?:body|formData)$/.test(other.place));
  if (body && rival) {
    context.warn(rival.node, {
      code: 'invalid-parameter',
      message: `"${rival.name}" is ignored, as the body parameter "${body.name}" is the whole body.`,
      hint: 'Keep one body parameter, or form parameters alone.',
    });
  }
  if (body) return readBodyParameter(context, operation, body.node);
  return fields.length > 0 ? readFormParameters(context, operation, fields) : undefined;
}
