import { randomUUID } from 'node:crypto';
import type { Run } from './run.ts';
import { Closure, describe, GString, HostObject, Pattern, type Value } from './values.ts';

/** Joins values as a GString does. The result is plain text unless it embeds a dynamic value. */
export function joinText(values: Value[], run: Run): string | GString {
  const parts: GString['parts'] = [];
  let text = '';
  const add = (value: Value): void => {
    if (value instanceof GString) run.nested(() => value.parts.forEach(add));
    else if (value instanceof Closure) run.nested(() => add(value.invoke([])));
    else if (value instanceof Map || Array.isArray(value))
      run.nested(() => spell(value).forEach(add));
    else if (value instanceof HostObject && value.members.text === undefined) {
      run.spend();
      parts.push(text, value);
      text = '';
    } else {
      const piece = String(value instanceof HostObject ? value.members.text : value);
      run.spend();
      run.spendOnText(piece.length);
      text += piece;
    }
  };
  values.forEach(add);
  return parts.length === 0 ? text : new GString([...parts, text]);
}

function spell(value: Value[] | Map<string, Value>): Value[] {
  const items: Value[][] = Array.isArray(value)
    ? value.map((item) => [item])
    : [...value].map(([key, item]) => [`${key}:`, item]);
  if (value instanceof Map && value.size === 0) return ['[:]'];
  return ['[', ...items.flatMap((item, at) => (at === 0 ? item : [', ', ...item])), ']'];
}

/** The value's text, where only one text will do. */
export function plainText(value: Value, run: Run): string {
  const joined = joinText([value], run);
  if (typeof joined === 'string') return joined;
  const texts = joined.parts.map((part) => {
    if (part instanceof Pattern) return part.source;
    if (typeof part === 'string') return part;
    const message = `Plain text is needed here, but this is ${describe(value)}.`;
    throw run.invalid(message, 'Write the text itself.');
  });
  for (const text of texts) run.spendOnText(text.length);
  return texts.join('');
}

/** Stands for an embedded value while its text is edited or parsed. No script can guess it. */
const MARK = String(BigInt(`0x${randomUUID().replaceAll('-', '')}`));
const HOLE = new RegExp(`<${MARK}:(\\d+)>`);

interface MarkedText {
  text: string;
  /** Puts the embedded values back into the text, or into a piece of it. */
  restore(text: string): string | GString;
}

/** `wrap` may change the mark of the part at `index`. */
export function markHoles(
  { parts }: GString,
  run: Run,
  wrap: (mark: string, index: number) => string = (mark) => mark,
): MarkedText {
  run.spend(parts.length);
  const marked = parts.map((part, at) =>
    typeof part === 'string' ? part : wrap(`<${MARK}:${at}>`, at),
  );
  const restore = (text: string): string | GString => {
    const pieces = text
      .split(HOLE)
      .map((piece, at) => (at % 2 === 0 ? piece : (parts[Number(piece)] ?? '')));
    return joinText(pieces, run);
  };
  return { text: marked.join(''), restore };
}
