import { escapeRegex } from '../../base/regex/dialect.ts';
import { ANYTHING } from '../../schema/model.ts';
import { declaredProperties, itemSchema, possibleTypes } from '../../schema/navigate.ts';
import type { Parameter } from '../../spec/model.ts';
import { delimiterOf, spreadsOverPairs } from '../../spec/parameters/style.ts';
import { takesScalar } from '../../spec/parameters/typed.ts';
import type { ValuePattern } from '../../wiremock/model.ts';
import type { Route } from '../operation/routes.ts';
import { ABSENT, type Breach, type NoteUnchecked, PLACE_KEYS, PRESENT } from './model.ts';
import { invalidText, scalarRegex } from './text.ts';

/** A path template has one spelling, so it serves only for text that clients leave as it is. */
const PLAIN_TEMPLATE = /^[\w./~:@{}-]*$/;
/** WireMock does not decode these places, so a text that may be encoded is not judged. */
const UNENCODED: ValuePattern = { matches: '[ !#$&-~]*' };
const NO_ENCODED_NUMERAL: ValuePattern = { doesNotMatch: '.*%(?:2[BbDdEe]|3[0-9]).*' };

export function parameterBreaches(route: Route, note: NoteUnchecked): Breach[] {
  const isSelector = ({ in: place, name }: Parameter): boolean =>
    route.selectors.some((selector) => selector.in === place && selector.name === name);
  return route.operation.parameters
    .filter((parameter) => !isSelector(parameter))
    .flatMap((parameter) => membersOf(parameter, note))
    .flatMap((parameter) => breachesOf(parameter, route, note));
}

/** The members of a spread object are parameters of their own. */
function membersOf(parameter: Parameter, note: NoteUnchecked): Parameter[] {
  const { name, schema, style, mediaType } = parameter;
  const isSpread = mediaType === undefined && spreadsOverPairs(parameter);
  const mayNest = style === 'deepObject' || possibleTypes(schema).has('object');
  if (!isSpread || !mayNest) return [parameter];
  if (parameter.required) note(`whether the parameter "${name}" is sent`);
  if (schema.anyOf || schema.oneOf) return [];
  return Array.from(declaredProperties(schema), ([key, member]) => ({
    ...parameter,
    name: style === 'deepObject' ? `${name}[${key}]` : key,
    schema: member,
    style: 'form',
    explode: true,
    required: false,
  }));
}

function breachesOf(parameter: Parameter, route: Route, note: NoteUnchecked): Breach[] {
  const { in: place, name, required } = parameter;
  const invalid = invalidParameter(parameter, note);
  if (place === 'path') return invalid ? pathBreaches(name, invalid, route, note) : [];
  const breach = (fault: string, pattern: ValuePattern): Breach => ({
    key: `${place}-${name}-${fault}`,
    request: { [PLACE_KEYS[place]]: { [name]: pattern } },
  });
  return [
    ...(required ? [breach('missing', ABSENT)] : []),
    ...(invalid ? [breach('invalid', invalid)] : []),
  ];
}

function invalidParameter(parameter: Parameter, note: NoteUnchecked): ValuePattern | undefined {
  const fault = invalidValue(parameter, note);
  if (!fault) return undefined;
  const conditions = [PRESENT];
  if (parameter.allowEmptyValue) conditions.push({ matches: '(?s).+' });
  if (parameter.in !== 'query') {
    const types = [...possibleTypes(parameter.schema)];
    const isNumeral = types.every((type) => type === 'integer' || type === 'number');
    conditions.push(isNumeral && parameter.style !== 'matrix' ? NO_ENCODED_NUMERAL : UNENCODED);
  }
  return { and: [...conditions, fault] };
}

function invalidValue(parameter: Parameter, note: NoteUnchecked): ValuePattern | undefined {
  const { name, schema, style } = parameter;
  const types = possibleTypes(schema);
  const isList = types.has('array');
  const isMixed = isList && takesScalar(schema);
  if (parameter.mediaType !== undefined || types.has('object') || isMixed) {
    const mayBeAnything = types.has('string') && types.has('object') && types.has('boolean');
    if (!mayBeAnything) note(`the value of the parameter "${name}"`);
    return undefined;
  }
  const hasItemsOfOneKind = isList && !schema.prefixItems && !schema.anyOf && !schema.oneOf;
  const item = isList ? (hasItemsOfOneKind && itemSchema(schema)) || ANYTHING : schema;
  const isMarked = style === 'label' || style === 'matrix';
  if (isList && (schema.minItems || schema.maxItems !== undefined || schema.uniqueItems)) {
    note(`the number and uniqueness of the items of "${name}"`);
  }
  if (!isMarked && !isList) return invalidText(schema, note);
  if (!isMarked && spreadsOverPairs(parameter)) {
    const fault = invalidText(item, note);
    return fault && { and: [{ doesNotMatch: 'null|' }, fault] };
  }
  return invalidJoined(parameter, scalarRegex(item), isList);
}

/** For a value in one text with its style's marks. `one` is a regex for an item. */
function invalidJoined(
  parameter: Parameter,
  one: string | undefined,
  isList: boolean,
): ValuePattern | undefined {
  const { name, style, explode } = parameter;
  const start = { label: '\\.', matrix: `;${escapeRegex(name)}=?` }[style as string] ?? '';
  if (one === undefined) return start === '' ? undefined : { doesNotMatch: `${start}.*` };
  if (!isList) return { doesNotMatch: start + one };
  const delimiter = parameter.in === 'header' ? ' *, *' : escapeRegex(delimiterOf(parameter));
  const between = style === 'matrix' && explode ? start : delimiter;
  return { doesNotMatch: `${start}(?:${one}(?:${between}${one})*)?` };
}

/** Only a path template gives WireMock a variable to match, and it cannot have a choice of prefix. */
function pathBreaches(
  name: string,
  invalid: ValuePattern,
  { segments, shape, prefixes }: Route,
  note: NoteUnchecked,
): Breach[] {
  const variables = segments.flat().flatMap((part) => ('variable' in part ? [part.variable] : []));
  const position = variables.indexOf(name);
  if (position < 0) return [];
  if (!PLAIN_TEMPLATE.test(prefixes.join('') + shape) || shape.includes('{}{}')) {
    note(`the path parameter "${name}"`);
    return [];
  }
  let count = 0;
  const template = shape.replaceAll('{}', () => `{p${count++}}`);
  return prefixes.map((prefix) => ({
    key: `path-${name}-invalid${prefix.replaceAll('/', '-')}`,
    request: { urlPathTemplate: prefix + template, pathParameters: { [`p${position}`]: invalid } },
  }));
}
