import type { Json } from '../../base/json.ts';
import { tryParseJson } from '../../base/json-text.ts';
import { mediaKind } from '../../base/media-type.ts';
import { declaredProperties, possibleTypes } from '../../schema/navigate.ts';
import { addMember, readDeepObject } from './deep-object.ts';
import { delimiterOf, type Pair, type StyledValue, spreadsOverPairs } from './style.ts';
import { bestReading, type TextTree, takesScalar, typeMember, typeTree } from './typed.ts';

/**
 * A parameter's value, typed by its schema, from all percent-decoded pairs of its location.
 * Undefined where it is absent. Text that does not fit stays text, for validation to report.
 */
export function decodeParameter(parameter: StyledValue, pairs: Pair[]): Json | undefined {
  const texts = textsOf(parameter, pairs);
  const [first] = texts;
  if (parameter.mediaType !== undefined) {
    if (first === undefined || mediaKind(parameter.mediaType) !== 'json') return first;
    const parsed = tryParseJson(first);
    return parsed === undefined ? first : parsed;
  }
  if (spreadsOverPairs(parameter)) return decodeSpread(parameter, texts, pairs);
  if (first === undefined) return undefined;
  if (parameter.style === 'matrix') return decodeMatrix(parameter, first);
  if (parameter.style === 'label') {
    return first.startsWith('.') ? decodeJoined(parameter, first.slice(1)) : first;
  }
  const isOneList = parameter.in === 'header' || !takesScalar(parameter.schema);
  if (texts.length > 1 && !isOneList) return decodeSpread(parameter, texts, pairs);
  return decodeJoined(parameter, texts.join(delimiterOf(parameter)));
}

function textsOf({ name, in: place }: StyledValue, pairs: Pair[]): string[] {
  const fold = (text: string): string => (place === 'header' ? text.toLowerCase() : text);
  return pairs.filter(([key]) => fold(key) === fold(name)).map(([, text]) => text);
}

function decodeSpread(parameter: StyledValue, texts: string[], pairs: Pair[]): Json | undefined {
  const { name, schema } = parameter;
  const nested = parameter.style === 'deepObject' ? readDeepObject(name, pairs) : undefined;
  if (nested) return typeMember(schema, nested);
  const members = parameter.style === 'deepObject' ? undefined : spreadMembers(parameter, pairs);
  // A property may have the name of its parameter.
  if (members && (texts.length === 0 || declaredProperties(schema).has(name))) {
    return typeTree(schema, members);
  }
  if (texts.length === 0) return undefined;
  return typeMember(schema, texts.length === 1 ? (texts[0] ?? '') : texts);
}

/** The pairs that an exploded object claims: its properties, or all where it declares none. */
function spreadMembers({ schema }: StyledValue, pairs: Pair[]): TextTree | undefined {
  if (!possibleTypes(schema).has('object')) return undefined;
  const declared = declaredProperties(schema);
  if (declared.size === 0 && takesScalar(schema)) return undefined;
  const own = declared.size === 0 ? pairs : pairs.filter(([key]) => declared.has(key));
  return own.length > 0 ? membersOf(own) : undefined;
}

function decodeMatrix(parameter: StyledValue, text: string): Json {
  if (!text.startsWith(';')) return text;
  const pairs = text.slice(1).split(';').map(splitPair);
  const value = decodeParameter({ ...parameter, in: 'query', style: 'form' }, pairs);
  return value === undefined ? text : value;
}

function decodeJoined(parameter: StyledValue, text: string): Json {
  const { schema, explode } = parameter;
  const types = possibleTypes(schema);
  const pieces = text === '' ? [] : text.split(delimiterOf(parameter));
  const items = parameter.in === 'header' ? pieces.map((piece) => piece.trim()) : pieces;
  const readings: TextTree[] = takesScalar(schema) ? [text] : [];
  if (types.has('array')) readings.push(items);
  const pairs = types.has('object') ? pairUp(items, explode) : undefined;
  if (pairs) readings.push(membersOf(pairs));
  const typed = (readings.length > 0 ? readings : [text]).map((tree) => typeTree(schema, tree));
  return bestReading(schema, typed) ?? null;
}

/** Reads `a=1`, `b=2` where exploded, else `a`, `1`, `b`, `2`. */
function pairUp(items: string[], explode: boolean): Pair[] | undefined {
  if (explode) return items.every((item) => item.includes('=')) ? items.map(splitPair) : undefined;
  if (items.length % 2 === 1) return undefined;
  return items.flatMap((key, at): Pair[] => (at % 2 === 0 ? [[key, items[at + 1] ?? '']] : []));
}

function splitPair(text: string): Pair {
  const equals = text.indexOf('=');
  return equals < 0 ? [text, ''] : [text.slice(0, equals), text.slice(equals + 1)];
}

function membersOf(pairs: Pair[]): TextTree {
  const members = new Map<string, TextTree>();
  for (const [key, text] of pairs) addMember(members, key, text);
  return members;
}
