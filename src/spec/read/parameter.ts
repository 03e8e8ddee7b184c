import { percentDecode } from '../../base/http.ts';
import { isObject, type Json } from '../../base/json.ts';
import { essenceOf } from '../../base/media-type.ts';
import { ANYTHING, type Schema } from '../../schema/model.ts';
import { declaredProperties } from '../../schema/navigate.ts';
import type { Parameter, ParameterLocation } from '../model.ts';
import { decodeParameter } from '../parameters/decode.ts';
import type { StyledValue } from '../parameters/style.ts';
import { childOf, originOf, type SourceNode } from '../source/node.ts';
import { INLINE_SCHEMA_KEYS } from '../structure/shapes.ts';
import { readBodySchema, readContents } from './content.ts';
import { flagOf } from './context.ts';
import type { OperationContext } from './deferred.ts';
import { readExamples } from './examples.ts';
import { readStyle } from './style.ts';

/** A parameter, a response header or a Swagger 2.0 form field. */
export function readParameter(
  context: OperationContext,
  node: SourceNode,
  name: string,
  place: ParameterLocation,
): Parameter {
  const [content] = readContents(context, node);
  const schema = content?.schema ?? readBodySchema(context, node) ?? inlineSchema(context, node);
  const { style, explode } = readStyle(context, node, place);
  const parameter: Parameter = {
    name,
    in: place,
    schema,
    style,
    explode,
    required: place === 'path' || (flagOf(node, 'required') ?? false),
    deprecated: flagOf(node, 'deprecated') ?? false,
    allowEmptyValue: flagOf(node, 'allowEmptyValue') ?? false,
    examples: [],
    origin: originOf(node),
  };
  if (content) parameter.mediaType = content.mediaType;
  const own = readExamples(context, node, (text) => deserialise(parameter, text));
  parameter.examples = own.concat(content?.examples ?? []);
  return parameter;
}

/** Swagger 2.0 writes a schema's keywords among the parameter's own. */
function inlineSchema(context: OperationContext, node: SourceNode): Schema {
  const value = schemaKeywords(node.value);
  const isEmpty = !isObject(value) || Object.keys(value).length === 0;
  return isEmpty ? ANYTHING : context.schema({ ...node, value });
}

function schemaKeywords(value: Json): Json {
  if (!isObject(value)) return value;
  const kept = Object.entries(value).filter(([key]) => INLINE_SCHEMA_KEYS.includes(key));
  return Object.fromEntries(kept);
}

function deserialise(parameter: StyledValue, text: string): Json | undefined {
  if (parameter.in === 'header') return decodeParameter(parameter, [[parameter.name, text]]);
  if (parameter.in === 'path') {
    return decodeParameter(parameter, [[parameter.name, percentDecode(text)]]);
  }
  const query = parameter.in === 'cookie' ? text.replace(/;\s*/g, '&') : text;
  return decodeParameter(parameter, [...new URLSearchParams(query)]);
}

/** A parameter that the spec implies but does not spell out. */
export function impliedParameter(
  details: Pick<Parameter, 'name' | 'in' | 'schema' | 'required' | 'origin'> & Partial<Parameter>,
): Parameter {
  const isForm = details.in === 'query';
  const style = isForm ? 'form' : 'simple';
  return {
    style,
    explode: isForm,
    deprecated: false,
    allowEmptyValue: false,
    examples: [],
    ...details,
  };
}

/** A form that is the whole query string is one query parameter for each of its fields. */
export function readQueryString(context: OperationContext, node: SourceNode): Parameter[] {
  const [content] = readContents(context, node);
  if (!content?.schema || essenceOf(content.mediaType) !== 'application/x-www-form-urlencoded') {
    context.warn(childOf(node, 'in') ?? node, {
      code: 'not-served',
      severity: 'info',
      message: 'This query string is not a form with a schema, so any query is accepted.',
      hint: 'Pin the query in a contract where it matters.',
    });
    return [];
  }
  const parts = [content.schema, ...(content.schema.allOf ?? [])];
  const required = flagOf(node, 'required') ? parts.flatMap((part) => part.required ?? []) : [];
  return [...declaredProperties(content.schema)].map(([name, schema]) => {
    const { contentType, ...styling } = content.encoding.get(name) ?? {};
    return impliedParameter({
      name,
      in: 'query',
      schema,
      required: required.includes(name),
      origin: schema.origin ?? originOf(node),
      ...styling,
      ...(contentType && { mediaType: contentType }),
    });
  });
}
