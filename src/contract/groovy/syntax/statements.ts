import { outsideSubset } from '../script-error.ts';
import { readCommand, readExpression } from './expressions.ts';
import { Lexer, NAME, WORD } from './lexer.ts';
import { type Grammar, readArguments, TYPE } from './operands.ts';
import type { Expression, Node, Parameter, Statement } from './tree.ts';

const MODIFIERS = '(?:(?:def|var|final|static|private|public|protected)[ \\t]+)';
const DECLARED_TYPE = `(?:${TYPE}[ \\t]+(?!(?:as|in)\\b))`;
/** All that stands before a declared name. */
const DECLARATION = new RegExp(
  `(?:${MODIFIERS}{1,4}${DECLARED_TYPE}?|${DECLARED_TYPE})(?=${NAME})`,
  'uy',
);
const PARAMETER = `(?:${MODIFIERS}?${DECLARED_TYPE}?${NAME}(?: *= *[\\w'".]+)?\\s*)`;
const HAS_PARAMETERS = new RegExp(`(?:${PARAMETER}(?:,\\s*${PARAMETER}){0,20})?->`, 'uy');
const UNSUPPORTED = new RegExp(
  `${MODIFIERS}{0,4}(?:abstract|class|enum|interface|trait|while|do|switch|try|throw|assert|break|continue)(?![\\w$])`,
  'y',
);
const KEYWORD = /(?:package|import|if|for|return)(?![\w$])/y;
const LABEL = new RegExp(`${NAME}:`, 'uy');
const STATEMENT_END = /[\n;}]|$/y;

export function parseScript(text: string): Statement[] {
  const lexer = new Lexer(text);
  const grammar: Grammar = {
    lexer,
    expression: () => readExpression(grammar),
    closure: () => readClosure(grammar),
  };
  lexer.match(/#![^\n]*/y);
  const statements = readStatements(grammar);
  if (!lexer.done) throw lexer.error('this "}" closes nothing');
  return statements;
}

function readStatements(grammar: Grammar): Statement[] {
  const { lexer } = grammar;
  const statements: Statement[] = [];
  for (;;) {
    lexer.skipSpace(true);
    if (lexer.done || lexer.sees('}')) return statements;
    if (lexer.eat(';') || skipDecoration(grammar)) continue;
    const statement = readStatement(grammar);
    if (statement) statements.push(statement);
    lexer.skipSpace(false);
    if (!lexer.peek(STATEMENT_END)) throw lexer.unexpected('the end of the line');
  }
}

/** Labels and annotations change no value. */
function skipDecoration(grammar: Grammar): boolean {
  const { lexer } = grammar;
  if (lexer.match(LABEL)) return true;
  if (!lexer.match(/@[\w.]+/y)) return false;
  if (lexer.eat('(')) lexer.enclosed(')', () => readArguments(grammar));
  return true;
}

function readStatement(grammar: Grammar): Statement | undefined {
  const { lexer } = grammar;
  const refused = lexer.match(UNSUPPORTED);
  if (refused) throw outsideSubset(`"${refused[0]}"`, refused.index);
  switch (lexer.match(KEYWORD)?.[0]) {
    case 'package':
      lexer.require(/[^\s;]+/y, 'a package name');
      return undefined;
    case 'import':
      return readImport(lexer);
    case 'if':
      return readIf(grammar);
    case 'for':
      return readFor(grammar);
    case 'return':
      return {
        kind: 'return',
        value: lexer.peek(STATEMENT_END) ? undefined : readCommand(grammar),
      };
    default:
      if (lexer.match(DECLARATION)) return readDeclaration(grammar);
      return { kind: 'expression', value: readCommand(grammar) };
  }
}

function readImport(lexer: Lexer): Statement {
  const isStatic = lexer.take(/static\b/y) !== undefined;
  const path = lexer.require(/[\p{L}\d_$.]+\*?/uy, 'a class name');
  const alias = lexer.take(/as\b/y) && lexer.require(WORD, 'a name');
  return { kind: 'import', path, alias, isStatic };
}

function readIf(grammar: Grammar): Statement {
  const { lexer } = grammar;
  lexer.require('(');
  const condition = lexer.enclosed(')', grammar.expression);
  const ifTrue = readBody(grammar);
  const ifFalse = lexer.take(/(?:;\s*)?else\b/y, true) ? readBody(grammar) : [];
  return { kind: 'if', condition, ifTrue, ifFalse };
}

function readFor(grammar: Grammar): Statement {
  const { lexer } = grammar;
  lexer.require('(');
  const head = lexer.enclosed(')', (): { name: string; source: Expression } => {
    lexer.take(DECLARATION);
    const name = lexer.require(WORD, 'a name');
    if (lexer.take(/in\b|:/y)) return { name, source: grammar.expression() };
    throw outsideSubset('A counting loop', lexer.at, 'Loop over a range: for (i in 0..<3).');
  });
  return { kind: 'for', ...head, body: readBody(grammar) };
}

function readBody(grammar: Grammar): Statement[] {
  const { lexer } = grammar;
  lexer.skipSpace(true);
  if (lexer.eat('{')) return lexer.enclosed('}', () => readStatements(grammar));
  const statement = lexer.nested(() => readStatement(grammar));
  return statement ? [statement] : [];
}

function readDeclaration(grammar: Grammar): Statement {
  const { lexer } = grammar;
  const { at } = lexer;
  const name = lexer.require(WORD, 'a name');
  if (!lexer.take('(')) {
    return { kind: 'variable', name, value: lexer.take('=') ? readCommand(grammar) : undefined };
  }
  const parameters = lexer.enclosed(')', () => readParameters(grammar));
  return {
    kind: 'method',
    name,
    value: { kind: 'closure', parameters, body: readBody(grammar), at },
  };
}

function readParameters({ lexer, expression }: Grammar): Parameter[] {
  const parameters: Parameter[] = [];
  if (lexer.peek(/\)|->/y, true)) return parameters;
  do {
    lexer.take(DECLARATION, true);
    const name = lexer.require(WORD, 'a parameter');
    parameters.push({ name, fallback: lexer.take('=') ? expression() : undefined });
  } while (lexer.take(',', true));
  return parameters;
}

function readClosure(grammar: Grammar): Node<'closure'> {
  const { lexer } = grammar;
  const at = lexer.at - 1;
  return lexer.enclosed('}', () => {
    const isDeclared = lexer.peek(HAS_PARAMETERS, true);
    const parameters = isDeclared ? readParameters(grammar) : undefined;
    if (isDeclared) lexer.require('->');
    return { kind: 'closure', parameters, body: readStatements(grammar), at };
  });
}
