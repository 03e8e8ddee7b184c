import { locate } from '../../base/document.ts';
import type { Route } from '../operation/routes.ts';
import { routeFolder, routePattern } from '../operation/stubs.ts';
import { priorityWithinRoute } from '../priority.ts';
import { Stub } from '../stub.ts';

interface Outline {
  route: Route;
  segments: string[];
}

/**
 * Without catch-alls, a valid request for `/things/latest` would go on to the stubs that refuse a
 * bad id in `/things/{id}`. These stop it with a 404.
 */
export function shieldStubs(routes: Route[]): Stub[] {
  const groups = new Map<string, Outline[]>();
  for (const route of routes) {
    for (const prefix of route.prefixes) {
      const segments = (prefix + route.shape).split('/');
      const key = `${route.operation.method} ${segments.length}`;
      const group = groups.get(key) ?? [];
      group.push({ route, segments });
      groups.set(key, group);
    }
  }
  const exposed = [...groups.values()].flatMap((group) =>
    group.filter((outline) => group.some((other) => goesOnTo(outline, other))),
  );
  return [...new Set(exposed.map(({ route }) => route))].map(shield);
}

function goesOnTo(first: Outline, later: Outline): boolean {
  if (later.route.priority <= first.route.priority) return false;
  return first.segments.every((segment, at) => {
    const other = later.segments[at] ?? '';
    return segment === other || segment.includes('{}') || other.includes('{}');
  });
}

function shield(route: Route): Stub {
  const { api, operation } = route;
  const request = routePattern(route);
  return new Stub({
    identity: `${JSON.stringify(request)} strict no-contract`,
    name: `${operation.key} (no contract)`,
    priority: route.priority + priorityWithinRoute('catchAll', false),
    labels: { layer: 'strict', operation: operation.key, spec: api.title },
    request,
    file: () => `${routeFolder(route)}/strict.no-contract.json`,
    source: () => locate(operation.origin),
    respond: () => ({ status: 404, headers: [] }),
  });
}
