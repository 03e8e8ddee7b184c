import type { PositionNode } from '../../base/yaml-positions.ts';

const COMMENT = /\/\/.*|\/\*[\s\S]*?\*\//;
const STRING = /'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|`(?:[^`\\]|\\[\s\S])*`/;
const REGEX_LITERAL = /(?<=[(,:=]\s*)\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\//;
const WORD_OR_SIGN = /[\p{L}\d_$]+|\.\.\.|\S/u;
const TOKEN = [COMMENT, STRING, REGEX_LITERAL, WORD_OR_SIGN].map(({ source }) => source).join('|');
const OPENERS = new Set(['{', '[', '(']);
const CLOSERS = new Set(['}', ']', ')', '']);

interface Token {
  text: string;
  offset: number;
}

/**
 * The positions in the object literal that a call on the given line takes. It knows tokens and
 * brackets, not the language: whatever is computed stands as one value.
 */
export function readLiteralPositions(source: string, line: number): PositionNode | undefined {
  const lines = source.split('\n');
  const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  const call = /\bcontract\(\s*\{/.exec(source.slice(start));
  if (!call || call.index > (lines[line - 1]?.length ?? 0)) return undefined;
  const scanner = new RegExp(TOKEN, 'gu');
  scanner.lastIndex = start + call.index + call[0].length - 1;

  const scan = (): Token => {
    const match = scanner.exec(source);
    if (!match) scanner.lastIndex = source.length;
    if (match && /^\/[/*]/.test(match[0])) return scan();
    return { text: match?.[0] ?? '', offset: match?.index ?? source.length };
  };
  let token = scan();
  const take = (): Token => {
    const taken = token;
    token = scan();
    return taken;
  };

  const skipExpression = (): void => {
    let depth = 0;
    while (token.text !== '' && (depth > 0 || !(token.text === ',' || CLOSERS.has(token.text)))) {
      const { text } = take();
      if (OPENERS.has(text)) depth++;
      else if (CLOSERS.has(text)) depth--;
    }
  };

  const readList = (readEntry: () => void): void => {
    take();
    while (!CLOSERS.has(token.text)) {
      readEntry();
      skipExpression();
      if (token.text === ',') take();
    }
    take();
  };

  const readMember = (members: NonNullable<PositionNode['members']>): void => {
    if (OPENERS.has(token.text)) return;
    const { text, offset } = take();
    const hasValue = token.text === ':' && take();
    const name = text.replace(/^['"](.*)['"]$/, '$1');
    members.set(name, { key: { offset }, value: hasValue ? readValue() : { offset } });
  };

  const readValue = (): PositionNode => {
    const { text, offset } = token;
    if (text === '{') {
      const members = new Map();
      readList(() => readMember(members));
      return { offset, members };
    }
    if (text !== '[') return { offset };
    const items: PositionNode[] = [];
    let hasSpread = false;
    readList(() => {
      hasSpread ||= token.text === '...';
      if (!hasSpread) items.push(readValue());
    });
    return { offset, items };
  };

  return readValue();
}
