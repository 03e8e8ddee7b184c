import { type Json, numberFromText } from '../../base/json.ts';
import { tryParseJson } from '../../base/json-text.ts';
import type { Schema } from '../../schema/model.ts';
import { possibleTypes } from '../../schema/navigate.ts';
import { isValid } from '../../schema/validate.ts';
import { schemaOfMember } from '../body/schema-hints.ts';

/** Text as it came, grouped by the style but not yet typed. */
export type TextTree = string | TextTree[] | Map<string, TextTree>;

const NUMBER = /^(-?)0*(\d+(?:\.\d+)?(?:[eE][+-]?\d+)?)$/;

/** The first reading that the schema accepts, else the first, which validation then explains. */
export function bestReading(schema: Schema, readings: Json[]): Json | undefined {
  if (readings.length < 2) return readings[0];
  const valid = readings.findIndex((reading) => isValid(schema, reading, 'request'));
  return readings[Math.max(valid, 0)];
}

/** Gives each text the type that its schema asks for. Text that does not fit stays text. */
export function typeTree(schema: Schema, tree: TextTree): Json {
  if (typeof tree === 'string') return typeText(schema, tree);
  if (Array.isArray(tree))
    return tree.map((item, at) => typeTree(schemaOfMember(schema, at), item));
  const entries = [...tree].map(([key, item]) => [
    key,
    typeMember(schemaOfMember(schema, key), item),
  ]);
  return Object.fromEntries(entries);
}

/** One value may be a list of one, and members `0`, `1`, … may be a list's items. */
export function typeMember(schema: Schema, tree: TextTree): Json {
  const types = possibleTypes(schema);
  if (!types.has('array') || Array.isArray(tree)) return typeTree(schema, tree);
  if (typeof tree === 'string') {
    const readings = [typeText(schema, tree), typeTree(schema, [tree])];
    return bestReading(schema, takesScalar(schema) ? readings : readings.slice(1)) ?? tree;
  }
  const indexed = [...tree.keys()].every((key) => /^\d+$/.test(key));
  if (!indexed) return typeTree(schema, tree);
  const items = [...tree].sort(([left], [right]) => Number(left) - Number(right));
  const list = typeTree(
    schema,
    items.map(([, item]) => item),
  );
  return types.has('object') ? (bestReading(schema, [list, typeTree(schema, tree)]) ?? list) : list;
}

export function takesScalar(schema: Schema): boolean {
  const types = possibleTypes(schema);
  return (['string', 'number', 'integer', 'boolean'] as const).some((type) => types.has(type));
}

function typeText(schema: Schema, text: string): Json {
  const types = possibleTypes(schema);
  const readings: Json[] = types.has('string') ? [text] : [];
  const number = NUMBER.exec(text);
  if (number && (types.has('number') || types.has('integer'))) {
    readings.push(numberFromText(`${number[1]}${number[2]}`));
  }
  if (types.has('boolean') && (text === 'true' || text === 'false')) readings.push(text === 'true');
  if (types.has('null') && (text === '' || text === 'null')) readings.push(null);
  // No style can nest, so a list or an object inside another travels as JSON.
  if ((types.has('object') && text[0] === '{') || (types.has('array') && text[0] === '[')) {
    const nested = tryParseJson(text);
    if (nested !== undefined) readings.push(nested);
  }
  const best = bestReading(schema, readings);
  return best === undefined ? text : best;
}
