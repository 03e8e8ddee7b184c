import { outsideSubset } from '../script-error.ts';
import { type Grammar, readArguments, readOperand, TYPE_NAME, typeName } from './operands.ts';
import type { Expression } from './tree.ts';

/** From the loosest binding to the tightest. */
const LEVELS = [
  ['||'],
  ['&&'],
  ['==', '!='],
  ['<', '<=', '>', '>=', 'in', 'as'],
  ['<<', '..', '..<'],
  ['+', '-'],
  ['*', '/', '%'],
];
const OPERATOR =
  /==~|=~|<=>|\*\*|>>|\+\+|--|\|\||&&|[=!<>]=|<<|\.\.<?|[<>&|^]|[-+*/%](?![=>])|(?:in|as|instanceof)(?![\w$]|\s*:)/y;
const STARTS_ARGUMENT = /(?!else\b)[\p{L}\d_$'"~!]/uy;

export function readExpression(grammar: Grammar): Expression {
  const { lexer } = grammar;
  const left = readBinary(grammar, 0);
  const { at } = left;
  const rest = (): Expression => lexer.nested(() => readExpression(grammar));
  if (lexer.take('?:', true)) return { kind: 'binary', operator: '?:', left, right: rest(), at };
  if (lexer.take('?', true)) {
    const ifTrue = rest();
    lexer.require(':');
    return { kind: 'ternary', condition: left, ifTrue, ifFalse: rest(), at };
  }
  const operator = lexer.take(/[-+*/]?=/y)?.slice(0, -1);
  if (operator === undefined) return left;
  const right = lexer.nested(() => readCommand(grammar));
  const value: Expression = operator ? { kind: 'binary', operator, left, right, at } : right;
  return { kind: 'assign', target: left, value, at };
}

/** An expression, or a call without parentheses: `header 'Accept', 'text/plain'`. */
export function readCommand(grammar: Grammar): Expression {
  const callee = readExpression(grammar);
  const isNamed = callee.kind === 'name' || callee.kind === 'property';
  if (!isNamed || !grammar.lexer.peek(STARTS_ARGUMENT, false)) return callee;
  return { kind: 'call', callee, args: readArguments(grammar), at: callee.at };
}

function readBinary(grammar: Grammar, lowestLevel: number): Expression {
  const { lexer } = grammar;
  let left = readUnary(grammar);
  for (;;) {
    const start = lexer.at;
    const operator = lexer.take(OPERATOR) ?? lexer.take(/&&|\|\|/y, true);
    if (operator === undefined) return left;
    const level = LEVELS.findIndex((operators) => operators.includes(operator));
    if (level < 0) throw outsideSubset(`The operator ${operator}`, lexer.at - operator.length);
    if (level < lowestLevel) {
      lexer.at = start;
      return left;
    }
    const { at } = left;
    left =
      operator === 'as'
        ? { kind: 'cast', value: left, type: typeName(lexer.require(TYPE_NAME, 'a type')), at }
        : { kind: 'binary', operator, left, right: readBinary(grammar, level + 1), at };
  }
}

function readUnary(grammar: Grammar): Expression {
  const { lexer } = grammar;
  const operator = lexer.take(/\+\+|--|[-+!~]/y, true);
  if (operator === undefined) return readOperand(grammar);
  const at = lexer.at - operator.length;
  if (operator.length > 1) throw outsideSubset(`The operator ${operator}`, at);
  return { kind: 'unary', operator, value: lexer.nested(() => readUnary(grammar)), at };
}
