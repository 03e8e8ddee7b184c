import { StubwrightError } from '../../base/error.ts';
import type { Operation, Parameter, RouteSelector } from '../model.ts';
import { splitPathKey } from '../path-template.ts';
import { childOf, originOf } from '../source/node.ts';
import { flagOf, type SpecContext, textOf, textsOf } from './context.ts';
import { type OperationSource, readRequest } from './request.ts';
import { readResponses } from './responses.ts';
import { readSecurity } from './security.ts';

type Details = Pick<Operation, 'parameters' | 'requestBody' | 'responses' | 'flaw'>;

/** An operation that reads what routing does not need on first use. */
export function createOperation(
  context: SpecContext,
  source: OperationSource,
  basePaths: string[],
): Operation {
  const { key, method, path, node } = source;
  let details: Details | undefined;
  let security: Operation['security'] | undefined;
  const read = (): Details => {
    details ??= readDetails(context, source);
    return details;
  };
  return {
    key,
    method,
    path,
    basePaths,
    operationId: textOf(node, 'operationId'),
    summary: textOf(node, 'summary'),
    tags: textsOf(node, 'tags') ?? [],
    deprecated: flagOf(node, 'deprecated') ?? false,
    origin: originOf(node),
    get parameters() {
      return read().parameters;
    },
    get requestBody() {
      return read().requestBody;
    },
    get responses() {
      return read().responses;
    },
    get flaw() {
      return read().flaw;
    },
    get security() {
      const own = childOf(node, 'security');
      security ??= readSecurity(context, own ?? childOf(context.root, 'security'));
      return security;
    },
    get selectors() {
      return readSelectors(path, () => read().parameters);
    },
  };
}

function readDetails(context: SpecContext, declared: OperationSource): Details {
  try {
    const source = { ...declared, node: context.open(declared.node) };
    const request = readRequest(context, source);
    return { ...request, responses: readResponses(context, source), flaw: undefined };
  } catch (error) {
    if (!(error instanceof StubwrightError)) throw error;
    const message = `${error.finding.message} ${declared.key} is left out.`;
    const flaw = {
      ...error.finding,
      severity: 'warning',
      message,
      operation: declared.key,
    } as const;
    return { parameters: [], requestBody: undefined, responses: [], flaw };
  }
}

/** All of a `?query` counts. Of a `#fragment`, only what names a parameter: the rest is a label. */
function readSelectors(path: string, parameters: () => Parameter[]): RouteSelector[] {
  const { suffix } = splitPathKey(path);
  if (suffix === '') return [];
  const [query = '', fragment = ''] = suffix.split('#');
  const selector = (place: RouteSelector['in'], name: string, value: string): RouteSelector =>
    value === '' || value.includes('{') ? { in: place, name } : { in: place, name, value };
  const fixed = [...new URLSearchParams(query)].map(([name, value]) =>
    selector('query', name, value),
  );
  const named = [...new URLSearchParams(fragment)].flatMap(([name, value]) => {
    const place = parameters().find((known) => known.name === name && known.in !== 'path')?.in;
    return place === 'query' || place === 'header' ? [selector(place, name, value)] : [];
  });
  return [...fixed, ...named];
}
