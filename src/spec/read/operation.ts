import type { Finding } from '../../base/finding.ts';
import type { Operation, Parameter, RouteSelector } from '../model.ts';
import { splitPathKey } from '../path-template.ts';
import { childOf, originOf } from '../source/node.ts';
import { flagOf, type SpecContext, textOf, textsOf } from './context.ts';
import { createOperationContext } from './deferred.ts';
import { type OperationSource, readRequest } from './request.ts';
import { readResponses } from './responses.ts';
import { readSecurity } from './security.ts';

/** An operation that reads what routing does not need on first use. */
export function createOperation(
  context: SpecContext,
  source: OperationSource,
  basePaths: string[],
): Operation {
  const { key, method, path, node } = source;
  const scope = createOperationContext(context, key, originOf(node));
  const opened = (): OperationSource => ({ ...source, node: context.open(node) });
  const request = scope.defer(() => readRequest(scope, opened()));
  const responses = scope.defer(() => readResponses(scope, opened()));
  const parameters = (): Parameter[] => request()?.parameters ?? [];
  let security: Operation['security'] | undefined;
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
      return parameters();
    },
    get requestBody() {
      return request()?.requestBody;
    },
    get responses() {
      return responses() ?? [];
    },
    get flaw() {
      const failure = scope.firstFailure();
      return failure && toFlaw(failure, key);
    },
    get security() {
      const own = childOf(node, 'security');
      security ??= readSecurity(context, own ?? childOf(context.root, 'security'));
      return security;
    },
    get selectors() {
      return readSelectors(path, parameters);
    },
  };
}

function toFlaw(failure: Finding, operation: string): Finding {
  const message = `${failure.message} ${operation} is left out.`;
  return { ...failure, severity: 'warning', message, operation };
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
