import { member } from '../../../base/json.ts';
import { integerArgument, textArgument } from './arguments.ts';
import { markHoles } from './text.ts';
import { Bytes, type Call, GString, type Value } from './values.ts';

/** These leave embedded dynamic values as they are. */
const EDITS: Record<string, (text: string, call: Call) => string> = {
  trim: (text) => text.trim(),
  strip: (text) => text.trim(),
  normalize: (text) => text.replace(/\r\n?/g, '\n'),
  stripIndent,
  stripMargin(text, call) {
    const margin = call.args.length > 0 ? textArgument(call) : '|';
    const strip = (line: string): string =>
      line.trimStart().startsWith(margin) ? line.trimStart().slice(margin.length) : line;
    return text.split('\n').map(strip).join('\n');
  },
  toUpperCase: (text) => text.toUpperCase(),
  toLowerCase: (text) => text.toLowerCase(),
  capitalize: (text) => text.charAt(0).toUpperCase() + text.slice(1),
  concat: (text, call) => text + textArgument(call),
  replace: (text, call) => replace(text, textArgument(call), call),
  replaceAll(text, call) {
    if (/[$\\]/.test(textArgument(call, 1)))
      throw call.run.unsupported('A replacement with $ or \\');
    return replace(text, simpleRegex(call), call);
  },
};

const QUERIES: Record<string, (text: string, call: Call) => Value> = {
  size: (text) => text.length,
  length: (text) => text.length,
  isEmpty: (text) => text === '',
  contains: (text, call) => text.includes(textArgument(call)),
  startsWith: (text, call) => text.startsWith(textArgument(call)),
  endsWith: (text, call) => text.endsWith(textArgument(call)),
  substring: (text, call) =>
    text.slice(integerArgument(call), call.args.length > 1 ? integerArgument(call, 1) : undefined),
  take: (text, call) => text.slice(0, integerArgument(call)),
  padLeft: (text, call) => text.padStart(...padding(call)),
  padRight: (text, call) => text.padEnd(...padding(call)),
  split(text, call) {
    call.run.spend(text.length);
    const pieces = text.split(simpleRegex(call));
    while (pieces.length > 1 && pieces.at(-1) === '') pieces.pop();
    return pieces;
  },
  getBytes(text, call) {
    const charset = call.args.length > 0 ? textArgument(call) : 'UTF-8';
    if (!/^(?:utf-?8|us-ascii|iso-8859-1)$/i.test(charset))
      throw call.run.unsupported(`The charset ${charset}`);
    return new Bytes(Buffer.from(text, /^iso/i.test(charset) ? 'latin1' : 'utf8'));
  },
  formatted: (text, call) => format(text, call, 0),
};

export function callOnText(target: string | GString, call: Call): Value | undefined {
  const edit = member(EDITS, call.name);
  const marked = target instanceof GString ? markHoles(target, call.run) : undefined;
  const text = marked?.text ?? String(target);
  call.run.spendOnText(text.length);
  if (marked) return edit && marked.restore(edit(text, call));
  return (edit ?? member(QUERIES, call.name))?.(text, call);
}

function stripIndent(text: string): string {
  const lines = text.split('\n');
  const indent = lines
    .filter((line) => line.trim() !== '')
    .reduce((least, line) => Math.min(least, line.length - line.trimStart().length), text.length);
  return lines.map((line) => line.slice(indent)).join('\n');
}

function replace(text: string, wanted: string | RegExp, call: Call): string {
  const replacement = textArgument(call, 1);
  return text.replaceAll(wanted, () => {
    call.run.spend();
    call.run.spendOnText(replacement.length);
    return replacement;
  });
}

/** Plain characters, or one repeated class: the same in Java as here, and never slow. */
const SIMPLE_REGEX =
  /^(?:(?:\\[sdwnrt\W]|[^\\[\](){}.*+?|^$]){1,100}|(?:\\[sdwnrt]|\[(?:\\[sdwnrt\W]|[^\\[\]&-]|a-z|A-Z|0-9){1,100}\]| )[+*]?)$/;

function simpleRegex(call: Call): RegExp {
  const source = textArgument(call);
  if (SIMPLE_REGEX.test(source)) return new RegExp(source, 'g');
  throw call.run.unsupported(`${call.name}() with more than plain text or one character class`);
}

function padding(call: Call): [number, string] {
  const width = integerArgument(call);
  call.run.spendOnText(Math.abs(width));
  return [width, call.args.length > 1 ? textArgument(call, 1) : ' '];
}

/** Java's `format`, for `%s`, `%d` and `%05d`. The values start at the argument `first`. */
export function format(template: string, call: Call, first: number): string {
  let next = first;
  return template.replace(/%(?:0(\d\d?)d|[sdn%])?/g, (specifier, width = '0') => {
    if (specifier === '%') throw call.run.unsupported('A format other than %s, %d and %05d');
    if (specifier === '%n') return '\n';
    return specifier === '%%' ? '%' : textArgument(call, next++).padStart(Number(width), '0');
  });
}
