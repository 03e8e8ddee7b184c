import { isNumber, type Json } from '../../base/json.ts';
import { previewJson } from '../../base/json-text.ts';
import { conjuncts } from '../../schema/composition.ts';
import type { Schema } from '../../schema/model.ts';

/** A value at or past the edge of a rule. It is a guess until the whole request is checked. */
export interface Edge {
  kind: 'boundary' | 'invalid';
  rule: string;
  /** Reads on from the name of the place: `is above its maximum`. */
  says: string;
  value: Json;
}

const invalid = (rule: string, says: string, value: Json): Edge => ({
  kind: 'invalid',
  rule,
  says,
  value,
});
const boundary = (rule: string, says: string, value: Json): Edge => ({
  ...invalid(rule, says, value),
  kind: 'boundary',
});

/** What to try in the place of a valid value. No text or list grows beyond `longest`. */
export function edgesOf(schema: Schema, value: Json, longest: number): Edge[] {
  const own = conjuncts(schema).flatMap((part) => [
    ...enumEdges(part),
    ...(isNumber(value) ? numberEdges(part, Number(value)) : []),
    ...(typeof value === 'string' ? textEdges(part, value) : []),
    ...(typeof value === 'string' || Array.isArray(value) ? sizeEdges(part, value, longest) : []),
  ]);
  const otherType = typeof value === 'string' ? 12345 : 'wrong-type';
  return [invalid('type', 'has the wrong type', otherType), ...own];
}

function enumEdges({ enum: values = [] }: Schema): Edge[] {
  const last = values.findLast((value) => value !== null && value !== '');
  if (last === undefined) return [];
  const stranger = isNumber(last)
    ? Math.max(...values.filter(isNumber).map(Number)) + 1
    : 'not-in-enum';
  return [
    invalid('enum', 'is not in its enum', stranger),
    boundary('enum', `is ${previewJson(last)}`, last),
  ];
}

function numberEdges(schema: Schema, value: number): Edge[] {
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf } = schema;
  const step = multipleOf ?? 1;
  const bounds = [
    ['minimum', 'below', minimum, -step, false],
    ['maximum', 'above', maximum, step, false],
    ['minimum', 'below', exclusiveMinimum, -step, true],
    ['maximum', 'above', exclusiveMaximum, step, true],
  ] as const;
  const edges = bounds.flatMap(([rule, side, bound, outward, exclusive]) => {
    // Beyond this, a step of one is lost in rounding.
    if (bound === undefined || Math.abs(bound) >= Number.MAX_SAFE_INTEGER) return [];
    return exclusive
      ? [
          invalid(rule, `is at its exclusive ${rule}`, bound),
          boundary(rule, `is next to its exclusive ${rule}`, bound - outward),
        ]
      : [
          invalid(rule, `is ${side} its ${rule}`, bound + outward),
          boundary(rule, `is at its ${rule}`, bound),
        ];
  });
  if (multipleOf === undefined) return edges;
  const between = value + (multipleOf > 1 ? 1 : multipleOf / 2);
  return [...edges, invalid('multipleOf', `is no multiple of ${multipleOf}`, between)];
}

function textEdges({ pattern, format }: Schema, text: string): Edge[] {
  const edges: Edge[] = [];
  if (pattern !== undefined) {
    // Of the same length, so that no other rule breaks.
    for (const character of ['!', 'a', '0']) {
      edges.push(invalid('pattern', 'breaks its pattern', character.repeat(text.length || 1)));
    }
  }
  if (format !== undefined) edges.push(invalid('format', `is no ${format}`, 'not (valid'));
  return edges;
}

function sizeEdges(schema: Schema, value: string | Json[], longest: number): Edge[] {
  const isText = typeof value === 'string';
  const bounds = [
    [isText ? 'minLength' : 'minItems', 'shorter', -1],
    [isText ? 'maxLength' : 'maxItems', 'longer', 1],
  ] as const;
  return bounds.flatMap(([rule, side, outward]) => {
    const size = schema[rule];
    if (!size || size > longest) return [];
    const past = invalid(rule, `is ${side} than its ${rule}`, resized(value, size + outward));
    // Cut or padded text may break a format that we cannot check.
    if (schema.format !== undefined) return [past];
    return [past, boundary(rule, `is at its ${rule}`, resized(value, size))];
  });
}

function resized(value: string | Json[], length: number): Json {
  if (Array.isArray(value)) {
    return Array.from({ length }, (_, index) => value[index % value.length] ?? null);
  }
  const characters = [...value];
  const filler = characters.findLast((character) => /\w/.test(character)) ?? 'a';
  return Array.from({ length }, (_, index) => characters[index] ?? filler).join('');
}
