import { boundedCache } from '../../base/bounded-cache.ts';
import { locate } from '../../base/document.ts';
import type { Finding } from '../../base/finding.ts';
import { valueText } from '../../base/json-text.ts';
import type { Api, Operation, RouteSelector } from '../../spec/model.ts';
import { parsePathTemplate, type TemplateSegment } from '../../spec/path-template.ts';
import { routePriority, SLOTS } from '../priority.ts';
import { pathShape } from '../url-pattern.ts';

/** The requests that are an operation's to answer. */
export interface Route {
  api: Api;
  operation: Operation;
  segments: TemplateSegment[];
  /** The path without the names of its variables. */
  shape: string;
  selectors: RouteSelector[];
  /** The base paths under which it answers, with `''` for none. */
  prefixes: string[];
  /** Where its stubs start. */
  priority: number;
  /** The routes that hold its other prefixes. */
  rivals: { prefix: string; holder: Route }[];
}

/**
 * Gives each method, path and set of selectors to one operation, so that no two mappings tie. As
 * in the router, a path under a base path comes first, and then the operation that is declared first.
 */
export function assignRoutes(apis: Api[]): Route[] {
  // The operations of one path share its parts.
  const parsed = boundedCache((path) => {
    const segments = parsePathTemplate(path);
    return { segments, shape: pathShape(segments) };
  });
  const routes = apis.flatMap((api) =>
    api.operations.map((operation): Route => {
      const { segments, shape } = parsed(operation.path);
      const { selectors } = operation;
      return { api, operation, segments, shape, selectors, prefixes: [], priority: 0, rivals: [] };
    }),
  );
  twinsAmong(routes).forEach(narrow);
  const holders = new Map<string, Route>();
  const claim = (route: Route, prefix: string): void => {
    const key = claimKey(route, prefix);
    const holder = holders.get(key);
    if (!holder) {
      holders.set(key, route);
      route.prefixes.push(prefix);
    } else if (holder !== route) {
      route.rivals.push({ prefix, holder });
    }
  };
  for (const route of routes) for (const prefix of route.operation.basePaths) claim(route, prefix);
  for (const route of routes) claim(route, '');
  assignPriorities(routes);
  return routes;
}

/**
 * Among equal priorities WireMock goes by the order in which it read the files. So where one
 * request can meet two routes that rank alike, the one that is declared later is moved back.
 */
function assignPriorities(routes: Route[]): void {
  for (const route of routes) {
    route.priority = routePriority(route.operation.path, route.selectors.length);
  }
  const byOutline = new Map<string, Route[]>();
  for (const route of routes.toSorted((left, right) => left.priority - right.priority)) {
    const outline = route.shape.replace(/\/[^/{]*\{\}[^/]*/g, '/{}');
    for (const prefix of route.prefixes) {
      const key = route.operation.method + prefix + outline;
      const earlier = byOutline.get(key) ?? [];
      for (const other of earlier) {
        if (other.priority < route.priority || areExclusive(route, other)) continue;
        route.priority = other.priority + SLOTS;
      }
      earlier.push(route);
      byOutline.set(key, earlier);
    }
  }
}

function areExclusive(left: Route, right: Route): boolean {
  return left.selectors.some(({ in: place, name, value }) =>
    right.selectors.some((other) => {
      const bothFixed = value !== undefined && other.value !== undefined;
      return other.in === place && other.name === name && bothFixed && other.value !== value;
    }),
  );
}

function claimKey({ operation, shape, selectors }: Route, prefix: string): string {
  if (selectors.length === 0) return `${operation.method} ${prefix}${shape}`;
  const demands = selectors.map(({ in: place, name, value }) => `${place} ${name}=${value}`).sort();
  return `${operation.method} ${prefix}${shape} ${demands.join('&')}`;
}

/** The routes that share their method, first base path, path and selectors with another. */
function twinsAmong(routes: Route[]): Route[] {
  const firsts = new Map<string, Route>();
  const twins = new Set<Route>();
  for (const route of routes) {
    const key = claimKey(route, route.operation.basePaths[0] ?? '');
    const first = firsts.get(key);
    if (first) twins.add(first).add(route);
    else firsts.set(key, route);
  }
  return [...twins];
}

/** Sets an operation apart by its required parameters that allow one value. */
function narrow(route: Route): void {
  for (const { in: place, name, required, schema } of route.operation.parameters) {
    const [only, ...others] = required ? (schema.enum ?? []) : [];
    if (only === undefined || others.length > 0) continue;
    if (place !== 'query' && place !== 'header') continue;
    if (route.selectors.some((known) => known.in === place && known.name === name)) continue;
    route.selectors = [...route.selectors, { in: place, name, value: valueText(only) }];
  }
}

export function collisionFindings(routes: Route[]): Finding[] {
  return routes.flatMap(({ api, operation, prefixes, rivals }): Finding[] => {
    const [rival] = rivals;
    if (!rival) return [];
    const { holder, prefix } = rival;
    const other = holder.operation.key + (holder.api === api ? '' : ` of ${holder.api.source}`);
    const remains = prefixes.map((kept) => kept + operation.path).join(' and ');
    const outcome = remains === '' ? 'so it has no stub' : `so it answers only at ${remains}`;
    return [
      {
        code: 'route-collision',
        severity: 'warning',
        message: `Nothing tells ${operation.key} from ${other} at ${prefix}${operation.path}, ${outcome}.`,
        hint: 'Give it a path or base path of its own, or a required parameter with one allowed value.',
        operation: operation.key,
        ...locate(operation.origin),
      },
    ];
  });
}
