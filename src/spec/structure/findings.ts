import type { Origin } from '../../base/document.ts';
import type { Finding } from '../../base/finding.ts';
import { valueAt } from '../../base/json.ts';
import type { Api, Operation } from '../model.ts';
import { splitPathKey } from '../path-template.ts';
import type { SpecContext } from '../read/context.ts';
import { childOf, membersOf, type SourceNode } from '../source/node.ts';
import { checkStructure } from './check.ts';

/** Reads all of a spec, and returns each flaw once, in the order of files and lines. */
export function collectFindings(context: SpecContext, api: Api): Finding[] {
  // Reading `security` is what reports its flaws.
  const flaws = api.operations.flatMap(({ flaw, security: _ }) => flaw ?? []);
  for (const node of context.namedSchemas()) context.tolerate(() => context.schema(node));
  checkStructure(context);
  checkOperationIds(context, api.operations);
  checkRoutes(context, api.operations);
  noteUnserved(context, api.operations);

  const placeOf = ({ code, file, line, column }: Finding): string =>
    `${code} ${file}:${line}:${column}`;
  const flawPlaces = new Set(flaws.map(placeOf));
  const distinct = new Map<string, Finding>();
  for (const warning of context.warnings()) {
    const place = placeOf(warning);
    if (!flawPlaces.has(place)) distinct.set(`${place} ${warning.message}`, warning);
  }
  return [...flaws, ...distinct.values()].sort(
    (left, right) =>
      (left.file ?? '').localeCompare(right.file ?? '', 'en') ||
      (left.line ?? 0) - (right.line ?? 0),
  );
}

/** Each operation that has the same identity as an earlier one, with that one. */
function repeats(
  operations: Operation[],
  identityOf: (operation: Operation) => string | undefined,
): [repeat: Operation, first: Operation][] {
  const firsts = new Map<string, Operation>();
  return operations.flatMap((operation): [Operation, Operation][] => {
    const identity = identityOf(operation);
    if (identity === undefined) return [];
    const first = firsts.get(identity);
    if (!first) firsts.set(identity, operation);
    return first ? [[operation, first]] : [];
  });
}

function checkOperationIds(context: SpecContext, operations: Operation[]): void {
  for (const [repeat, first] of repeats(operations, ({ operationId }) => operationId)) {
    context.warn(childOf(nodeAt(repeat.origin), 'operationId') ?? repeat.origin, {
      code: 'duplicate-operation-id',
      message: `The operationId "${repeat.operationId}" is also that of ${first.key}.`,
      hint: 'Give each operation an id of its own.',
      operation: repeat.key,
    });
  }
}

function checkRoutes(context: SpecContext, operations: Operation[]): void {
  const routeOf = ({ method, path, basePaths, selectors }: Operation): string => {
    const shape = splitPathKey(path).path.replace(/\{[^{}]+\}/g, '{}');
    return JSON.stringify([method, basePaths[0], shape, selectors]);
  };
  for (const [repeat, first] of repeats(operations, routeOf)) {
    const message = `${repeat.key} matches the same requests as ${first.key}, which comes first.`;
    const hint =
      'Join the two, or give them paths that differ in more than variable names or a #label.';
    const warning = { code: 'ambiguous-path', message, hint, operation: repeat.key };
    context.warn(repeat.origin, warning, 'key');
  }
}

function noteUnserved(context: SpecContext, operations: Operation[]): void {
  const unserved = [
    ...membersOf(childOf(context.root, 'webhooks')),
    ...operations.flatMap(({ origin }) => membersOf(childOf(nodeAt(origin), 'callbacks'))),
  ];
  const [first] = unserved;
  if (first) {
    const message = `Webhooks and callbacks are neither served nor checked. The spec has ${unserved.length}.`;
    const hint = 'To mock their receiver, describe it under "paths" in a spec of its own.';
    context.warn(first[1], { code: 'not-served', severity: 'info', message, hint }, 'key');
  } else if (operations.length === 0) {
    context.warn(childOf(context.root, 'paths') ?? context.root, {
      code: 'no-operations',
      message: 'The spec has no operations.',
      hint: 'Add some under "paths", or give the file that refers to this one.',
    });
  }
}

function nodeAt(origin: Origin): SourceNode {
  return { ...origin, value: valueAt(origin.document.value, origin.path) ?? null };
}
