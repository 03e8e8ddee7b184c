import type { Origin } from '../../base/document.ts';
import { isObject, valueAt } from '../../base/json.ts';
import type { SourceNode } from './node.ts';

/** The document, then each schema with an `$id` around a place, outermost first. */
export function enclosingResources({ document, path }: Origin): SourceNode[] {
  const resources: SourceNode[] = [{ document, path: [], value: document.value }];
  let value = document.value;
  for (const [depth, key] of path.entries()) {
    value = valueAt(value, [key]) ?? null;
    if (isObject(value) && typeof value.$id === 'string') {
      resources.push({ document, path: path.slice(0, depth + 1), value });
    }
  }
  return resources;
}

/** The URI that `$self` and `$id` give to a place, in a document that was read from `location`. */
export function identityOf(origin: Origin, location: URL): URL {
  return enclosingResources(origin).reduce((base, { value }) => {
    const id = isObject(value) ? (value.$self ?? value.$id) : undefined;
    return (typeof id === 'string' && resolveUrl(id, base)) || base;
  }, location);
}

/** Without its fragment. Undefined where the address is no URI. */
export function resolveUrl(address: string, base: URL): URL | undefined {
  const path = address.replaceAll('\\', '/');
  if (!URL.canParse(path, base.href)) return undefined;
  const url = new URL(path, base);
  url.hash = '';
  return url;
}
