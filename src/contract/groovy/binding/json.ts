import { isObject, type Json } from '../../../base/json.ts';
import { tryParseJson } from '../../../base/json-text.ts';
import type { Run } from '../runtime/run.ts';
import { joinText, markHoles } from '../runtime/text.ts';
import { GString, HostObject, type Value } from '../runtime/values.ts';

/** An embedded value that is a whole JSON value. Its quotes, or their absence, give its type. */
export class JsonSlot extends HostObject {
  readonly value: Value;
  readonly isQuoted: boolean;

  constructor(value: Value, isQuoted: boolean) {
    super('a dynamic value');
    this.value = value;
    this.isQuoted = isQuoted;
  }
}

/** The maps and lists that JSON text spells, with its embedded values in place. */
export function readJsonText(written: string | GString, run: Run): Value | undefined {
  const parts = written instanceof GString ? written.parts : [written];
  const bare = bareHoles(parts);
  const slots = parts.map((part, at) =>
    typeof part === 'string' ? part : new JsonSlot(part, !bare.has(at)),
  );
  const { text, restore } = markHoles(new GString(slots), run, (mark, at) =>
    bare.has(at) ? `"${mark}"` : mark,
  );
  run.spendOnText(text.length);
  const toValue = (json: Json): Value => {
    run.spend();
    if (typeof json === 'string') return restore(json);
    if (Array.isArray(json)) return json.map(toValue);
    if (!isObject(json)) return json;
    const entries = Object.entries(json).map(([key, item]): [string, Value] => {
      if (restore(key) !== key)
        throw run.unsupported('A dynamic value in a JSON key', 'Write the key as plain text.');
      return [key, toValue(item)];
    });
    return new Map(entries);
  };
  const json = tryParseJson(withoutTrailingCommas(text));
  return json === undefined ? undefined : toValue(json);
}

/** Groovy's own JSON reader lets these pass, so contracts have them. */
function withoutTrailingCommas(text: string): string {
  return text.replace(/("[^"\\]*(?:\\.[^"\\]*)*"?)|,(?=\s*[}\]])/g, (_, string = '') => string);
}

/** The indexes of the embedded values that stand outside JSON's strings. */
function bareHoles(parts: GString['parts']): Set<number> {
  const bare = new Set<number>();
  let isInString = false;
  for (const [index, part] of parts.entries()) {
    if (typeof part !== 'string') {
      if (!isInString) bare.add(index);
      continue;
    }
    for (const [token] of part.matchAll(/\\.|"/g)) if (token === '"') isInString = !isInString;
  }
  return bare;
}

/** `JsonOutput.toJson`. Dynamic values stay embedded. */
export function writeJsonText(root: Value, run: Run): string | GString {
  const pieces: Value[] = [];
  const escaped = (text: string): string => {
    run.spendOnText(text.length);
    return JSON.stringify(text).slice(1, -1);
  };
  const writeAll = (brackets: string, members: [label: string, value: Value][]): void => {
    pieces.push(brackets.charAt(0));
    for (const [index, [label, value]] of members.entries()) {
      pieces.push(index === 0 ? label : `,${label}`);
      run.nested(() => write(value));
    }
    pieces.push(brackets.charAt(1));
  };
  const write = (value: Value): void => {
    const text = value instanceof HostObject ? (value.members.text ?? value) : value;
    if (typeof text === 'string') pieces.push(`"${escaped(text)}"`);
    else if (value instanceof Map)
      writeAll(
        '{}',
        [...value].map(([key, item]) => [`"${escaped(key)}":`, item]),
      );
    else if (Array.isArray(value))
      writeAll(
        '[]',
        value.map((item) => ['', item]),
      );
    else if (!(value instanceof GString)) pieces.push(value);
    else
      pieces.push(
        '"',
        new GString(value.parts.map((part) => (typeof part === 'string' ? escaped(part) : part))),
        '"',
      );
  };
  write(root);
  return joinText(pieces, run);
}
