import type { Operation } from '../../spec/model.ts';
import type { Pair } from './model.ts';

export interface Pairing {
  pairs: Pair<Operation>[];
  removed: Operation[];
  added: Operation[];
}

/** From the surest sign that two operations are one to the weakest. */
const SIGNS: ((operation: Operation) => string[])[] = [
  (operation) => basePathsOf(operation).map((base) => base + operation.path),
  (operation) => basePathsOf(operation).map((base) => routeOf(base, operation)),
  (operation) => [operation.path],
  (operation) => [routeOf('', operation)],
];

/** Pairs operations by the URLs that they answer, or else by their paths below the base path. */
export function pairOperations(before: Operation[], after: Operation[]): Pairing {
  const partners = new Map<Operation, Operation>();
  const unpaired = new Set(after);
  for (const signsOf of SIGNS) {
    const keysOf = (operation: Operation): string[] =>
      signsOf(operation).map((sign) => `${operation.method} ${sign}`);
    const index = new Map([...unpaired].flatMap((each) => keysOf(each).map((key) => [key, each])));
    for (const operation of before.filter((each) => !partners.has(each))) {
      const candidates = keysOf(operation).flatMap((key) => index.get(key) ?? []);
      const partner = candidates.find((candidate) => unpaired.has(candidate));
      if (!partner) continue;
      partners.set(operation, partner);
      unpaired.delete(partner);
    }
  }
  return {
    pairs: [...partners].map(([old, partner]) => ({ before: old, after: partner })),
    removed: before.filter((operation) => !partners.has(operation)),
    added: [...unpaired],
  };
}

/** The base paths under which `operation` answers and `other` does not. */
export function basePathsOnlyIn(operation: Operation, other: Operation): string[] {
  const routes = basePathsOf(other).map((base) => routeOf(base, other));
  return basePathsOf(operation).filter((base) => !routes.includes(routeOf(base, operation)));
}

function basePathsOf({ basePaths }: Operation): string[] {
  return basePaths.length > 0 ? basePaths : [''];
}

function routeOf(base: string, { path }: Operation): string {
  const route = base !== '' && path === '/' ? base : base + path;
  return route.replace(/\{[^{}]*\}/g, '{}');
}
