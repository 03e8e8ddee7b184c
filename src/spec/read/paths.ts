import { isObject } from '../../base/json.ts';
import { childOf, type SourceNode } from '../source/node.ts';
import { METHODS } from '../structure/shapes.ts';
import { isExtension, type SpecContext } from './context.ts';
import type { OperationSource } from './request.ts';

const METHOD_TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

/** Every operation under `paths`, and under Azure's `x-ms-paths`, in the order written. */
export function listOperations(context: SpecContext): OperationSource[] {
  const entries = [
    // With no paths there is nothing to serve, so a broken reference here is fatal.
    ...context.entries(childOf(context.root, 'paths')),
    ...(context.tolerate(() => context.entries(childOf(context.root, 'x-ms-paths'))) ?? []),
  ];
  const sources = new Map<string, OperationSource>();
  for (const [written, node] of entries) {
    if (isExtension(written)) continue;
    const path = mendPath(context, written, node);
    for (const source of context.tolerate(() => readPathItem(context, path, node)) ?? []) {
      if (!sources.has(source.key)) {
        sources.set(source.key, source);
        continue;
      }
      const message = `${source.key} is declared twice. This one is ignored.`;
      const warning = { message, hint: 'Remove one of them.', operation: source.key };
      context.warn(source.node, { code: 'duplicate-operation', ...warning }, 'key');
    }
  }
  return [...sources.values()];
}

function mendPath(context: SpecContext, written: string, node: SourceNode): string {
  const path = written.trim().replace(/^\/?/, '/');
  const warn = (message: string, hint: string): void =>
    context.warn(node, { code: 'invalid-path', message, hint }, 'key');
  if (path !== written) {
    const fault = written.trim() === path ? 'has spaces around it' : 'has no leading slash';
    warn(`The path "${written}" ${fault}. It is read as ${path}.`, `Write "${path}".`);
  }
  if (/[{}]/.test(path.replace(/\{[^{}/]+\}/g, ''))) {
    warn(`A brace in ${path} is not part of a variable.`, 'Write each variable as {name}.');
  }
  const colonVariable = /\/:(\w+)(?=\/|$)/.exec(path)?.[1];
  if (colonVariable !== undefined) {
    warn(
      `":${colonVariable}" in ${path} is plain text.`,
      `For a variable, write {${colonVariable}}.`,
    );
  }
  return path;
}

function readPathItem(context: SpecContext, path: string, item: SourceNode): OperationSource[] {
  const pathItem = new Map(context.entries(item));
  const usual = [...pathItem].filter(([key]) => METHODS.includes(key.toLowerCase()));
  const additional = context.entries(pathItem.get('additionalOperations'));
  return [...usual, ...additional].flatMap(([name, written]) => {
    if (!METHOD_TOKEN.test(name)) {
      const message = `"${name}" is not an HTTP method, so the operation is ignored.`;
      context.warn(written, { code: 'unknown-key', message, hint: 'Use one word.' }, 'key');
      return [];
    }
    const method = name.toUpperCase();
    // A broken reference stays in place, and becomes the operation's flaw on first use.
    const node = context.tolerate(() => context.open(written)) ?? written;
    return isObject(node.value) ? [{ key: `${method} ${path}`, method, path, node, pathItem }] : [];
  });
}
