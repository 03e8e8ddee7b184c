/** An expression, laid out only once its indentation is known. */
export type Code = string | { open: string; parts: Code[]; close: string };

const LINE_WIDTH = 96;
const ESCAPES: Record<string, string> = {
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '\\': '\\\\',
  "'": "\\'",
};

/** A string literal. Characters that cannot be seen, or that reorder text, are escaped. */
export function quote(text: string): string {
  const escaped = text.replace(
    /['\\\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu,
    (character) => ESCAPES[character] ?? `\\u{${character.codePointAt(0)?.toString(16)}}`,
  );
  return `'${escaped}'`;
}

/** Text as it stands between the backticks of a template literal. */
export function templateText(text: string): string {
  return quote(text)
    .slice(1, -1)
    .replace(/`|\$(?=\{)/g, '\\$&');
}

export function listCode(parts: Code[]): Code {
  return { open: '[', parts, close: ']' };
}

/** Leaves out the members that are undefined. */
export function objectCode(members: [string, Code | undefined][]): Code {
  const parts = members.flatMap(([key, code]) =>
    code === undefined ? [] : [wrap(`${keyCode(key)}: `, code, '')],
  );
  return { open: '{', parts, close: '}' };
}

export type Members = Record<string, Code | undefined>;

export function mapping(members: Members): Code {
  return objectCode(Object.entries(members));
}

export function oneOrList(parts: Code[]): Code | undefined {
  return parts.length > 1 ? listCode(parts) : parts[0];
}

export function callCode(name: string, parts: Code[]): Code {
  const [only] = parts;
  if (parts.length === 1 && only !== undefined) return wrap(`${name}(`, only, ')');
  return { open: `${name}(`, parts, close: ')' };
}

function wrap(before: string, code: Code, after: string): Code {
  if (typeof code === 'string') return before + code + after;
  return { open: before + code.open, parts: code.parts, close: code.close + after };
}

function keyCode(key: string): string {
  // Written plainly, this key would set the object's prototype.
  if (key === '__proto__') return `[${quote(key)}]`;
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : quote(key);
}

export function layOut(code: Code, indent = ''): string {
  const line = oneLine(code);
  if (typeof code === 'string' || indent.length + line.length <= LINE_WIDTH) return line;
  const inner = `${indent}  `;
  const lines = code.parts.map((part) => `${inner}${layOut(part, inner)},\n`);
  return `${code.open}\n${lines.join('')}${indent}${code.close}`;
}

function oneLine(code: Code): string {
  if (typeof code === 'string') return code;
  const space = code.open.endsWith('{') && code.parts.length > 0 ? ' ' : '';
  return code.open + space + code.parts.map(oneLine).join(', ') + space + code.close;
}
