import { type HeaderList, headerValues, percentDecode, splitUrl } from '../base/http.ts';
import { matchSegment } from './match-segment.ts';
import type { Api, Operation } from './model.ts';
import {
  parsePathTemplate,
  routeRank,
  type TemplateSegment,
  templateVariables,
} from './path-template.ts';

export interface RouteMatch {
  api: Api;
  operation: Operation;
  /** The base path that the request used, or an empty string. */
  basePath: string;
  /** By variable name, still percent-encoded. */
  pathValues: Map<string, string>;
}

export interface Router {
  /** A query after the path, and the headers, choose among operations that have `selectors`. */
  match(method: string, rawPath: string, headers?: HeaderList): RouteMatch | undefined;
  methodsFor(rawPath: string): string[];
}

interface Route {
  api: Api;
  operation: Operation;
  /** Its place among all operations, which settles ties. */
  order: number;
}

interface RouteNode {
  /** By decoded text. */
  literals: Map<string, RouteNode>;
  /** By the segment's shape, which leaves out the names of variables. */
  templates: Map<string, { segment: TemplateSegment; node: RouteNode }>;
  routes: Route[];
}

interface Candidate extends Route {
  basePath: string;
  values: string[];
}

export function createRouter(apis: Api[]): Router {
  let index: ReturnType<typeof buildIndex> | undefined;
  const candidatesFor = (rawPath: string): Candidate[] => {
    index ??= buildIndex(apis);
    return findCandidates(index.root, index.basePaths, splitUrl(rawPath).path);
  };

  return {
    match(method, rawPath, headers = []) {
      const wanted = method.toUpperCase();
      const fit = ({ operation }: Candidate): number => selectorFit(operation, rawPath, headers);
      const [best] = candidatesFor(rawPath)
        .filter(({ operation }) => operation.method === wanted)
        .sort(
          (left, right) =>
            routeRank(left.operation.path) - routeRank(right.operation.path) ||
            right.basePath.length - left.basePath.length ||
            fit(right) - fit(left) ||
            left.order - right.order,
        );
      if (!best) return undefined;
      const { api, operation, basePath, values } = best;
      const names = templateVariables(operation.path);
      const pathValues = new Map(names.map((name, at) => [name, values[at] ?? '']));
      return { api, operation, basePath, pathValues };
    },
    methodsFor: (rawPath) => [
      ...new Set(candidatesFor(rawPath).map(({ operation }) => operation.method)),
    ],
  };
}

function emptyNode(): RouteNode {
  return { literals: new Map(), templates: new Map(), routes: [] };
}

function buildIndex(apis: Api[]): { root: RouteNode; basePaths: Set<string> } {
  const root = emptyNode();
  const basePaths = new Set(['']);
  let order = 0;
  for (const api of apis) {
    for (const operation of api.operations) {
      const leaf = parsePathTemplate(operation.path).reduce(childFor, root);
      leaf.routes.push({ api, operation, order: order++ });
      for (const basePath of operation.basePaths) basePaths.add(basePath);
    }
  }
  return { root, basePaths };
}

function childFor(parent: RouteNode, segment: TemplateSegment): RouteNode {
  const shape = segment.map((part) => ('literal' in part ? part.literal : '/')).join('');
  if (segment.every((part) => 'literal' in part)) {
    const text = percentDecode(shape);
    const node = parent.literals.get(text) ?? emptyNode();
    parent.literals.set(text, node);
    return node;
  }
  const branch = parent.templates.get(shape) ?? { segment, node: emptyNode() };
  parent.templates.set(shape, branch);
  return branch.node;
}

function findCandidates(root: RouteNode, basePaths: Set<string>, path: string): Candidate[] {
  const segments = path.replace(/^\//, '').split('/');
  const candidates: Candidate[] = [];
  for (const basePath of basePaths) {
    const rest = afterBasePath(segments, basePath);
    if (!rest) continue;
    for (const { route, values } of walk(root, rest, 0, [])) {
      if (basePath === '' || route.operation.basePaths.includes(basePath)) {
        candidates.push({ ...route, basePath, values });
      }
    }
  }
  return candidates;
}

function afterBasePath(segments: string[], basePath: string): string[] | undefined {
  const prefix = basePath.split('/').slice(1);
  const fits = prefix.every(
    (text, at) => percentDecode(text) === percentDecode(segments[at] ?? ''),
  );
  if (!fits) return undefined;
  // The base path alone is a request for `/`.
  return segments.length === prefix.length ? [''] : segments.slice(prefix.length);
}

function* walk(
  node: RouteNode,
  segments: string[],
  depth: number,
  values: string[],
): Generator<{ route: Route; values: string[] }> {
  const raw = segments[depth];
  if (raw === undefined) {
    for (const route of node.routes) yield { route, values };
    return;
  }
  const literal = node.literals.get(percentDecode(raw));
  if (literal) yield* walk(literal, segments, depth + 1, values);
  for (const branch of node.templates.values()) {
    const found = matchSegment(branch.segment, raw);
    if (found) yield* walk(branch.node, segments, depth + 1, [...values, ...found]);
  }
}

/** How many selectors the request meets, or -1 where it misses one. */
function selectorFit({ selectors }: Operation, rawPath: string, headers: HeaderList): number {
  if (selectors.length === 0) return 0;
  const query = new URLSearchParams(splitUrl(rawPath).query);
  const met = selectors.every(({ in: place, name, value }) => {
    const sent = place === 'query' ? query.getAll(name) : headerValues(headers, name);
    return value === undefined ? sent.length > 0 : sent.includes(value);
  });
  return met ? selectors.length : -1;
}
