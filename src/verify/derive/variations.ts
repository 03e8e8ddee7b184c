import { formatPath, isObject, type Json, member, type Path } from '../../base/json.ts';
import { mediaKind } from '../../base/media-type.ts';
import { describeParameter } from '../../check/parameters.ts';
import { conjuncts, isLeftOut } from '../../schema/composition.ts';
import { ANYTHING, type Schema } from '../../schema/model.ts';
import { declaredProperties, itemSchema } from '../../schema/navigate.ts';
import { sample } from '../../schema/sample/sample.ts';
import type { EncodedBody } from '../../spec/body/encode.ts';
import type { RequestValues } from '../../spec/encode-request.ts';
import { parameterValue } from '../../spec/examples.ts';
import type { Operation, Parameter } from '../../spec/model.ts';
import { type Edge, edgesOf } from './edges.ts';

/** A valid request with one thing changed. */
export interface Variation extends Omit<Edge, 'value'> {
  values: RequestValues;
  parameter?: Parameter;
  /** Spoils the body after it is encoded. */
  rewrite?(body: EncodedBody): EncodedBody;
}

/** An edge whose `value` is the whole parameter or body, changed at `path`. */
type PlacedEdge = Edge & { path: Path };

interface Walk {
  seed: string;
  longest: number;
  placesLeft: number;
  /** In a URL, a form or XML, a number is a text too, so a text cannot have the wrong type. */
  isJson: boolean;
}

const MOST_DEPTH = 3;
const MOST_PLACES = 100;
/** Servers limit URLs, headers and bodies, whatever a schema allows. */
const LONGEST_PARAMETER = 1_000;
const LONGEST_IN_BODY = 5_000;

export function variationsOf(operation: Operation, valid: RequestValues): Variation[] {
  return [
    ...operation.parameters.flatMap((parameter) => ofParameter(parameter, valid, operation.key)),
    ...ofBody(valid, operation.key),
  ];
}

function ofParameter(parameter: Parameter, valid: RequestValues, seed: string): Variation[] {
  const subject = describeParameter('request', parameter.in, parameter.name);
  const others = valid.parameters.filter((given) => given.parameter !== parameter);
  const walk = { seed, longest: LONGEST_PARAMETER, placesLeft: MOST_PLACES, isJson: false };
  const edges = edgesWithin(parameter.schema, parameterValue(parameter, seed).value, [], walk);
  const changed = edges
    // Many servers take an empty parameter for an absent one.
    .filter(({ value }) => value !== '')
    .map(({ kind, rule, says, path, value }): Variation => {
      const place = path.length > 0 ? `${subject} at ${formatPath(path)}` : subject;
      const values = { ...valid, parameters: [...others, { parameter, value }] };
      return { kind, rule, says: `${place} ${says}`, values, parameter };
    });
  if (!parameter.required || parameter.in === 'path') return changed;
  const values = { ...valid, parameters: others };
  const says = `${subject} is missing`;
  return [{ kind: 'invalid', rule: 'parameter', says, values, parameter }, ...changed];
}

function ofBody(valid: RequestValues, seed: string): Variation[] {
  if (!valid.body) return [];
  const { content } = valid.body;
  const whole = (says: string, change: Partial<Variation>): Variation => {
    return { kind: 'invalid', rule: says, says, values: valid, ...change };
  };
  const variations = [
    whole('body is missing', { values: { parameters: valid.parameters } }),
    whole('body has the wrong media type', {
      rewrite: (body) => ({ ...body, contentType: 'application/x-undeclared' }),
    }),
  ];
  const isJson = mediaKind(content.mediaType) === 'json';
  if (isJson) {
    const bytes = Buffer.from('{"malformed":');
    variations.push(whole('body is malformed JSON', { rewrite: (body) => ({ ...body, bytes }) }));
  }
  const walk = { seed, longest: LONGEST_IN_BODY, placesLeft: MOST_PLACES, isJson };
  for (const edge of edgesWithin(content.schema ?? ANYTHING, valid.body.value, [], walk)) {
    const { kind, rule, says, path, value } = edge;
    const values = { ...valid, body: { content, value } };
    variations.push({ kind, rule, says: `body at ${formatPath(path)} ${says}`, values });
  }
  return variations;
}

function edgesWithin(schema: Schema, value: Json, path: Path, walk: Walk): PlacedEdge[] {
  walk.placesLeft--;
  const edges = edgesOf(schema, value, walk.longest)
    .filter(({ rule }) => rule !== 'type' || walk.isJson || typeof value !== 'string')
    .map((edge) => ({ ...edge, path }));
  if (path.length >= MOST_DEPTH || walk.placesLeft <= 0) return edges;
  if (Array.isArray(value)) {
    const items = itemSchema(schema);
    const [first, ...rest] = value;
    if (!items || first === undefined) return edges;
    const inItem = edgesWithin(items, first, [...path, 0], walk);
    return [...edges, ...inItem.map((edge) => ({ ...edge, value: [edge.value, ...rest] }))];
  }
  if (!isObject(value)) return edges;

  for (const name of conjuncts(schema).flatMap((part) => part.required ?? [])) {
    const rest = Object.fromEntries(Object.entries(value).filter(([key]) => key !== name));
    const place = [...path, name];
    edges.push({ kind: 'invalid', rule: 'required', says: 'is missing', value: rest, path: place });
  }
  for (const [name, property] of declaredProperties(schema)) {
    if (walk.placesLeft <= 0 || isLeftOut(property, 'request')) continue;
    const field =
      member(value, name) ??
      sample(property, { direction: 'request', seed: walk.seed, name, minimal: true }).value;
    for (const edge of edgesWithin(property, field, [...path, name], walk)) {
      edges.push({ ...edge, value: { ...value, [name]: edge.value } });
    }
  }
  return edges;
}
