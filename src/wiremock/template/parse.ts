import { randomUUID } from 'node:crypto';
import { createRequire } from 'node:module';
import type Handlebars from 'handlebars';
import { numberFromText } from '../../base/json.ts';
import { Budget } from './budget.ts';

export type Expression =
  | { kind: 'literal'; value: unknown }
  | { kind: 'path'; name: string; parts: string[]; up: number; isLocal: boolean; isData: boolean }
  | Tag;

export interface Tag {
  kind: 'tag';
  path: Expression & { kind: 'path' };
  parameters: Expression[];
  options: [string, Expression][];
  block?: { names: string[]; body: Expression[]; otherwise: Expression[] };
}

/** In Java's Handlebars a backslash escapes one whole `{{…}}`, and nothing escapes a backslash. */
const ESCAPED_TAG = /\\(\{(?=\{)(?:(?!\{\{).)*?\}\})|\\(?=\{\{)/gs;
const QUOTED = String.raw`'(?:\\'|[^'\\]|\\(?!'))*'|"(?:\\"|[^"\\]|\\(?!"))*"`;
const TAG = new RegExp(String.raw`\{\{(?![!{])(?:${QUOTED}|[^'"{}])*\}\}`, 'g');
const TOKEN = new RegExp(String.raw`${QUOTED}|(?:\[[^\][]*\]|[^\s=(){}~'"[])+`, 'g');

/** Holds the place of literal text while a template is parsed. No input can guess it. */
const MARKER = randomUUID();
const MARKED_LITERAL = new RegExp(`${MARKER}(\\d+);`, 'g');

/** A longer template with open quotes or braces can take quadratic time to parse. */
const ALWAYS_QUICK = 10_000;

let library: typeof Handlebars | undefined;

/** Handlebars only parses. Its JavaScript semantics are not Java's, so `render.ts` does the rest. */
export function parseTemplate(source: string): Expression[] {
  library ??= createRequire(import.meta.url)('handlebars') as typeof Handlebars;
  const loaded = library;
  const parse = (): Expression[] => parseWith(loaded, source);
  return source.length > ALWAYS_QUICK ? new Budget().interruptible(parse) : parse();
}

function parseWith(handlebars: typeof Handlebars, source: string): Expression[] {
  const literals: string[] = [];
  const marked = source
    .replace(ESCAPED_TAG, (backslash, tag) => `${MARKER}${literals.push(tag ?? backslash) - 1};`)
    .replace(TAG, (tag) => tag.replace(TOKEN, respell));
  const restore = (text: string): string =>
    text.replace(MARKED_LITERAL, (_, at) => literals[Number(at)] ?? '');
  return readProgram(handlebars.parse(marked, { ignoreStandalone: true }), restore);
}

/** Keeps the digits of a number, and brackets the index in `list.0`, which Java allows bare. */
function respell(token: string): string {
  if (/^-?\d+(?:\.\d+)?$/.test(token)) return `'${MARKER}=${token}'`;
  if (/^['"]/.test(token)) return token;
  return token.replace(/\[[^\][]*\]|\.(-?\d+|true|false|null)(?=\.|$)/g, (whole, bare) =>
    bare === undefined ? whole : `.[${bare}]`,
  );
}

type Restore = (text: string) => string;

function readProgram(program: hbs.AST.Program | undefined, restore: Restore): Expression[] {
  const statements = program?.body.filter(({ type }) => type !== 'CommentStatement') ?? [];
  return statements.map((statement) => readNode(statement, restore));
}

function readNode(node: hbs.AST.Node, restore: Restore): Expression {
  switch (node.type) {
    case 'ContentStatement':
    case 'StringLiteral': {
      const { value } = node as hbs.AST.StringLiteral;
      const digits = value.startsWith(`${MARKER}=`) && value.slice(MARKER.length + 1);
      const number = digits && numberFromText(digits.replace(/^(-?)0+(?=\d)/, '$1'));
      return { kind: 'literal', value: digits ? number : restore(value) };
    }
    case 'NumberLiteral':
    case 'BooleanLiteral':
    case 'NullLiteral':
    case 'UndefinedLiteral':
      return { kind: 'literal', value: (node as hbs.AST.BooleanLiteral).value };
    case 'PathExpression':
      return readPath(node as hbs.AST.PathExpression);
    case 'MustacheStatement':
    case 'SubExpression':
    case 'BlockStatement':
      return readTag(node as hbs.AST.BlockStatement, restore);
    default:
      throw new Error('template partials and decorators are not supported');
  }
}

function readPath({ original, parts, depth, data }: hbs.AST.PathExpression): Tag['path'] {
  const name = String(original);
  const isLocal = /^(?:\.|this\b)/.test(name);
  return { kind: 'path', name, parts: parts ?? [name], up: depth ?? 0, isLocal, isData: data };
}

function readTag(node: hbs.AST.BlockStatement, restore: Restore): Tag {
  const tag: Tag = {
    kind: 'tag',
    path: readPath(node.path),
    parameters: node.params.map((parameter) => readNode(parameter, restore)),
    options: node.hash?.pairs.map(({ key, value }) => [key, readNode(value, restore)]) ?? [],
  };
  if (node.type !== 'BlockStatement') return tag;
  const names = node.program?.blockParams ?? [];
  const body = readProgram(node.program, restore);
  return { ...tag, block: { names, body, otherwise: readProgram(node.inverse, restore) } };
}
