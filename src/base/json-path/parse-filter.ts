import { compileJavaRegex, type SafeRegex } from '../regex/compile.ts';
import type { Scanner } from '../scanner.ts';
import { eatToken } from './literal.ts';
import type { Condition, Operand } from './model.ts';
import { isOperator } from './operators.ts';

/** Reads what stands inside `[?(…)]`. Operands may hold filters, so the caller reads those. */
export function readCondition(scanner: Scanner, readOperand: () => Operand): Condition {
  const readAny = (): Condition => readJoined('or', '||', () => readJoined('and', '&&', readTerm));

  function readJoined(kind: 'and' | 'or', sign: string, readPart: () => Condition): Condition {
    const conditions = [readPart()];
    while (eatToken(scanner, sign)) conditions.push(readPart());
    return conditions.length === 1 ? (conditions[0] as Condition) : { kind, conditions };
  }

  function readTerm(): Condition {
    return scanner.nested(() => {
      if (eatToken(scanner, '!')) return { kind: 'not', condition: readTerm() };
      if (!scanner.eat('(')) return readComparison(scanner, readOperand);
      const condition = readAny();
      scanner.expect(')');
      return condition;
    });
  }

  return readAny();
}

function readComparison(scanner: Scanner, readOperand: () => Operand): Condition {
  if (scanner.sees('/')) {
    const regex = readRegex(scanner);
    if (!eatToken(scanner, '=~')) throw scanner.error('"=~" is missing');
    return { kind: 'matches', regex, operand: readOperand() };
  }
  const left = readOperand();
  const operator = scanner.match(/\s*([<>=!~]+|[a-z]+)/iy)?.[1]?.toLowerCase();
  if (operator === undefined) {
    if (left.kind === 'path') return { kind: 'exists', operand: left };
    throw scanner.error('an operator is expected');
  }
  if (operator === '=~') return { kind: 'matches', operand: left, regex: readRegex(scanner) };
  if (!isOperator(operator)) throw scanner.error(`the operator "${operator}" is unknown`);
  return { kind: 'compare', operator, left, right: readOperand() };
}

function readRegex(scanner: Scanner): SafeRegex {
  const [, source, flags] = scanner.match(/\s*\/([^/\\]*(?:\\.[^/\\]*)*)\/([dixmsuU]*)/sy) ?? [];
  if (source === undefined) throw scanner.error('a regex between slashes is expected');
  return compileJavaRegex(flags ? `(?${flags})${source}` : source);
}
