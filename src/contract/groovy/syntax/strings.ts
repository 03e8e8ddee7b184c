import type { Lexer } from './lexer.ts';
import type { Expression } from './tree.ts';

interface StringForm {
  opener: string;
  closer: string;
  interpolates: boolean;
  /** Characters that stand for themselves. */
  plain: RegExp;
  /** Consumes the escape that is next, if any, and gives what it stands for. */
  escape(lexer: Lexer): string | undefined;
}

const ESCAPES = new Map(
  Object.entries({ b: '\b', t: '\t', n: '\n', f: '\f', r: '\r', s: ' ', '\n': '' }),
);
const UNICODE_ESCAPE = /\\u+([\da-fA-F]{4})/y;
const DOTTED_NAME = /\$([\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}_][\p{L}\p{N}_]*)*)/uy;

function unicodeEscape(lexer: Lexer): string | undefined {
  const digits = lexer.match(UNICODE_ESCAPE)?.[1];
  return digits && String.fromCharCode(Number.parseInt(digits, 16));
}

function quotedEscape(lexer: Lexer): string | undefined {
  if (!lexer.sees('\\')) return undefined;
  const [, octal, letter] = lexer.match(/\\(?:([0-3]?[0-7]{1,2})|([btnfrs\n\\'"$]))/y) ?? [];
  if (octal) return String.fromCharCode(Number.parseInt(octal, 8));
  const text = letter ? (ESCAPES.get(letter) ?? letter) : unicodeEscape(lexer);
  if (text === undefined) throw lexer.error('this is no escape; a backslash is written as \\\\');
  return text;
}

function slashyEscape(lexer: Lexer): string | undefined {
  if (lexer.eat('\\/')) return '/';
  return lexer.eat('\\\n') ? '' : unicodeEscape(lexer);
}

function dollarEscape(lexer: Lexer): string | undefined {
  return lexer.eat('\\\n') ? '' : lexer.match(/\$([$/])/y)?.[1];
}

function quoted(quote: string): StringForm {
  const interpolates = quote.startsWith('"');
  return {
    opener: quote,
    closer: quote,
    interpolates,
    plain: /[^\\'"$\n]+/y,
    escape: quotedEscape,
  };
}

const FORMS: StringForm[] = [
  ...["'''", '"""', "'", '"'].map(quoted),
  { opener: '$/', closer: '/$', interpolates: true, plain: /[^\\/$]+/y, escape: dollarEscape },
  { opener: '/', closer: '/', interpolates: true, plain: /[^\\/$]+/y, escape: slashyEscape },
];

/** The string that is next, in any of its six forms. `readBlock` reads on after a `{`. */
export function readString(lexer: Lexer, readBlock: () => Expression): Expression | undefined {
  const { at } = lexer;
  const form = FORMS.find(({ opener }) => lexer.eat(opener));
  if (!form) return undefined;
  const isOneLine = form.opener === "'" || form.opener === '"';
  const parts: (string | Expression)[] = [];
  let text = '';
  while (!lexer.eat(form.closer)) {
    if (lexer.done || (isOneLine && lexer.sees('\n'))) {
      throw lexer.error('this string has no end', at);
    }
    const literal = lexer.match(form.plain)?.[0] ?? form.escape(lexer);
    const hole = literal === undefined && form.interpolates && readHole(lexer, readBlock);
    if (hole) {
      parts.push(text, hole);
      text = '';
    } else {
      text += literal ?? lexer.text[lexer.at++];
    }
  }
  if (parts.length === 0) return { kind: 'literal', value: text, at };
  return { kind: 'template', parts: [...parts, text], at };
}

function readHole(lexer: Lexer, readBlock: () => Expression): Expression | undefined {
  const { at } = lexer;
  if (lexer.eat('${')) return { kind: 'call', callee: readBlock(), args: [], at };
  const [first, ...names] = lexer.match(DOTTED_NAME)?.[1]?.split('.') ?? [];
  if (first === undefined) return undefined;
  return names.reduce<Expression>(
    (target, name) => ({ kind: 'property', target, name, nameAt: at, isSafe: false, at }),
    { kind: 'name', name: first, at },
  );
}
