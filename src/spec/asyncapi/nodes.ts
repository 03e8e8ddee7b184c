import { locate, type Origin } from '../../base/document.ts';
import { StubwrightError } from '../../base/error.ts';
import { isObject } from '../../base/json.ts';
import { asText, type SpecContext } from '../read/context.ts';
import { childOf, itemsOf, type SourceNode } from '../source/node.ts';

// A part of the wrong type throws: passing over it would let contracts pass unchecked.

export function malformed(at: Origin, expected: string): StubwrightError {
  return new StubwrightError({
    code: 'asyncapi-invalid',
    message: `/${at.path.join('/')} must be ${expected}.`,
    hint: 'Correct it as the AsyncAPI specification of this version describes.',
    ...locate(at),
  });
}

/** A member, unless it is left out or left empty. */
export function given(node: SourceNode, key: string): SourceNode | undefined {
  const child = childOf(node, key);
  return child?.value === null ? undefined : child;
}

/** The mapping that a node is, or refers to. An empty value is an empty mapping. */
export function openMapping(context: SpecContext, node: SourceNode): SourceNode {
  const opened = context.open(node);
  if (opened.value === null || isObject(opened.value)) return opened;
  throw malformed(opened, 'a mapping');
}

export function entriesAt(
  context: SpecContext,
  node: SourceNode,
  key: string,
): [string, SourceNode][] {
  const child = given(node, key);
  if (child) openMapping(context, child);
  return context.entries(child);
}

export function listAt(
  context: SpecContext,
  node: SourceNode,
  key: string,
): SourceNode[] | undefined {
  const child = given(node, key);
  if (!child) return undefined;
  const list = context.open(child);
  if (!Array.isArray(list.value)) throw malformed(list, 'a list');
  return itemsOf(list);
}

export function textAt(node: SourceNode, key: string): string | undefined {
  const child = given(node, key);
  const text = asText(child);
  if (child && text === undefined) throw malformed(child, 'text');
  return text;
}
