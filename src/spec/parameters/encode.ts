import { isObject, type Json } from '../../base/json.ts';
import { stringifyJson, valueText } from '../../base/json-text.ts';
import { mediaKind } from '../../base/media-type.ts';
import { delimiterOf, type Pair, type StyledValue, spreadsOverPairs } from './style.ts';

/** The pairs that carry a value, not yet percent-encoded. A path or header value gives one. */
export function encodeParameter(parameter: StyledValue, value: Json): Pair[] {
  const { name, style, mediaType } = parameter;
  if (mediaType !== undefined) {
    return [[name, mediaKind(mediaType) === 'json' ? stringifyJson(value) : itemText(value)]];
  }
  if (style === 'deepObject') return nestedPairs(name, value);
  if (spreadsOverPairs(parameter)) return spread(name, value);
  if (style === 'matrix') {
    const pairs = parameter.explode ? spread(name, value) : [[name, joined(parameter, value)]];
    const fields = pairs.map(([key, text]) => (text === '' ? `;${key}` : `;${key}=${text}`));
    return [[name, fields.join('') || `;${name}`]];
  }
  return [[name, (style === 'label' ? '.' : '') + joined(parameter, value)]];
}

function itemText(value: Json): string {
  return value === null ? '' : valueText(value);
}

function spread(name: string, value: Json): Pair[] {
  if (!isObject(value)) return repeated(name, value);
  return Object.entries(value).flatMap(([key, item]) => repeated(key, item));
}

function repeated(name: string, value: Json): Pair[] {
  return (Array.isArray(value) ? value : [value]).map((item) => [name, itemText(item)]);
}

function joined(parameter: StyledValue, value: Json): string {
  const delimiter = delimiterOf(parameter);
  if (Array.isArray(value)) return value.map(itemText).join(delimiter);
  if (!isObject(value)) return itemText(value);
  const between = parameter.explode ? '=' : delimiter;
  return Object.entries(value)
    .map(([key, item]) => key + between + itemText(item))
    .join(delimiter);
}

/** OpenAPI defines one level of brackets. Deeper ones follow the custom of Rails and `qs`. */
function nestedPairs(name: string, value: Json): Pair[] {
  if (!Array.isArray(value) && !isObject(value)) return [[name, itemText(value)]];
  return Object.entries(value).flatMap(([key, item]) => nestedPairs(`${name}[${key}]`, item));
}
