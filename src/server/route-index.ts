import { methodsOf, urlFieldOf } from '../wiremock/match/conditions.ts';
import { relativeGap } from '../wiremock/match/differences.ts';
import { type RouteShape, routeShapes } from './route-shapes.ts';
import { byPrecedence, type Stub } from './stub.ts';

/** A stub that a request's method and path may fit. */
export interface Candidate {
  stub: Stub;
  /** Whether they surely do. */
  exact: boolean;
}

/** Candidates by method, in order of precedence. */
type Routes = Map<string, Candidate[]>;

interface TrieNode {
  literals?: Map<string, TrieNode>;
  variable?: TrieNode;
  /** Routes that end here. */
  closed?: Routes;
  /** Routes that go on in some unknown way. */
  open?: Routes;
}

/** Where in the trie a route shape belongs. */
interface Place {
  routes: Routes;
  exact: boolean;
}

const ANY = 'ANY';
const NONE: Candidate[] = [];
const MOST_SEGMENT_EDITS = 2;

/** A trie of path segments, so that a request meets only the stubs of its own route. */
export class RouteIndex {
  readonly #root: TrieNode = {};
  /** An operation's stubs share a pattern, and come one after the other. */
  #latest: { field: string | undefined; text: string; places: Place[] } | undefined;

  add(stub: Stub): void {
    for (const { list, exact } of this.#listsOf(stub)) {
      const before = list.findIndex((other) => byPrecedence(stub, other.stub) < 0);
      list.splice(before < 0 ? list.length : before, 0, { stub, exact });
    }
  }

  remove(stub: Stub): void {
    for (const { list } of this.#listsOf(stub)) {
      const at = list.findIndex((candidate) => candidate.stub === stub);
      if (at >= 0) list.splice(at, 1);
    }
  }

  /** In order of precedence. */
  candidates(method: string, path: string): readonly Candidate[] {
    return collect(this.#root, path, 0, method);
  }

  /** The stubs of any method whose routes are closest to the path, the closest first. */
  around(path: string): Stub[] {
    const segments = path.split('/');
    for (let edits = 0; edits <= MOST_SEGMENT_EDITS; edits++) {
      const found: Search['found'] = [];
      explore(this.#root, { segments, found }, 0, edits, 0);
      const gaps = new Map<Stub, number>();
      for (const { routes, gap } of found) note(routes, gaps, gap);
      if (gaps.size === 0) continue;
      return [...gaps].sort(([, left], [, right]) => left - right).map(([stub]) => stub);
    }
    return [];
  }

  #listsOf({ mapping: { request } }: Stub): { list: Candidate[]; exact: boolean }[] {
    const field = urlFieldOf(request);
    const text = field ? String(request[field]) : '';
    if (this.#latest?.text !== text || this.#latest.field !== field) {
      const places = routeShapes(field, text).map((shape) => placeOf(this.#root, shape));
      this.#latest = { field, text, places };
    }
    const lists = [];
    for (const method of methodsOf(request) ?? [ANY]) {
      for (const { routes, exact } of this.#latest.places) {
        const list = routes.get(method) ?? [];
        routes.set(method, list);
        lists.push({ list, exact });
      }
    }
    return lists;
  }
}

function placeOf(root: TrieNode, { segments, open, exact }: RouteShape): Place {
  const node = segments.reduce(childOf, root);
  const kind = open ? 'open' : 'closed';
  node[kind] ??= new Map();
  return { routes: node[kind], exact };
}

function childOf(node: TrieNode, segment: string | null): TrieNode {
  if (segment === null) {
    node.variable ??= {};
    return node.variable;
  }
  node.literals ??= new Map();
  const child = node.literals.get(segment) ?? {};
  node.literals.set(segment, child);
  return child;
}

function collect(node: TrieNode, path: string, start: number, method: string): Candidate[] {
  if (start > path.length) return forMethod(node.closed, method);
  const slash = path.indexOf('/', start);
  const end = slash < 0 ? path.length : slash;
  let found = forMethod(node.open, method);
  const literal = node.literals?.get(path.slice(start, end));
  if (literal) found = merge(found, collect(literal, path, end + 1, method));
  if (!node.variable) return found;
  const below = collect(node.variable, path, end + 1, method);
  // Whether a variable may be empty is for the stub's own pattern to say.
  return merge(found, end > start ? below : below.map(({ stub }) => ({ stub, exact: false })));
}

function forMethod(routes: Routes | undefined, method: string): Candidate[] {
  return routes ? merge(routes.get(method) ?? NONE, routes.get(ANY) ?? NONE) : NONE;
}

function merge(left: Candidate[], right: Candidate[]): Candidate[] {
  if (left.length === 0) return right;
  if (right.length === 0) return left;
  return left.concat(right).sort((one, other) => byPrecedence(one.stub, other.stub));
}

interface Search {
  segments: string[];
  /** Routes, and how far each is from the path. */
  found: { routes: Routes; gap: number }[];
}

/** Walks the trie, and may replace, add or drop as many segments as `edits` says. */
function explore(node: TrieNode, search: Search, at: number, edits: number, gap: number): void {
  const segment = search.segments[at];
  const routes = segment === undefined ? node.closed : node.open;
  if (routes) search.found.push({ routes, gap });
  if (segment !== undefined) {
    const literal = node.literals?.get(segment);
    if (literal) explore(literal, search, at + 1, edits, gap);
    // Of two routes that are as close, the one that shares more text is the likelier.
    if (node.variable) explore(node.variable, search, at + 1, edits, gap + 0.01);
  }
  if (edits > 0) exploreEdits(node, search, at, edits, gap);
}

function exploreEdits(
  node: TrieNode,
  search: Search,
  at: number,
  edits: number,
  gap: number,
): void {
  const segment = search.segments[at];
  if (segment !== undefined) explore(node, search, at + 1, edits - 1, gap + (segment ? 1 : 0.1));
  if (node.variable) explore(node.variable, search, at, edits - 1, gap + 1);
  for (const [text, child] of node.literals ?? []) {
    explore(child, search, at, edits - 1, gap + 1);
    if (segment === undefined || segment === text) continue;
    const before = search.found.length;
    explore(child, search, at + 1, edits - 1, gap);
    // Most replacements lead nowhere, so the texts are compared only afterwards.
    if (search.found.length === before) continue;
    const textGap = relativeGap(text, segment.slice(0, 100));
    for (const entry of search.found.slice(before)) entry.gap += textGap;
  }
}

function note(routes: Routes, gaps: Map<Stub, number>, gap: number): void {
  for (const list of routes.values()) {
    for (const { stub } of list) gaps.set(stub, Math.min(gap, gaps.get(stub) ?? gap));
  }
}
