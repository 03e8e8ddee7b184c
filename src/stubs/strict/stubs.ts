import { locate } from '../../base/document.ts';
import { safeFileName } from '../../base/file-name.ts';
import type { Finding, FindingSink } from '../../base/finding.ts';
import type { RequestPattern } from '../../wiremock/model.ts';
import { withLazy } from '../lazy.ts';
import type { Route } from '../operation/routes.ts';
import { routeFolder, routePattern } from '../operation/stubs.ts';
import { refusalSlot } from '../priority.ts';
import { Stub } from '../stub.ts';
import { bodyBreaches } from './body.ts';
import { credentialBreaches } from './credentials.ts';
import type { Breach } from './model.ts';
import { parameterBreaches } from './parameters.ts';
import { type RefusalStatus, refusalResponse } from './response.ts';

/**
 * The stubs that refuse what breaks an operation. Those of one status share a priority, a name and
 * a response, so it does not matter which of them a server picks.
 */
export function strictStubs(route: Route, report: FindingSink): Stub[] {
  const { api, operation } = route;
  if (route.prefixes.length === 0) return [];
  const routeRequest = routePattern(route);
  const routeIdentity = JSON.stringify(routeRequest);
  const note = (rule: string): void => report(unchecked(route, rule));
  const labels = { layer: 'strict', operation: operation.key, spec: api.title } as const;

  const stubsFor = (status: RefusalStatus, breaches: Breach[]): Stub[] =>
    [...new Map(breaches.map((breach) => [breach.key, breach])).values()].map(
      (breach) =>
        new Stub({
          identity: `${routeIdentity} strict ${breach.key}`,
          name: `${operation.key} (strict ${status})`,
          priority: route.priority + refusalSlot(status),
          labels,
          request: narrowed(routeRequest, breach),
          file: () => `${routeFolder(route)}/strict.${safeFileName(breach.key)}.json`,
          source: () => locate(operation.origin),
          respond: (reportOwn) => refusalResponse(operation, status, reportOwn),
        }),
    );

  return [
    ...stubsFor(401, credentialBreaches(operation, note)),
    ...stubsFor(400, [...parameterBreaches(route, note), ...bodyBreaches(operation, note)]),
  ];
}

function narrowed(route: RequestPattern, { request, body }: Breach): RequestPattern {
  const { urlPath: _, urlPathPattern: __, ...withoutUrl } = route;
  const pattern = { ...(request.urlPathTemplate ? withoutUrl : route), ...request };
  for (const key of ['queryParameters', 'headers'] as const) {
    const [selectors, own] = [route[key], request[key]];
    if (!selectors || !own) continue;
    pattern[key] = { ...selectors, ...own };
    for (const [name, selector] of Object.entries(selectors)) {
      const demand = Object.hasOwn(own, name) ? own[name] : undefined;
      if (demand) pattern[key][name] = { and: [selector, demand] };
    }
  }
  return body ? withLazy(pattern, 'bodyPatterns', body) : pattern;
}

function unchecked({ operation }: Route, rule: string): Finding {
  return {
    code: 'strict-unchecked',
    severity: 'info',
    message: `A mapping cannot check ${rule}, so ${operation.key} lets such requests pass.`,
    hint: 'Write a contract for a refusal that a consumer relies on.',
    operation: operation.key,
    ...locate(operation.origin),
  };
}
