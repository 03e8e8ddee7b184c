import { outsideSubset } from '../script-error.ts';
import { type Lexer, NAME, WORD } from './lexer.ts';
import { readString } from './strings.ts';
import type { Entry, Expression, Node } from './tree.ts';

/** A type as it is declared: `int`, `java.util.Map<String, List<?>>`, `String[]`. */
export const TYPE = `(?:(?:[a-z]\\w*\\.){0,12}[A-Z][\\w.]*(?:<[\\w\\s<>,.?\\[\\]]{0,200}>)?|int|long|short|byte|float|double|boolean|char|void)(?:\\[\\])?`;
export const TYPE_NAME: RegExp = new RegExp(TYPE, 'y');

const WORD_KEY = new RegExp(`${NAME}(?=\\s*:(?!:))`, 'uy');
const CAST = new RegExp(`\\(${TYPE}\\)(?= *[\\w'"$])(?! *(?:as|in) )`, 'y');
const CONSTANTS = new Map(Object.entries({ true: true, false: false, null: null }));

/** The larger rules that an operand may hold. Passed in, as they use this file in turn. */
export interface Grammar {
  lexer: Lexer;
  expression(): Expression;
  /** Reads on after a `{`. */
  closure(): Node<'closure'>;
}

/** A literal, a name or a bracket, with the calls, properties and indexes that follow it. */
export function readOperand(grammar: Grammar): Expression {
  const { lexer } = grammar;
  lexer.skipSpace(true);
  const { at } = lexer;
  const cast = lexer.match(CAST)?.[0].slice(1, -1);
  if (cast)
    return { kind: 'cast', type: cast, value: lexer.nested(() => readOperand(grammar)), at };
  let operand = readPrimary(grammar);
  for (;;) {
    const longer = readSuffix(grammar, operand);
    if (!longer) return operand;
    operand = longer;
  }
}

function readPrimary(grammar: Grammar): Expression {
  const { lexer } = grammar;
  const { at } = lexer;
  const string = readString(lexer, grammar.closure);
  if (string) return string;
  if (lexer.eat('(')) return lexer.enclosed(')', grammar.expression);
  if (lexer.eat('[')) return lexer.enclosed(']', () => readCollection(grammar, at));
  if (lexer.eat('{')) return grammar.closure();
  const name = lexer.match(WORD)?.[0];
  if (name === 'new') {
    const type = typeName(lexer.require(TYPE_NAME, 'a class name'));
    lexer.require('(');
    return { kind: 'new', type, args: lexer.enclosed(')', () => readArguments(grammar)), at };
  }
  const value = name === undefined ? lexer.number() : CONSTANTS.get(name);
  if (value !== undefined) return { kind: 'literal', value, at };
  if (name === undefined) throw lexer.unexpected('a value');
  return { kind: 'name', name, at };
}

export function typeName(written: string): string {
  return written.replace(/<.*>/s, '');
}

function readSuffix(grammar: Grammar, target: Expression): Expression | undefined {
  const { lexer } = grammar;
  const { at } = target;
  const dot = lexer.take(/[?*]?\.(?![.\d])[&@]?/y, true);
  if (dot) return readProperty(grammar, target, dot);
  if (lexer.take('(')) {
    const args = lexer.enclosed(')', () => readArguments(grammar));
    return { kind: 'call', callee: target, args, at };
  }
  if (lexer.take('[')) {
    return { kind: 'index', target, index: lexer.enclosed(']', grammar.expression), at };
  }
  const takesClosure = ['name', 'property', 'call'].includes(target.kind);
  if (!takesClosure || !lexer.take('{', true)) return undefined;
  if (target.kind === 'call') return { ...target, args: [...target.args, grammar.closure()] };
  return { kind: 'call', callee: target, args: [grammar.closure()], at };
}

function readProperty({ lexer, closure }: Grammar, target: Expression, dot: string): Expression {
  if (/[*&@]/.test(dot)) throw outsideSubset(`The operator ${dot}`, lexer.at - dot.length);
  lexer.skipSpace(true);
  const nameAt = lexer.at;
  const quoted = readString(lexer, closure);
  if (quoted && quoted.kind !== 'literal') throw outsideSubset('A computed property name', nameAt);
  const name = quoted ? String(quoted.value) : lexer.require(WORD, 'a name');
  return { kind: 'property', target, name, nameAt, isSafe: dot === '?.', at: target.at };
}

function readCollection(grammar: Grammar, at: number): Expression {
  if (grammar.lexer.take(':')) return { kind: 'map', entries: [], at };
  const { items, entries } = readItems(grammar);
  if (entries.length === 0) return { kind: 'list', items, at };
  if (items[0]) throw grammar.lexer.error('this entry of a map has no key', items[0].at);
  return { kind: 'map', entries, at };
}

export function readArguments(grammar: Grammar): Expression[] {
  const { items, entries } = readItems(grammar);
  const [first] = entries;
  return first ? [{ kind: 'map', entries, at: (first.key ?? first.value).at }, ...items] : items;
}

function readItems({ lexer, expression }: Grammar): { items: Expression[]; entries: Entry[] } {
  const items: Expression[] = [];
  const entries: Entry[] = [];
  do {
    lexer.skipSpace(true);
    const { at } = lexer;
    if (lexer.done || lexer.sees(')') || lexer.sees(']')) break;
    if (lexer.eat('*')) {
      if (lexer.take(':')) entries.push({ value: expression() });
      else items.push({ kind: 'spread', value: expression(), at });
      continue;
    }
    const word = lexer.match(WORD_KEY)?.[0];
    const first: Expression = word ? { kind: 'literal', value: word, at } : expression();
    if (lexer.take(':')) entries.push({ key: first, value: expression() });
    else items.push(first);
  } while (lexer.take(','));
  return { items, entries };
}
