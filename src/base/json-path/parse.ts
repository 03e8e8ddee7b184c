// WireMock and Spring Cloud Contract both use Jayway's JSONPath, whose filters differ from those of
// RFC 9535. No npm package has that dialect without evaluating code, so it is written here.
import { boundedCache } from '../bounded-cache.ts';
import { LIMITS } from '../limits.ts';
import { Scanner } from '../scanner.ts';
import { isFunctionName } from './functions.ts';
import { eatToken, readList, readLiteral, readString } from './literal.ts';
import type { JsonPath, Operand, Step } from './model.ts';
import { readCondition } from './parse-filter.ts';

export type { JsonPath } from './model.ts';

const NAME = /[^.[(\s]+/y;
/** Inside a filter, an operator or a closing bracket ends a name too. */
const INNER_NAME = /(?:(?!&&|\|\|)[^.[()\s<>=!~,])+/y;

/** Throws a `SyntaxError` that says what is wrong. A leading `$` is optional. */
export const parseJsonPath: (text: string) => JsonPath = boundedCache((text) => {
  const scanner = new Scanner(text.trim());
  if (scanner.done) throw new SyntaxError('the path is empty');
  if (scanner.match(/[$@]/y) && !scanner.done && !scanner.sees('.') && !scanner.sees('[')) {
    throw scanner.error('"." or "[" is expected');
  }
  const path = readPath(scanner, NAME);
  if (!scanner.done) throw scanner.error("a name with spaces must be written as ['a name']");
  return path;
});

function readPath(scanner: Scanner, name: RegExp): JsonPath {
  const steps: Step[] = [];
  for (;;) {
    const dots = scanner.match(/\.{1,2}/y)?.[0];
    if (dots === '..') steps.push({ kind: 'scan' });
    const step = readStep(scanner, name);
    if (!step && dots) throw scanner.error('a name is expected');
    if (!step) return { steps, definite: isDefinite(steps) };
    if (steps.push(step) > LIMITS.nestingDepth) throw scanner.error('there are too many steps');
  }
}

function isDefinite(steps: Step[]): boolean {
  // A function after a leading scan sums up all that the scan finds.
  if (steps[0]?.kind === 'scan' && steps.at(-1)?.kind === 'function') return true;
  return steps.every((step, at) => {
    if (step.kind === 'property') return step.names.length === 1 || at === steps.length - 1;
    return step.kind === 'index' ? step.indexes.length === 1 : step.kind === 'function';
  });
}

function readStep(scanner: Scanner, namePattern: RegExp): Step | undefined {
  if (scanner.eat('[')) return readBracket(scanner);
  if (scanner.eat('*')) return { kind: 'wildcard' };
  const name = scanner.match(namePattern)?.[0];
  if (name === undefined) return undefined;
  if (!scanner.eat('(')) return { kind: 'property', names: [name] };
  if (!isFunctionName(name)) throw scanner.error(`the function ${name}() is unknown`);
  return { kind: 'function', name, parameters: readList(scanner, ')', () => readOperand(scanner)) };
}

function readBracket(scanner: Scanner): Step {
  if (scanner.match(/\s*\*\s*\]/y)) return { kind: 'wildcard' };
  if (scanner.match(/\s*\?\s*\(/y)) {
    const condition = readCondition(scanner, () => readOperand(scanner));
    if (!eatToken(scanner, ')') || !eatToken(scanner, ']')) throw scanner.error('")]" is missing');
    return { kind: 'filter', condition };
  }
  if (scanner.match(/\s*(?=['"])/y)) {
    return { kind: 'property', names: readList(scanner, ']', () => readString(scanner)) };
  }
  const indexes = scanner.match(/\s*(-?\d+(?:\s*,\s*-?\d+)*)\s*\]/y)?.[1];
  if (indexes) return { kind: 'index', indexes: indexes.split(',').map(Number) };
  // Jayway reads a third number, the stride, and ignores it.
  const [, from, to] = scanner.match(/ ?(-?\d+)?:(-?\d+)?(?::-?\d*)? ?\]/y) ?? [];
  if (!from && !to) throw scanner.error('a quoted name, an index, a slice, * or ?(…) is expected');
  return { kind: 'slice', from: from ? Number(from) : undefined, to: to ? Number(to) : undefined };
}

function readOperand(scanner: Scanner): Operand {
  const from = scanner.match(/\s*([$@])/y)?.[1] as '$' | '@' | undefined;
  if (!from) return { kind: 'literal', value: readLiteral(scanner) };
  return { kind: 'path', from, path: readPath(scanner, INNER_NAME) };
}
