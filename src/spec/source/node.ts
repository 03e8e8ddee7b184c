import type { Origin } from '../../base/document.ts';
import { isObject, type Json, member } from '../../base/json.ts';

/** A value, and where it stands. */
export interface SourceNode extends Origin {
  value: Json;
}

export function originOf({ document, path }: Origin): Origin {
  return { document, path };
}

/** A member of an object, as written: no reference is followed. */
export function childOf(node: SourceNode | undefined, key: string): SourceNode | undefined {
  const value = node && isObject(node.value) ? member(node.value, key) : undefined;
  return node && value !== undefined ? below(node, key, value) : undefined;
}

export function membersOf(node: SourceNode | undefined): [key: string, node: SourceNode][] {
  if (!node || !isObject(node.value)) return [];
  return Object.entries(node.value).map(([key, value]) => [key, below(node, key, value)]);
}

export function itemsOf(node: SourceNode | undefined): SourceNode[] {
  if (!node || !Array.isArray(node.value)) return [];
  return node.value.map((value, index) => below(node, index, value));
}

/** The `$ref` of a reference object. */
export function referenceOf({ value }: SourceNode): string | undefined {
  return isObject(value) && typeof value.$ref === 'string' ? value.$ref : undefined;
}

function below({ document, path }: Origin, key: string | number, value: Json): SourceNode {
  return { document, path: [...path, key], value };
}
