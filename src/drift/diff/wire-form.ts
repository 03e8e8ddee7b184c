import type { Json } from '../../base/json.ts';
import { essenceOf } from '../../base/media-type.ts';
import { forSameValue } from '../../schema/composition.ts';
import { ANYTHING, type Schema, type SchemaType } from '../../schema/model.ts';
import { possibleTypes } from '../../schema/navigate.ts';
import { encodeParameter } from '../../spec/parameters/encode.ts';
import type { StyledValue } from '../../spec/parameters/style.ts';
import type { Pair } from './model.ts';

const PROBES: [SchemaType, Json][] = [
  ['string', 'a'],
  ['integer', 1],
  ['boolean', true],
  ['array', ['a', 'b']],
  ['object', { a: 'b', c: 'd' }],
];

/** Says how a value that both versions take is written differently, if any is. */
export function wireFormChange({ before, after }: Pair<StyledValue>): string | undefined {
  const [oldType, newType] = [before, after].map(({ mediaType }) => essenceOf(mediaType ?? ''));
  if (oldType && newType && oldType !== newType) return `went from ${oldType} to ${newType}`;
  const isAlike = before.style === after.style && before.explode === after.explode;
  if (isAlike && oldType === newType) return undefined;

  const oldTypes = possibleTypes(before.schema);
  const newTypes = possibleTypes(after.schema);
  for (const [type, probe] of PROBES) {
    if (!oldTypes.has(type) || !newTypes.has(type)) continue;
    const oldText = written({ ...before, name: after.name }, probe);
    const newText = written(after, probe);
    if (oldText !== newText) return `was written as ${oldText}, and is now written as ${newText}`;
  }
  return undefined;
}

/** Where a scalar became a list, and is written like a list of one, that list's item schema. */
export function itemInPlaceOfScalar({ before, after }: Pair<StyledValue>): Schema | undefined {
  const { type, items = ANYTHING, minItems = 0, maxItems = 1 } = after.schema;
  if (!type?.includes('array') || minItems > 1 || maxItems < 1) return undefined;
  const isPlainList =
    forSameValue(after.schema).length === 1 &&
    !after.schema.enum &&
    !after.schema.prefixItems &&
    !after.schema.contains;
  const oldTypes = possibleTypes(before.schema);
  const wasScalar = !oldTypes.has('array') && !oldTypes.has('object');
  const isAlike = written({ ...before, name: after.name }, 'a') === written(after, ['a']);
  return isPlainList && wasScalar && isAlike ? items : undefined;
}

function written(value: StyledValue, probe: Json): string {
  const isBare = value.in === 'path' || value.in === 'header';
  const pairs = encodeParameter(value, probe);
  return pairs.map(([name, text]) => (isBare ? text : `${name}=${text}`)).join('&');
}
