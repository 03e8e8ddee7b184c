import { type Json, type JsonObject, numberFromText, setMember } from '../json.ts';
import type { Scanner } from '../scanner.ts';

const ESCAPES: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

/** Consumes `token` where only white space stands before it. */
export function eatToken(scanner: Scanner, token: string): boolean {
  scanner.match(/\s*/y);
  return scanner.eat(token);
}

/** Reads items between commas, up to and including `closing`. */
export function readList<Item>(scanner: Scanner, closing: string, readItem: () => Item): Item[] {
  const items: Item[] = [];
  if (eatToken(scanner, closing)) return items;
  do {
    scanner.match(/\s*/y);
    items.push(scanner.nested(readItem));
  } while (eatToken(scanner, ','));
  scanner.expect(closing);
  return items;
}

/** Reads JSON in which strings may also have single quotes. */
export function readLiteral(scanner: Scanner): Json {
  if (eatToken(scanner, '[')) return readList(scanner, ']', () => readLiteral(scanner));
  if (scanner.eat('{')) return readObject(scanner);
  if (scanner.sees("'") || scanner.sees('"')) return readString(scanner);
  const word = scanner.match(/true|false|null/y)?.[0];
  if (word) return JSON.parse(word);
  const number = scanner.match(/(-?)0*(\d+(?:\.\d+)?(?:[eE][+-]?\d+)?)/y);
  if (number) return numberFromText(`${number[1]}${number[2]}`);
  throw scanner.error('a path, a quoted string or another value is expected');
}

function readObject(scanner: Scanner): JsonObject {
  const object: JsonObject = {};
  readList(scanner, '}', () => {
    const key = scanner.match(/\w+/y)?.[0] ?? readString(scanner);
    if (!eatToken(scanner, ':')) throw scanner.error('":" is missing');
    setMember(object, key, readLiteral(scanner));
  });
  return object;
}

export function readString(scanner: Scanner): string {
  const quoted = scanner.match(/'[^'\\]*(?:\\.[^'\\]*)*'|"[^"\\]*(?:\\.[^"\\]*)*"/sy)?.[0];
  if (quoted === undefined) throw scanner.error('a string in matching quotes is expected');
  return quoted.slice(1, -1).replace(/\\(u\p{AHex}{4}|.)/gsu, (_, escaped: string) => {
    if (escaped.length === 5) return String.fromCharCode(Number.parseInt(escaped.slice(1), 16));
    return ESCAPES[escaped] ?? escaped;
  });
}
