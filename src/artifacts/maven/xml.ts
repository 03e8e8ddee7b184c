import { isUtf8 } from 'node:buffer';
import type { Element } from '@xmldom/xmldom';
import { childElements, ownText, parseXml } from '../../base/xml.ts';

export function readMavenXml(
  bytes: Buffer,
  rootName: string,
): { root: Element } | { error: string } {
  const parsed = parseXml(bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1'));
  if ('error' in parsed) return parsed;
  const root = parsed.document.documentElement;
  return root.localName === rootName ? { root } : { error: `its root is not <${rootName}>` };
}

/** The elements at a path of names below `parent`. */
export function elementsAt(parent: Element, ...path: string[]): Element[] {
  return path.reduce(
    (found, name) => found.flatMap(childElements).filter((child) => child.localName === name),
    [parent],
  );
}

export function childText(parent: Element, ...path: string[]): string | undefined {
  const [element] = elementsAt(parent, ...path);
  return (element && ownText(element)) || undefined;
}
